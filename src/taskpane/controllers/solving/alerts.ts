// What the pane says when Solve gives no plan.

import { INPUT_NAMES, INPUTS } from "../../../model/inputs/declarations";
import type { Options } from "../../../model/options";
import type { Remedy, Unsolved } from "../../../model/result";
import { fullAddressOf, type Area } from "../../../sheet/area";
import type { Fault } from "../../../sheet/book";
import type { Ranges } from "../../../sheet/setup";
import { hasNetwork, hasVehicles } from "../fields/fields";
import { canEstimateRounds } from "../setup/applicable-options";
import type { Alert } from "../state";

const PRICES = INPUT_NAMES.filter((name) => {
  const { per, dimension } = INPUTS[name];
  return per !== "problem" && (dimension === "money" || dimension === "moneyPerUnit");
});

export const NO_NEW_PLAN = "There is no new plan";

export const MISSING_SPEED: Alert = {
  title: "The speed is still missing",
  faults: [{ message: "Type the average speed above, then press Solve." }],
  isHint: true,
};

export function invalidFieldsAlert(faults: readonly Fault[]): Alert {
  return { title: "What you typed was not understood", faults };
}

export function overwriteAlert(area: Area): Alert {
  const message = `${fullAddressOf(area)} holds a plan, and the new one goes into the same cells. A copy on a new sheet would show what you save.`;
  return { title: "Keep the old plan first?", faults: [{ area, message }], isHint: true, oldPlan: area };
}

const TRY_ROUNDS: Remedy = { label: "Try rounds", change: { rounds: true } };
const WITHOUT_ROUNDS: Remedy = { label: "Solve without rounds", change: { rounds: false, oneVisit: false } };

export function unsolvedAlert({ status, message, remedies = [] }: Unsolved, options: Options, ranges: Ranges): Alert {
  // Small orders that cannot all be in time one by one often can on rounds.
  const hasTimeLimits = !!(ranges.DueTime ?? ranges.ShiftLength) || options.deadline !== null;
  const mayNeedRounds = hasTimeLimits && hasVehicles(ranges) && canEstimateRounds(ranges) && !options.rounds;
  const mixesRounds = hasNetwork(ranges) && (options.rounds || options.oneVisit);
  return {
    title: status === "infeasible" ? "No plan is possible" : NO_NEW_PLAN,
    faults: [{ message }],
    remedies: [...(mayNeedRounds ? [TRY_ROUNDS] : []), ...(mixesRounds ? [WITHOUT_ROUNDS] : []), ...remedies],
    canCountAsCosts: options.minimize === "cost" && !PRICES.some((name) => ranges[name]),
  };
}
