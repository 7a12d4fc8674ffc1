// What the annealing minimises: the criterion, smoothed where it is flat, with penalties for caps that are exceeded.

import type { MinimizedCriterion } from "../../../model/criteria";
import { atMost, toleranceAt } from "../../../model/numbers";
import { withSlack } from "./routing-data";
import type { RoutingSolution } from "./solution";

/** A solution's figures are kept in an array, at these positions. */
export const FIGURE: Readonly<Record<MinimizedCriterion, number>> = {
  latest: 0,
  total: 1,
  routes: 2,
  cost: 3,
  vehicles: 4,
  driving: 5,
};
const { latest: LATEST, total: TOTAL, routes: ROUTES, cost: COST, vehicles: VEHICLES, driving: DRIVING } = FIGURE;
const FIGURE_COUNT = 6;

/** Driving has this weight under every criterion, because short trips leave room for gains on any of them. */
const DRIVING_GUIDE = 0.05;
/**
 * The latest delivery is a maximum, which most moves leave as it is. So each vehicle is charged for finishing after a
 * target, and a little for all its time. During a run the target closes in on the best finish, from a part of the longest
 * day before it, and the charge for all time fades.
 */
const LATENESS_WEIGHT = 2;
const FIRST_MARGIN = 0.2;
const LAST_MARGIN = 0.005;
const FIRST_WORKING_WEIGHT = 0.15;
const LAST_WORKING_WEIGHT = 0.04;
/** A route or a vehicle counts as this many typical legs. */
const ROUTE_WEIGHT = 5;
const VEHICLE_WEIGHT = 10;
/** A cap's penalty is multiplied or divided by this, as the cap is exceeded or kept, within these limits. */
const PENALTY_STEP = 1.15;
const LEAST_PENALTY = 0.1;
const MOST_PENALTY = 1000;

/** The geometric interpolation. */
export function between(first: number, last: number, progress: number): number {
  return first * (last / first) ** progress;
}

/** Values are in typical legs, so that one temperature suits every criterion and every unit. */
export class RoutingObjective {
  /** Of the solution that was last evaluated. */
  readonly figures = new Float64Array(FIGURE_COUNT);
  /** What an insertion is charged for each unit that it adds. */
  perDriving = 0;
  perWorking = 0;
  perLateness = 0;
  perCost = 0;
  perRoute = 0;
  perVehicle = 0;
  /** Finishes after the target are charged, and those after the deadline are forbidden. */
  target = Infinity;
  deadline = Infinity;
  maxVehicles = Infinity;
  readonly isTimed: boolean;
  /** Some sum has a cap, so insertions are charged only an estimate of what they add to the value. */
  hasCaps = false;

  private readonly caps = new Float64Array(FIGURE_COUNT).fill(Infinity);
  private readonly penalties = new Float64Array(FIGURE_COUNT);
  private readonly weights = new Float64Array(FIGURE_COUNT);
  /** How much of each figure is worth a typical leg. */
  private readonly units = new Float64Array(FIGURE_COUNT).fill(1);
  private readonly order: readonly number[];
  private readonly firstStart: number;
  private bestFinish = Infinity;
  private margin = FIRST_MARGIN;
  private workingWeight = FIRST_WORKING_WEIGHT;

  /** `criteria[level]` is minimised. */
  constructor(
    private readonly solution: RoutingSolution,
    criteria: readonly MinimizedCriterion[],
    private readonly level: number,
  ) {
    const { hasTimeLimits, problem } = solution.data;
    this.firstStart = problem.readyTime.reduce((first, ready) => Math.min(first, ready));
    this.order = criteria.map((criterion) => FIGURE[criterion]);
    this.isTimed = hasTimeLimits || this.order.slice(0, level + 1).some((figure) => figure <= TOTAL);
    this.cap(COST, problem.budget);
    this.updateWeights();
  }

  get minimizesVehicles(): boolean {
    return this.order[this.level] === VEHICLES;
  }

  /** Infinity where a hard limit is broken. Unserved orders are not counted here. */
  evaluate(): number {
    const { solution, figures, isTimed, target, weights } = this;
    const { data, daysByPool } = solution;
    let latest = 0;
    let total = 0;
    let lateness = 0;
    let driving = 0;
    let cost = solution.routeCosts;
    for (let pool = 0; pool < daysByPool.length; pool++) {
      const days = daysByPool[pool];
      for (let k = 0; k < days.length; k++) {
        const day = days[k];
        if (!day.hasFigures) day.updateFigures(data, isTimed);
        if (day.isBroken) return Infinity;
        driving += day.driving;
        cost += day.cost;
        if (!isTimed) continue;
        const { finish } = day;
        total += finish - day.pool.depot.ready;
        if (finish > latest) latest = finish;
        if (finish > target) lateness += finish - target;
      }
    }
    figures[LATEST] = latest;
    figures[TOTAL] = total;
    figures[ROUTES] = solution.routeCount;
    figures[COST] = cost;
    figures[VEHICLES] = solution.dayCount;
    figures[DRIVING] = driving;
    if (latest > this.deadline || solution.dayCount > this.maxVehicles) return Infinity;

    let value = this.perLateness * lateness;
    for (let figure = TOTAL; figure < FIGURE_COUNT; figure++) {
      const excess = figures[figure] - this.caps[figure];
      value += weights[figure] * figures[figure];
      if (excess > 0) value += (this.penalties[figure] * excess) / this.units[figure];
    }
    return value;
  }

  get isWithinBudget(): boolean {
    return atMost(this.figures[COST], this.solution.data.problem.budget);
  }

  /** Compares by the criteria up to the one that is minimised, in their order. A difference up to `margin` is a tie. */
  isBetter(figures: Float64Array, than: Float64Array, margin = 0): boolean {
    for (let level = 0; level <= this.level; level++) {
      const figure = this.order[level];
      const gain = than[figure] - figures[figure];
      if (Math.abs(gain) > toleranceAt(than[figure]) / 2 + margin * than[figure]) return gain > 0;
    }
    return false;
  }

  /** Takes the units from the solution as it stands. */
  calibrate(): void {
    const { solution, units } = this;
    const stops = Math.max(1, solution.stopCount);
    let legs = 0;
    let fixedCosts = 0;
    // Ways home are left out, because a huge one is how an analyst says that a vehicle does not come back.
    for (const tour of solution.tours) for (let gap = 0; gap < tour.size; gap++) legs += tour.legs[gap];
    for (const days of solution.daysByPool) for (const { pool } of days) fixedCosts += pool.vehicleCost;
    this.evaluate();
    const leg = legs / stops || this.figures[TOTAL] / stops || 1;
    units[LATEST] = leg;
    units[TOTAL] = leg;
    units[DRIVING] = leg;
    units[COST] = (this.figures[COST] - 0.9 * fixedCosts) / stops || 1;
    units[ROUTES] = 1 / ROUTE_WEIGHT;
    units[VEHICLES] = 1 / VEHICLE_WEIGHT;
    this.updateWeights();
  }

  /** Holds the earlier criteria to the best plan's figures, and aims to beat its finish. */
  aimAt(best: Float64Array): void {
    for (let level = 0; level < this.level; level++) {
      const figure = this.order[level];
      if (figure === LATEST) this.deadline = withSlack(best[figure]);
      else if (figure === VEHICLES) this.maxVehicles = best[figure];
      else this.cap(figure, best[figure]);
    }
    this.bestFinish = best[LATEST];
    this.updateWeights();
  }

  /** `progress` goes from 0 to 1 during a run. */
  tighten(progress: number): void {
    this.margin = between(FIRST_MARGIN, LAST_MARGIN, progress);
    this.workingWeight = between(FIRST_WORKING_WEIGHT, LAST_WORKING_WEIGHT, progress);
    this.updateWeights();
  }

  /** Adapts the penalties to the solution that was last evaluated. False means that even the highest has not helped. */
  adaptPenalties(): boolean {
    const { figures, caps, penalties } = this;
    let isInReach = true;
    for (let figure = TOTAL; figure < FIGURE_COUNT; figure++) {
      if (caps[figure] === Infinity) continue;
      const step = atMost(figures[figure], caps[figure]) ? 1 / PENALTY_STEP : PENALTY_STEP;
      penalties[figure] = Math.min(MOST_PENALTY, Math.max(LEAST_PENALTY, penalties[figure] * step));
      if (penalties[figure] === MOST_PENALTY) isInReach = false;
    }
    this.updateWeights();
    return isInReach;
  }

  private cap(figure: number, value: number): void {
    if (value === Infinity) return;
    this.caps[figure] = value;
    this.penalties[figure] ||= 10;
    this.hasCaps = true;
  }

  private updateWeights(): void {
    const { weights, units } = this;
    const minimized = this.order[this.level];
    const isCounted = minimized === ROUTES || minimized === VEHICLES;
    weights.fill(0);
    weights[DRIVING] = (isCounted ? 1 : DRIVING_GUIDE) / units[DRIVING];
    if (minimized === LATEST) {
      weights[TOTAL] = this.workingWeight / units[TOTAL];
      this.perLateness = LATENESS_WEIGHT / units[LATEST];
      this.target = (1 - this.margin) * this.bestFinish + this.margin * this.firstStart;
    } else weights[minimized] = 1 / units[minimized];
    this.perDriving = this.rateOf(DRIVING);
    this.perWorking = this.rateOf(TOTAL);
    this.perCost = this.rateOf(COST);
    this.perRoute = this.rateOf(ROUTES);
    this.perVehicle = this.rateOf(VEHICLES);
  }

  private rateOf(figure: number): number {
    return this.weights[figure] + this.penalties[figure] / this.units[figure];
  }
}
