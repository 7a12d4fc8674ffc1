import type { ReactNode } from "react";
import { networkInputsIn, ROUND_FIELDS, ROUND_TABLES } from "../../controllers/fields/fields";
import { canEstimateRounds } from "../../controllers/setup/applicable-options";
import { Disclosure, useLayout } from "../common/primitives";
import { InputField, isInUse } from "./InputField";
import { RangeTable } from "./RangeTable";
import { OptionCheckbox, quotedTitles, sectionTitle, type SectionProps } from "./SectionParts";

/** Beside a network it shows only what is in use, so that this can be cleared. */
export function RoundsSection(props: SectionProps): ReactNode {
  const layout = useLayout();
  const { state, setup, planner } = props;
  const { ranges } = setup;
  const obstacles = networkInputsIn(ranges);
  const isOffered = obstacles.length === 0;
  const tables = ROUND_TABLES.filter((name) => isOffered || ranges[name]);
  return (
    <Disclosure title={sectionTitle("Rounds, opening times and shifts", [...ROUND_FIELDS, ...ROUND_TABLES], ranges)}>
      {!isOffered && <p className={layout.aside}>These don&apos;t combine with {quotedTitles(obstacles)} yet.</p>}
      {canEstimateRounds(ranges) && (isOffered || state.asked.rounds) && <OptionCheckbox option="rounds" {...props} />}
      {isOffered && !canEstimateRounds(ranges) && !ranges.BetweenTime && (
        <p className={layout.aside}>
          For several stops on a trip, set the times between the destinations, or give locations and a speed in place of
          the travel times.
        </p>
      )}
      {(isOffered || state.asked.oneVisit) && <OptionCheckbox option="oneVisit" {...props} />}
      {ROUND_FIELDS.filter((name) => isOffered || isInUse(name, props)).map((name) => (
        <InputField key={name} name={name} {...props} />
      ))}
      {tables.length > 0 && (
        <RangeTable label="Tables for rounds" names={tables} setup={setup} actions={planner.setup} isEditable />
      )}
      {isOffered && (
        <p className={layout.aside}>
          Select the kinds of vehicle with their headings, such as Name, Count and Capacity.
        </p>
      )}
    </Disclosure>
  );
}
