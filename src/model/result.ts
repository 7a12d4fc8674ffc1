import type { Criterion, Figures } from "./criteria";
import type { Options } from "./options";
import type { Against, TradeoffPoint } from "./pareto";
import type { Plan } from "./plan";
import type { Problem } from "./problem";
import type { Leg } from "./schedule/deliveries";

/** How far one criterion got. `skipped` means that an earlier one was still unproven when the solve ended. */
export interface CriterionResult {
  readonly criterion: Criterion;
  readonly state: "optimal" | "feasible" | "skipped";
  readonly value: number;
  /** No plan that is best on the earlier criteria does better. Where more is better, it is an upper bound, or Infinity. */
  readonly bound: number;
  /** Set once HiGHS has been asked: whether it proved the value itself. */
  readonly confirmed?: boolean;
}

export interface Solved {
  readonly status: "optimal" | "feasible";
  readonly plan: Plan;
  readonly figures: Figures;
  readonly criteria: readonly CriterionResult[];
  readonly notes: readonly string[];
  /** The problem as it was solved, where a shortage was shared out. Further questions are about this one. */
  readonly allocated?: Problem;
}

/** A change of options that gives a plan where there was none. */
export interface Remedy {
  readonly label: string;
  readonly change: Partial<Options>;
}

export interface Unsolved {
  /** `unbounded` means that the profit has no limit. */
  readonly status: "infeasible" | "unbounded" | "unknown";
  readonly message: string;
  readonly remedies?: readonly Remedy[];
}

export type Result = Solved | Unsolved;

export const OUT_OF_TIME: Unsolved = {
  status: "unknown",
  message: "No plan was found in the time allowed. Raise the time limit and solve again.",
};

export function isSolved(result: Result): result is Solved {
  return "plan" in result;
}

/** What HiGHS says of a result. `unsettled` means that its tolerances could not decide, and `not asked` that the shares of a shortage are unproven. */
export interface Confirmation {
  readonly verdict: "confirmed" | "beaten" | "out of time" | "too large" | "unsettled" | "not asked";
  /** With the better plan, if it found one. */
  readonly result: Solved;
}

/** Optimal when every point is proven and none is missing. */
export interface Tradeoff {
  readonly status: "optimal" | "feasible";
  readonly against: Against;
  /** Earliest first. */
  readonly points: readonly TradeoffPoint[];
  readonly notes: readonly string[];
}

/** A new value for one entry of an input. Routes are counted row by row, and kinds of vehicle as the fleet lists them. */
export interface InputEdit {
  readonly input:
    | "supply"
    | "demand"
    | "loadTime"
    | "unloadTime"
    | "travelTime"
    | "routeCapacity"
    | "vehicles"
    | "vehicleCapacity"
    | "readyTime"
    | "rechargeTime"
    | "openTime"
    | "dueTime"
    | "shiftLength"
    | "maxStops"
    | "stopTime"
    | "throughput"
    | "maxSites"
    | "fleetCount"
    | "fleetCapacity";
  /** Absent where one number stands for all. */
  readonly index?: number;
  /** For a supply or a demand, where there are products: the product's position. */
  readonly product?: number;
  readonly value: number;
}

/** A change to the data, and the t_min that solving again gave. */
export interface Suggestion {
  readonly text: string;
  readonly edits: readonly InputEdit[];
  readonly latest: number;
}

/** The places that cannot all be satisfied `by` a time shortly before the `earliest` possible finish. */
export interface Bottleneck {
  readonly earliest: number;
  readonly by: number;
  readonly side: "sources" | "destinations";
  readonly places: readonly string[];
  readonly need: number;
  readonly served: number;
}

/** Why no plan is sooner. */
export interface Explanation {
  readonly sentences: readonly string[];
  readonly bottleneck?: Bottleneck;
  /** In a network: the legs that lead to the last delivery, each waiting for the one before. */
  readonly chain?: readonly Leg[];
  /** Most helpful first. */
  readonly suggestions: readonly Suggestion[];
}
