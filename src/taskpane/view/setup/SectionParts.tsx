// What the sections for vehicles, rounds and networks have in common.

import { Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { counted, listed } from "../../../model/format";
import { titleOf, type RangeName, type Ranges, type Setup } from "../../../sheet/setup";
import type { Planner } from "../../controllers/planner";
import type { State } from "../../controllers/state";

export interface SectionProps {
  readonly state: State;
  readonly setup: Setup;
  readonly planner: Planner;
}

/** "Vehicles (2 inputs set)". */
export function sectionTitle(title: string, names: readonly RangeName[], ranges: Ranges): string {
  const count = names.filter((name) => ranges[name]).length;
  return count > 0 ? `${title} (${counted(count, "input")} set)` : title;
}

/** The inputs by the names that they have in the pane. */
export function quotedTitles(names: readonly RangeName[]): string {
  return listed(names.map((name) => `“${titleOf(name)}”`));
}

interface OptionCheckboxProps extends Pick<SectionProps, "state" | "planner"> {
  readonly option: keyof typeof CHECKBOX_LABELS;
}

const CHECKBOX_LABELS = {
  singleSource: "One source for each destination",
  rounds: "Several stops on a trip",
  oneVisit: "One visit for each order that fits a vehicle",
};

export function OptionCheckbox({ option, state, planner }: OptionCheckboxProps): ReactNode {
  return (
    <Checkbox
      label={CHECKBOX_LABELS[option]}
      checked={!!state.asked[option]}
      onChange={(_, { checked }) => void planner.setOptions({ [option]: checked === true })}
    />
  );
}
