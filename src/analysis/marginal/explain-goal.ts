// Dual values mislead under degeneracy, fixed charges, packs and shortages. So each change is made, and its effect proven.

import { isCount, objectiveValue } from "../../model/criteria";
import {
  marginalInputsOf,
  type GoalExplanation,
  type MarginalInput,
  type MarginalValue,
  type UnusedRoute,
} from "../../model/marginal";
import { hubAtDestination, hubAtSource } from "../../model/network/hubs";
import { atMost, clean, cleanDifference, indices } from "../../model/numbers";
import type { Options } from "../../model/options";
import { placesOf, wholeUnits, type Place } from "../../model/places";
import { onRoute, packOf, productsOf, routeOf, type Problem } from "../../model/problem";
import { isSolved } from "../../model/result";
import { mostLoadOn } from "../../model/route-limits";
import { Incumbent } from "../../solver/core/incumbent";
import { isTimeUp, timeAfterShare, type Runtime } from "../../solver/core/subproblem";
import { solveWithoutDiagnosis } from "../../solver/solve";
import type { ExplainedPlan } from "../advice";
import { edited } from "../changes";
import { withSharesFound } from "../shortage";
import { hasLinearCost, ResidualNetwork } from "./residual-network";

const MAX_LISTED_ROUTES = 100;
/** The places come first, and may take this part of the time. */
const PLACES_SHARE = 0.75;
const TRIES = 2;
/** Milliseconds. Shortest paths settle routes far faster than drafts could be sent. */
const REPORT_INTERVAL = 50;

/** A change in the goal. Null means that no plan exists, and undefined that neither is proven. */
type GoalChange = number | null | undefined;

/** Explains a goal that is a sum, and reports as it goes. `given` is the problem before any shortage was shared out. */
export async function explainGoal(
  given: Problem,
  options: Options,
  current: ExplainedPlan,
  runtime: Runtime,
  report: (explanation: GoalExplanation) => void = () => undefined,
): Promise<GoalExplanation> {
  const analysis = new MarginalAnalysis(given, { ...options, tieBreakers: [], method: "auto" }, current);
  const first = analysis.explanation();
  if (!first.isGoalProven) return first;
  report(first);
  let reportedAt = 0;
  const onPlace = (): void => report(analysis.explanation());
  const onRouteSettled = (): void => {
    if (Date.now() < reportedAt + REPORT_INTERVAL) return;
    report(analysis.explanation());
    reportedAt = Date.now();
  };
  const placesEndAt = timeAfterShare(runtime, first.unusedCount > 0 ? PLACES_SHARE : 1);
  const places = indices(analysis.inputs.length);
  await settleEach(places, { ...runtime, endsAt: placesEndAt }, onPlace, (place, share) =>
    analysis.settlePlace(place, share),
  );
  await settleEach(analysis.unused, runtime, onRouteSettled, (route, share) => analysis.settleRoute(route, share));
  return analysis.explanation();
}

/**
 * Each item gets an equal part of the time, so that a hard one holds up no other. Where those parts are too short, each
 * failure doubles them, so that some items are settled in place of none.
 */
async function settleEach(
  items: readonly number[],
  runtime: Runtime,
  onSettled: () => void,
  settle: (item: number, share: Runtime) => Promise<boolean>,
): Promise<void> {
  let open = items;
  let leastTime = 0;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const unsettled: number[] = [];
    for (const [position, item] of open.entries()) {
      if (isTimeUp(runtime)) return;
      const startedAt = Date.now();
      const equalEnd = timeAfterShare(runtime, 1 / (open.length - position));
      const endsAt = Math.min(runtime.endsAt, Math.max(equalEnd, startedAt + leastTime));
      if (await settle(item, { ...runtime, endsAt })) onSettled();
      else {
        unsettled.push(item);
        leastTime = Math.max(leastTime, 2 * (Date.now() - startedAt));
      }
    }
    open = unsettled;
  }
}

class MarginalAnalysis {
  readonly inputs: readonly MarginalInput[];
  /** The open routes that carry nothing. */
  readonly unused: readonly number[];
  /** The problem that the plan solves. */
  private readonly solved: Problem;
  private readonly places: readonly Place[];
  private readonly isWhole: boolean;
  private readonly best: number;
  private readonly isGoalProven: boolean;
  private readonly residual: ResidualNetwork | undefined;
  private readonly values: (MarginalValue | undefined)[] = [];
  private nearest: UnusedRoute[] = [];
  private settledCount = 0;

  constructor(
    private readonly given: Problem,
    private readonly options: Options,
    private readonly current: ExplainedPlan,
  ) {
    const { plan, figures, criteria, allocated = given } = current;
    this.inputs = marginalInputsOf(given);
    this.solved = allocated;
    this.places = placesOf(allocated, options);
    this.isWhole = wholeUnits(allocated, options);
    this.best = figures[options.minimize];
    this.isGoalProven = criteria?.at(0)?.state === "optimal";
    if (this.isGoalProven && hasLinearCost(allocated, options))
      this.residual = new ResidualNetwork(allocated, options, plan);
    // No saving changes a count, and on itineraries a route has no price of its own.
    const hasPrices = !isCount(options.minimize) && !given.hasItineraries;
    const used = new Set(plan.map((shipment) => routeOf(given, shipment)));
    this.unused = indices(hasPrices ? given.travelTime.length : 0).filter(
      (route) => !used.has(route) && given.travelTime[route] < Infinity && mostLoadOn(given, route) > 0,
    );
  }

  explanation(): GoalExplanation {
    this.keepNearest();
    return {
      goal: this.options.minimize,
      isGoalProven: this.isGoalProven,
      marginal: this.values.filter((value) => value !== undefined),
      unusedRoutes: [...this.nearest],
      isPerUnit: !!this.residual,
      unusedCount: this.unused.length,
      settledCount: this.settledCount,
      isShort: !!this.options.shortage,
    };
  }

  async settlePlace(position: number, runtime: Runtime): Promise<boolean> {
    const { given, options } = this;
    const { input, index, product } = this.inputs[position];
    const { name, ...amounts } = productsOf(given)[product ?? 0];
    const value = clean((input === "throughput" ? given.throughput : amounts[input])[index] + 1);
    const changed = edited(given, [{ input, index, product, value }]);
    const place = input === "demand" ? given.sources.length + index : index;
    const raised = placesOf(changed, options)[place];
    // A shortage is shared out afresh, which no path shows.
    let change = options.shortage ? undefined : this.residual?.changeAt(place, raised);
    if (change === undefined) change = await this.solveAgain(await withSharesFound(changed, options, runtime), runtime);
    if (change === undefined) return false;
    const ofProduct = product !== undefined && { product: name };
    this.values[position] = { place: raised.label, input, ...ofProduct, change: this.rounded(change) };
    return true;
  }

  async settleRoute(route: number, runtime: Runtime): Promise<boolean> {
    const { solved, residual } = this;
    const source = Math.floor(route / solved.destinations.length);
    const destination = route % solved.destinations.length;
    const least = this.smallestUseOf(route);
    let change: GoalChange = null;
    if (least > 0 && atMost(least, mostLoadOn(solved, route))) {
      change = residual
        ? residual.reducedCost(source, destination)
        : await this.solveAgain(withMinimum(solved, route, least), runtime);
    }
    if (change === undefined) return false;
    const cheaperBy = this.rounded(change && Math.max(0, objectiveValue(this.options.minimize, change)));
    this.nearest.push({ from: solved.sources[source], to: solved.destinations[destination], cheaperBy });
    this.settledCount++;
    return true;
  }

  /** A route counts as used with one pack or unit, or with all that it can carry where that is a fraction of one. */
  private smallestUseOf(route: number): number {
    const { solved, places } = this;
    if (this.isWhole) return packOf(solved);
    const n = solved.destinations.length;
    const source = Math.floor(route / n);
    // A hub's own amounts do not limit what passes through it.
    const mostSent = hubAtSource(solved, source) ? Infinity : places[source].most;
    const mostReceived = hubAtDestination(solved, route % n)
      ? Infinity
      : places[solved.sources.length + (route % n)].most;
    return Math.min(1, mostLoadOn(solved, route), mostSent, solved.throughput[source], mostReceived);
  }

  private async solveAgain(problem: Problem, runtime: Runtime): Promise<GoalChange> {
    if (problem.allocation?.isUnproven) return undefined;
    const incumbent = new Incumbent(problem, this.options);
    incumbent.update({ plan: this.current.plan });
    const result = await solveWithoutDiagnosis(incumbent, runtime);
    if (result.status === "infeasible") return null;
    if (!isSolved(result) || result.status !== "optimal") return undefined;
    return result.figures[this.options.minimize] - this.best;
  }

  private rounded(change: number | null): number | null {
    return change === null ? null : cleanDifference(change, this.best);
  }

  private keepNearest(): void {
    const rank = ({ cheaperBy }: UnusedRoute): number => cheaperBy ?? Number.MAX_VALUE;
    this.nearest = this.nearest.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_LISTED_ROUTES);
  }
}

function withMinimum(problem: Problem, route: number, least: number): Problem {
  const routeMinimum = problem.travelTime.map((_, each) =>
    each === route ? least : onRoute(problem.routeMinimum, each),
  );
  return { ...problem, routeMinimum };
}
