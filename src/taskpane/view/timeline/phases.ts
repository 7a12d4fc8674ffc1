import { hasHubs } from "../../../model/network/hubs";
import { clean } from "../../../model/numbers";
import type { Problem } from "../../../model/problem";
import type { DispatchedTrip } from "../../../model/schedule/dispatch";
import { PHASE_COLORS } from "../../../sheet/steps";

/** A kind of work in a vehicle's day, and how the timeline draws it. */
export interface TimelinePhase {
  readonly name: string;
  readonly title: string;
  readonly color: string;
  readonly spanOf: (stop: DispatchedTrip) => { readonly begins: number; readonly length: number };
}

const phase = (name: keyof typeof COLORS, title: string, spanOf: TimelinePhase["spanOf"]): TimelinePhase => ({
  name,
  title,
  color: COLORS[name],
  spanOf,
});

const COLORS = { ...PHASE_COLORS, loading: "#8A5A1E", unloading: PHASE_COLORS.handling };

/** As in the paper, all the handling of a direct trip is one span. */
const DIRECT_PHASES = [
  phase("travel", "Travel", ({ start, travel }) => ({ begins: start, length: travel })),
  phase("handling", "Handling", ({ start, travel, handling }) => ({ begins: start + travel, length: handling })),
  phase("recharge", "Recharging", ({ time, recharge }) => ({ begins: time - recharge, length: recharge })),
  phase("back", "Way back", ({ time, back }) => ({ begins: time, length: back })),
];

const HUB_WAIT = phase("wait", "Hub waits for its goods", ({ start }) => ({ begins: 0, length: start }));

const ITINERARY_PHASES = [
  phase("loading", "Loading", ({ start, loading }) => ({ begins: start, length: loading })),
  phase("travel", "Driving", ({ leaves, arrives, recharge }) => ({
    begins: leaves,
    length: clean(arrives - recharge - leaves),
  })),
  phase("recharge", "Recharging", ({ arrives, recharge }) => ({ begins: arrives - recharge, length: recharge })),
  phase("wait", "Waiting", ({ arrives, wait }) => ({ begins: arrives, length: wait })),
  phase("unloading", "Unloading", ({ time, unloading }) => ({ begins: time - unloading, length: unloading })),
  phase("back", "Way home", ({ time, back }) => ({ begins: time, length: back })),
];

/** In their order. */
export function phasesOf(problem: Problem): readonly TimelinePhase[] {
  if (hasHubs(problem)) return [HUB_WAIT, ...DIRECT_PHASES];
  return problem.hasItineraries ? ITINERARY_PHASES : DIRECT_PHASES;
}
