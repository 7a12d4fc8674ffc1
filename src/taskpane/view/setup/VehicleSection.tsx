import type { ReactNode } from "react";
import { DEFAULT_CONFIDENCE } from "../../../model/fleet";
import { INPUTS } from "../../../model/inputs/declarations";
import { showChance } from "../../controllers/fields/field-values";
import { networkInputsIn, VEHICLE_FIELDS } from "../../controllers/fields/fields";
import { OptionField } from "../common/OptionField";
import { Disclosure, useLayout } from "../common/primitives";
import { InputField, isInUse } from "./InputField";
import { OptionCheckbox, quotedTitles, sectionTitle, type SectionProps } from "./SectionParts";

/** They are about loads, and so need no vehicles. */
const LOAD_FIELDS = VEHICLE_FIELDS.filter((name) => !INPUTS[name].makesTrips && name !== "Readiness");

/** Everything about vehicles, in one section. */
export function VehicleSection(props: SectionProps): ReactNode {
  const layout = useLayout();
  const { state, setup, planner } = props;
  const obstacles = networkInputsIn(setup.ranges);
  const isOffered = obstacles.length === 0;
  const fields = VEHICLE_FIELDS.filter((name) => isOffered || LOAD_FIELDS.includes(name) || isInUse(name, props));
  return (
    <Disclosure title={sectionTitle("Vehicles", VEHICLE_FIELDS, setup.ranges)}>
      <p className={layout.aside}>
        {isOffered
          ? "Type one value for all, such as 18 or 06:00."
          : `Vehicles don't combine with ${quotedTitles(obstacles)} yet, but the rules for loads do. Type one value for all.`}{" "}
        For a value for each place or route, select the cells and press Set.
      </p>
      {fields.map((name) => (
        <InputField key={name} name={name} {...props} />
      ))}
      {(!!setup.ranges.Readiness || state.optionTexts.confidence !== undefined) && (
        <OptionField option="confidence" placeholder={showChance(DEFAULT_CONFIDENCE)} state={state} planner={planner} />
      )}
      {isOffered && <OptionCheckbox option="singleSource" {...props} />}
    </Disclosure>
  );
}
