import type { Criterion } from "../../../model/criteria";
import type { Shortage } from "../../../model/options";

interface GoalDisplay {
  readonly label: string;
  /** Explains its figure in the result. */
  readonly tooltip?: string;
  /** It is offered only where there are vehicles. */
  readonly needsVehicles?: true;
  /** It has the deadline beside it, on which it depends. */
  readonly sizesFleet?: true;
}

export const GOALS: Readonly<Record<Criterion, GoalDisplay>> = {
  latest: { label: "Finish earliest", tooltip: "When the last delivery is done: t_min in the paper" },
  total: { label: "Least total time", tooltip: "The times of all deliveries, added up" },
  routes: { label: "Fewest routes", tooltip: "The routes that carry something: the sum of y* in the paper" },
  cost: { label: "Lowest cost" },
  vehicles: { label: "Fewest vehicles", needsVehicles: true, sizesFleet: true },
  driving: { label: "Least driving", needsVehicles: true, tooltip: "The time on the road, with every way home" },
  profit: { label: "Most profit", tooltip: "Revenue less cost" },
};

export const SHORTAGE_LABELS: Readonly<Record<Shortage, { readonly label: string; readonly meaning: string }>> = {
  most: {
    label: "Deliver as much as possible",
    meaning: "The goal decides who goes short. Some may get nothing.",
  },
  fair: {
    label: "Share the shortage fairly",
    meaning: "Just as much is delivered, and all get about the same share of their demand.",
  },
};
