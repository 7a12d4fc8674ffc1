import type { ReactNode } from "react";
import { INPUT_NAMES, INPUTS } from "../../../model/inputs/declarations";
import type { RangeName } from "../../../sheet/setup";
import { Disclosure, Notes } from "../common/primitives";
import { RangeTable } from "./RangeTable";
import type { SectionProps } from "./SectionParts";

export const CURRENT_PLAN_INPUTS: readonly RangeName[] = INPUT_NAMES.filter(
  (name) => INPUTS[name].group === "currentPlan",
);

const HINT =
  "To see what a new plan saves, select the quantities that you ship today, laid out like the routes, and press Set.";
const WITH_PRODUCTS = "Today's plan does not say which product goes where, so it doesn't combine with “Products”.";

export function CurrentPlanSection({ setup, planner }: SectionProps): ReactNode {
  const { Products, CurrentPlan } = setup.ranges;
  return (
    <Disclosure title="Today's plan">
      <Notes notes={[Products ? WITH_PRODUCTS : HINT]} />
      {(!Products || CurrentPlan) && (
        <RangeTable label="Today's plan" names={CURRENT_PLAN_INPUTS} setup={setup} actions={planner.setup} isEditable />
      )}
    </Disclosure>
  );
}
