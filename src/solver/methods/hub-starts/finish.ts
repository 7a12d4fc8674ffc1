// The earliest finish through hubs: annealing finds sooner plans, and branching proves that none is sooner still.

import { sum } from "../../../model/numbers";
import { justBefore } from "../../../model/schedule/route";
import { type Coroutine } from "../../core/coroutine";
import type { Random } from "../../core/random";
import type { SearchState } from "../../core/search-state";
import { loadsThroughHubs, planThroughHubs } from "../../flow/hub-network";
import { StartWalk } from "./annealing";
import type { StartBranching } from "./branching";
import type { LinearFinish } from "./linear";
import { startsWithin, type StartRanges, type TimedFlow } from "./timed-flow";

/** Each trial deadline is this far from the bound to the best finish. Refuting one gets dearer as it nears the best. */
const TRIAL_STEP = 1 / 3;
/** Within this gap, the next trial is the one that would prove the best plan. */
const LAST_GAP = 0.005;
/** A trial may take this many times the nodes of all before it. One that needs more gives way to an easier one. */
const TRIAL_BUDGET = 4;
/** The moves in the first runs of annealing, and the most for each hub in later ones. */
const FIRST_MOVES = 20;
const MOST_MOVES_PER_HUB = 300;
/** At the start of a run, as a part of what an average hub can pass on. */
const TEMPERATURE = 0.1;
/** A run aims at most this part below the best finish, and with fractional loads at least this. */
const STRIDE = { most: 0.3, leastFractional: 0.001 };

/** Raises the bound by trial deadlines. It needs a plan to start from, and with fractional loads `linear` to end. */
export function* proveFinish(branching: StartBranching, state: SearchState, linear?: LinearFinish): Coroutine {
  const { flow } = branching;
  const isRefuted = linear && ((ranges: StartRanges): boolean => linear.refutes(ranges));
  let part = TRIAL_STEP;
  while (!state.isFinished) {
    const { value, bound } = state;
    const isLast = !state.hasWantedPlan || value - bound < LAST_GAP * value;
    const lastDeadline = Math.min(justBefore(value), state.settings.wanted ?? Infinity);
    const deadline = isLast ? lastDeadline : bound + part * (value - bound);
    const lastNode = isLast ? Infinity : 2 + (1 + TRIAL_BUDGET) * branching.nodes;
    const trial = branching.search([flow.rangesBy(deadline)], { isRefuted });
    let step = trial.next();
    // A plan from elsewhere can answer the trial.
    for (; !step.done && state.value > deadline && branching.nodes < lastNode; step = trial.next()) yield;
    part = branching.nodes < lastNode ? Math.min(TRIAL_STEP, 1.25 * part) : part / 2;
    if (!step.done) continue;
    if (!step.value) state.raiseBound(isLast ? value : deadline);
    else {
      state.offer(planThroughHubs(flow.network, flow.loads));
      // Only rounding error can make the flow no sooner.
      if (state.value >= value) return;
      yield;
    }
  }
}

/** Looks for starts at which all can be moved by a sooner deadline, for as long as it is run. */
export function* improveFinish(flow: TimedFlow, state: SearchState, random: Random): Coroutine {
  const { network, hubCount } = flow;
  const buffers = network.limit.subarray(flow.tailHub.length).subarray(0, hubCount);
  const heat = (TEMPERATURE * sum(buffers)) / hubCount;
  const leastStride = network.whole ? 0 : STRIDE.leastFractional;
  let stride = STRIDE.most;
  let moves = FIRST_MOVES;
  while (hubCount > 0 && state.plan && !state.isFinished) {
    const { value } = state;
    const deadline = Math.min(justBefore(value), value * (1 - stride));
    const ranges = flow.rangesOf(loadsThroughHubs(network, state.plan), value);
    const starts = startsWithin(ranges, 0.5).map((start) => start * (deadline / value));
    const walk = new StartWalk(starts, deadline, random);
    const isLeastStride = stride <= leastStride;
    const temperature = isLeastStride ? heat * random.next() ** 2 : 0;
    for (let move = 0; move < moves && state.value === value; move++) {
      const shortfall = walk.step(
        (tried) => flow.solveAt(tried, deadline),
        temperature * (1 - move / moves),
        () => flow.pulls(),
      );
      if (shortfall === 0) state.offer(planThroughHubs(network, flow.loads));
      yield;
    }
    if (state.value < value) stride = Math.min(STRIDE.most, 2 * stride + 0.002);
    else if (isLeastStride) moves = Math.min(2 * moves, MOST_MOVES_PER_HUB * hubCount);
    else stride = stride > 0.004 ? stride / 4 : leastStride;
  }
}
