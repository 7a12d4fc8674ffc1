// Starts for the hubs that make a sum small by a deadline. Each set of starts is judged by a minimum-cost flow, in which
// a route's fixed charge is spread over all that it can then carry.

import { runSync, type Coroutine } from "../../core/coroutine";
import type { Loads } from "../../core/network";
import { valueOf, type Objective } from "../../core/objective";
import type { Random } from "../../core/random";
import { networkSimplex, spreadRates } from "../../flow/network-simplex";
import { StartWalk } from "./annealing";
import type { TimedFlow } from "./timed-flow";

/** At the start of a run, as a part of the value for each route in use. */
const TEMPERATURE = 0.15;

interface StartedLoads {
  readonly starts: readonly number[];
  readonly loads: Loads;
  readonly value: number;
}

interface StartRun {
  readonly objective: Objective;
  readonly deadline: number;
  /** In milliseconds, as `Date.now` counts them. */
  readonly endsAt: number;
  readonly random: Random;
}

/** One run of annealing. It returns the best flow that it met, if any starts had one. */
export function* annealSum(
  flow: TimedFlow,
  starts: readonly number[],
  { objective, deadline, endsAt, random }: StartRun,
): Coroutine<StartedLoads | undefined> {
  const { restricted } = flow;
  let best: StartedLoads | undefined;
  const valueAt = (tried: readonly number[]): number => {
    const loads = cheapLoadsAt(flow, tried, deadline, objective);
    if (!loads) return Infinity;
    const value = valueOf(objective, loads, restricted.epsilon);
    if (value < (best?.value ?? Infinity)) best = { starts: tried, loads, value };
    return value;
  };
  const walk = new StartWalk(starts, deadline, random);
  const first = walk.step(valueAt, 0);
  const heat = first < Infinity ? (TEMPERATURE * Math.abs(first)) / (flow.usedRoutes().length || 1) : 0;
  const duration = endsAt - Date.now();
  for (let now = Date.now(); now < endsAt && flow.hubCount > 0; now = Date.now()) {
    walk.step(valueAt, (heat * (endsAt - now)) / duration);
    yield;
  }
  return best;
}

/** Returns nothing where these starts have no flow by the deadline. */
export function cheapLoadsAt(
  flow: TimedFlow,
  starts: readonly number[],
  deadline: number,
  objective: Objective,
): Loads | undefined {
  if (flow.solveAt(starts, deadline) > 0) return undefined;
  const loads = runSync(networkSimplex(flow.restricted, spreadRates(flow.restricted, objective), flow.loads));
  flow.dinic.setLoads(loads);
  return loads;
}
