import type { ReactNode } from "react";
import { INPUT_NAMES, INPUTS } from "../../../model/inputs/declarations";
import { leadOf } from "../../../sheet/setup";
import { SPEED_FIELDS } from "../../controllers/fields/fields";
import { Disclosure, useLayout } from "../common/primitives";
import { InputField } from "./InputField";
import { RangeTable } from "./RangeTable";
import type { SectionProps } from "./SectionParts";

const LOCATIONS = INPUT_NAMES.filter((name) => INPUTS[name].dimension === "location");

/** Without `hasSpeed`, the speed's boxes are elsewhere. */
export function LocationSection({ hasSpeed, ...props }: SectionProps & { hasSpeed: boolean }): ReactNode {
  const layout = useLayout();
  const { setup, planner } = props;
  return (
    <Disclosure title="Locations and speed">
      <p className={layout.aside}>
        Select the latitudes and longitudes, then press Set. They give a map. With a speed and no travel times, the
        times are estimated.
      </p>
      <RangeTable label="Locations" names={LOCATIONS} setup={setup} actions={planner.setup} isEditable />
      {hasSpeed && <SpeedFields {...props} />}
    </Disclosure>
  );
}

export function SpeedQuestion(props: SectionProps): ReactNode {
  const layout = useLayout();
  const isNeeded = leadOf(props.setup.ranges) === "SourceLocation";
  return (
    <>
      <h2 className={layout.heading}>How fast do you drive?</h2>
      <p className={layout.text}>
        There are locations and no travel times. Type the average speed, and the times are estimated.
        {!isNeeded && " Without it, the plan goes by cost alone."}
      </p>
      <SpeedFields {...props} />
    </>
  );
}

function SpeedFields(props: SectionProps): ReactNode {
  const layout = useLayout();
  return (
    <>
      {SPEED_FIELDS.map((name) => (
        <InputField key={name} name={name} {...props} />
      ))}
      <p className={layout.aside}>The detour factor is the road distance divided by the straight distance.</p>
    </>
  );
}
