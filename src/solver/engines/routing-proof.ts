// The proof for itineraries. Labelling settles a small problem. Otherwise relaxations give bounds, which may meet the plan.
// Kept trips are relaxed throughout, so a plan with them is proven only where it meets such a bound.

import { keptPlanOf, withKeptTripsAsMinimums } from "../../model/commitments";
import { asMinimized, MINIMIZED_CRITERIA, isBottleneck, measure } from "../../model/criteria";
import { toleranceAt } from "../../model/numbers";
import type { Options } from "../../model/options";
import type { Problem } from "../../model/problem";
import { planOfItineraries } from "../../model/schedule/itinerary";
import { awaited, type Coroutine } from "../core/coroutine";
import type { Instance, Stage, StageOutcome } from "../core/engine";
import type { Incumbent } from "../core/incumbent";
import { timeAfterShare } from "../core/subproblem";
import { boundingOf } from "../methods/routing-bounds/bounds";
import { MOST_FOR_CUTS, raiseBoundByCuts } from "../methods/routing-bounds/capacity-cuts";
import { Requirements } from "../methods/routing-bounds/requirements";
import { quickBound } from "../methods/routing-bounds/tariff";
import { visitRelaxation } from "../methods/routing-bounds/visit-relaxation";
import { Labelling, withTolerance, type Ceilings } from "../methods/routing-labelling/labelling";
import { loadVectorsOf } from "../methods/routing-labelling/load-vectors";
import { bestPlanByLabelling, type LabelledPlan } from "../methods/routing-labelling/plans";
import { evidentInfeasibility, provenInfeasibility } from "./routing-infeasibility";

/** Up to this many load vectors, labelling is quicker than the bounds that might spare it. */
const FEW_VECTORS = 2 ** 12;
/** The visit relaxation is labelled up to this many destinations in need, among this many in all. */
const MOST_VISITS = 12;
const MOST_DESTINATIONS = 60;
/** Labelling gives up after this part of the time, and leaves the rest to the search. */
const LABELLING_SHARE = 0.6;
/** The cuts get this part of the time, up to this many milliseconds. */
const CUT_SHARE = 0.2;
const CUT_TIME = 2000;

/** Publishes the bounds and the plans that can be proven. It ends soon where a proof is out of reach. */
export function* proveRouting(instance: Instance, stage: Stage): Coroutine<StageOutcome> {
  const { problem, options, incumbent } = instance;
  const { level } = stage;
  const evident = incumbent.best ? undefined : evidentInfeasibility(instance);
  if (evident) return evident;

  if (problem.keptTrips) {
    // No criterion falls as trips are added.
    incumbent.publish({ level, bound: measure(problem, keptPlanOf(problem))[incumbent.criteria[level]] });
    if (incumbent.isProven(level)) return { status: "optimal", value: valueAt(incumbent, level) };
  }

  const isSmall = (loadVectorsOf(problem, options)?.count ?? Infinity) <= FEW_VECTORS;
  const attempts = [() => solveExactly(instance, stage), () => raiseBounds(instance, stage)];
  for (const attempt of isSmall ? attempts : attempts.toReversed()) {
    const bound = yield* attempt();
    if (bound === Infinity && !incumbent.best) return provenInfeasibility(instance);
    if (bound < Infinity) incumbent.publish({ level, bound });
    if (incumbent.isProven(level)) return { status: "optimal", value: valueAt(incumbent, level) };
  }
  return { status: "unproven" };
}

/** Publishes the best plan, and returns its value as a bound. That is Infinity where there is none, and 0 where it gave up. */
function* solveExactly({ problem, options, incumbent }: Instance, stage: Stage): Coroutine<number> {
  const { bound, best } = yield* labelBetterPlans(withKeptTripsAsMinimums(problem), options, incumbent, stage);
  if (best) incumbent.publish({ plan: planOfItineraries(problem, best.itineraries) });
  return bound;
}

/** Publishes the bounds of the relaxations, cheapest first. It returns Infinity where they show that no plan exists, and else 0. */
function* raiseBounds({ problem, options, incumbent }: Instance, stage: Stage): Coroutine<number> {
  const { level } = stage;
  const requirements = new Requirements(withKeptTripsAsMinimums(problem), options);
  const goal = asMinimized(incumbent.criteria[level]);
  const bounding = boundingOf(requirements, goal, ceilingsBefore(incumbent, level).latest);
  const { floor, tariff, fromTariff = (charge: number): number => charge } = bounding;
  const publish = (bound: number): void => {
    if (Number.isFinite(bound)) incumbent.publish({ level, bound });
  };
  publish(floor);
  yield;
  if (tariff) publish(fromTariff(quickBound(requirements, tariff)));
  yield;

  const isOpen = (): boolean => !incumbent.isProven(level);
  if (isOpen() && requirements.needy.length <= MOST_VISITS && problem.destinations.length <= MOST_DESTINATIONS) {
    const relaxed = visitRelaxation(requirements);
    const { bound } = yield* labelBetterPlans(relaxed.problem, relaxed.options, incumbent, stage);
    if (bound === Infinity) return bound;
    publish(bound);
  }
  // A plan's legs are charged at most its own value, or its total time where the goal is the finish.
  const typicalCharge = incumbent.best?.figures[isBottleneck(goal) ? "total" : goal];
  if (isOpen() && tariff && typicalCharge && problem.destinations.length <= MOST_FOR_CUTS) {
    // The search needs no HiGHS, so where that cannot be loaded only this bound is lost.
    const highs = yield* awaited(stage.loadHighs().catch(() => undefined));
    if (!highs) return 0;
    const endsAt = Math.min(timeAfterShare(stage, CUT_SHARE), Date.now() + CUT_TIME);
    const onBound = (charge: number): void => publish(fromTariff(charge));
    yield* raiseBoundByCuts(requirements, tariff, { highs, endsAt, typicalCharge, onBound });
  }
  return 0;
}

/** Looks for the best of the plans that beat the incumbent, in this problem or in a relaxation of it. */
function* labelBetterPlans(
  problem: Problem,
  options: Options,
  incumbent: Incumbent,
  stage: Stage,
): Coroutine<{ bound: number; best?: LabelledPlan }> {
  const vectors = loadVectorsOf(problem, options);
  if (!vectors) return { bound: 0 };
  const { level } = stage;
  const endsAt = timeAfterShare(stage, LABELLING_SHARE);
  const goal = asMinimized(incumbent.criteria[level]);
  const ceilings = ceilingsBefore(incumbent, level);
  const labelling = new Labelling(problem, options, vectors, goal, ceilings);
  const search = bestPlanByLabelling(labelling);
  while (!labelling.effort.isExhausted && !incumbent.isProven(level) && Date.now() < endsAt) {
    const known = valueAt(incumbent, level);
    if (known < Infinity) ceilings[goal] = Math.min(ceilings[goal], known - toleranceAt(known) / 2);
    const step = search.next();
    if (step.done) return { bound: Math.min(known, step.value?.value ?? Infinity), best: step.value };
    yield;
  }
  return { bound: 0 };
}

/** The deadline, the budget, and each earlier criterion at its proven value. */
function ceilingsBefore(incumbent: Incumbent, level: number): Ceilings {
  const { problem, options } = incumbent;
  const criteria = incumbent.criteria.map(asMinimized);
  const limits: Partial<Ceilings> = { latest: options.deadline ?? Infinity, cost: problem.budget };
  for (let earlier = 0; earlier < level; earlier++) limits[criteria[earlier]] = valueAt(incumbent, earlier);
  return Object.fromEntries(
    MINIMIZED_CRITERIA.map((name) => [name, withTolerance(limits[name] ?? Infinity)]),
  ) as Ceilings;
}

function valueAt({ best, criteria }: Incumbent, level: number): number {
  return best?.figures[criteria[level]] ?? Infinity;
}
