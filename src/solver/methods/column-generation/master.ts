// The restricted master problem: a linear programme that mixes whole days of vehicles. Its rows are the places'
// amounts, each source's vehicles, the caps, and the cuts and branching decisions. Its bounds are Lagrangian bounds
// that are computed here from the duals, so they hold whatever the accuracy of HiGHS.

import type { Highs } from "highs";
import { isBottleneck, type MinimizedCriterion } from "../../../model/criteria";
import { indices, sum } from "../../../model/numbers";
import { TOLERANCE } from "../../../model/tolerances";
import type { FleetSubproblem } from "../../core/fleet";
import type { Coroutine } from "../../core/coroutine";
import { IncrementalLp, type LpSolution } from "../../mip/highs/incremental-lp";
import { mostViolatedCut, RoundingCut, type FractionalStop, type StopCount } from "./cuts";
import type { DayPricer, DayPrices, PricedDay } from "./pricing";

/** What a day adds to each criterion that is a sum over the days. Vehicles share routes, so their number is not one. */
const DAY_SUMS = {
  latest: undefined,
  total: (day: PricedDay): number => day.total,
  routes: undefined,
  cost: (day: PricedDay): number => day.cost,
  vehicles: (): number => 1,
  driving: (day: PricedDay): number => day.driving,
} satisfies Record<MinimizedCriterion, ((day: PricedDay) => number) | undefined>;
/** The criteria that have a cap row, in the order of those rows. */
const CAPPED = (Object.keys(DAY_SUMS) as MinimizedCriterion[]).filter((criterion) => DAY_SUMS[criterion]);

/**
 * The weight of the best duals so far in those that are priced next. It damps their oscillation (Wentges smoothing).
 */
const SMOOTHING = 0.7;
const NEW_DAYS_PER_SOURCE = 6;
/** With more days than this for each place, those with the worst reduced costs are dropped. */
const MAX_DAYS_PER_PLACE = 8;
/** The cost of an artificial column beside a real objective, in average days. */
const ARTIFICIAL_COST = 20;
/** The coefficient of the artificial column in a cut or branching row. */
const ARTIFICIAL_STOPS = 0.3;
/** Values, reduced costs and infeasibilities below this fraction of a day count as zero. */
export const MASTER_TOLERANCE = 1e-6;

export function boundsCriterion(criterion: MinimizedCriterion): boolean {
  return isBottleneck(criterion) || CAPPED.includes(criterion);
}

interface DayMasterRow {
  readonly lower: number;
  readonly upper: number;
  readonly stopCount?: StopCount;
}

export class DayMaster {
  private readonly lp: IncrementalLp;
  private solution: LpSolution | undefined;
  private readonly rows: DayMasterRow[] = [];
  /** By destination: its cuts and branching rows. */
  private readonly stopCountRows: number[][];
  /** Each column's day. An artificial column, which keeps the programme feasible at a high cost, has none. */
  private columns: (PricedDay | undefined)[] = [];
  private readonly firstVehicleRow: number;
  private readonly firstCapRow: number;
  /** The duals that gave the best bound, which are the stability centre. */
  private bestDuals: Float64Array = new Float64Array(0);

  /**
   * With no `objective`, only the artificial columns cost anything, so a bound above 0 proves that there is no plan.
   * `valuePerDay` is about what one day adds to the objective, and scales it.
   */
  constructor(
    private readonly subproblem: FleetSubproblem,
    private readonly objective: MinimizedCriterion | undefined,
    private readonly pricer: DayPricer,
    highs: Highs,
    private readonly valuePerDay: number,
  ) {
    const { least, most, sourceCount, routes, vehicles, problem } = subproblem.fleet;
    const destinationCount = problem.destinations.length;
    this.lp = new IncrementalLp(highs);
    this.firstVehicleRow = least.length;
    this.firstCapRow = least.length + sourceCount;
    this.stopCountRows = problem.destinations.map(() => []);
    const largestTrip = new Float64Array(least.length);
    for (const route of routes) {
      for (const place of [route.source, sourceCount + route.destination]) {
        largestTrip[place] = Math.max(largestTrip[place], Math.min(route.capacity, route.most));
      }
    }
    // Where no source must send, a destination that gets too much can simply be sent less.
    const mustSend = sum(least.subarray(0, sourceCount)) > 0;
    least.forEach((amount, place) => {
      const row = this.addRow(amount || -Infinity, place < sourceCount || mustSend ? most[place] : Infinity);
      if (amount > 0) this.addArtificialColumn(row, (largestTrip[place] || 1) / 2);
    });
    for (const count of vehicles) {
      const row = this.addRow(-Infinity, count < Infinity ? count : destinationCount);
      this.addArtificialColumn(row, -1);
    }
    for (const criterion of CAPPED) {
      this.addRow(-Infinity, subproblem.caps.find((cap) => cap.criterion === criterion)?.value ?? Infinity);
    }
    for (const destination of indices(destinationCount)) {
      const demand = least[sourceCount + destination];
      const size = largestTrip[sourceCount + destination];
      if (size > 0 && demand > size) this.setBounds(new RoundingCut(destination, demand, size), 1, Infinity);
    }
  }

  /**
   * Generates days and cuts until there are no more, or `isEnough` accepts the bound and the value. Returns the bound.
   */
  *solve(deadline: number, isEnough: (bound: number, value: number) => boolean): Coroutine<number> {
    const { valuePerDay } = this;
    this.dropDays((day) => day.latest > deadline + TOLERANCE);
    let { bound } = this.price(this.bestDuals, deadline, 1);
    for (;;) {
      yield;
      const solution = this.lp.solve();
      this.solution = solution;
      if (!solution || isEnough(bound * valuePerDay, solution.value * valuePerDay)) return bound * valuePerDay;
      let newDays: PricedDay[] = [];
      // Smoothed duals may find no day that improves the master. The smoothing is then weakened, down to none.
      const weights = solution.value <= MASTER_TOLERANCE ? [] : [SMOOTHING, SMOOTHING / 2, 0];
      for (const weight of weights) {
        const duals = solution.duals.map((dual, row) => weight * (this.bestDuals[row] ?? 0) + (1 - weight) * dual);
        const priced = this.price(duals, deadline, NEW_DAYS_PER_SOURCE);
        if (priced.bound > bound) {
          bound = priced.bound;
          this.bestDuals = duals;
        }
        newDays = priced.days.filter((day) => this.reducedCost(day, solution.duals) < -MASTER_TOLERANCE);
        if (newDays.length > 0) break;
      }
      const isNearlySolved = newDays.length === 0 || solution.value - bound < 0.01 * solution.value;
      const cuts = isNearlySolved ? this.violatedCuts() : [];
      if (newDays.length + cuts.length === 0) return bound * valuePerDay;
      this.dropWorstDays(solution);
      for (const cut of cuts) this.setBounds(cut, 1, Infinity);
      for (const day of newDays) {
        this.lp.addColumn(this.costOf(day), this.coefficientsOf(day));
        this.columns.push(day);
      }
    }
  }

  /** Whether the best duals so far prove that no plan ends by the deadline. */
  bestDualsRuleOut(deadline: number): boolean {
    return this.price(this.bestDuals, deadline, 1).bound > MASTER_TOLERANCE;
  }

  /** The same for the last solution's duals. Long before they settle one deadline, they rule out earlier ones. */
  currentDualsRuleOut(deadline: number): boolean {
    return this.price(this.solution?.duals ?? this.bestDuals, deadline, 1).bound > MASTER_TOLERANCE;
  }

  /** By destination: the stops of the days that the last solution uses. */
  fractionalStops(): FractionalStop[][] {
    const stopsAt = this.stopCountRows.map((): FractionalStop[] => []);
    this.columns.forEach((day, column) => {
      const fraction = this.solution?.columns[column] ?? 0;
      if (!day || fraction <= MASTER_TOLERANCE) return;
      for (const { route, high } of day.stops) {
        stopsAt[route.destination].push({ source: day.source, load: high, fraction });
      }
    });
    return stopsAt;
  }

  /** Bounds a count of stops, and adds its row if it has none. Returns the bounds that it had before. */
  setBounds(stopCount: StopCount, lower: number, upper: number): Pick<DayMasterRow, "lower" | "upper"> {
    const row = this.rowOf(stopCount) ?? this.addStopCountRow(stopCount);
    const before = this.rows[row];
    this.rows[row] = { lower, upper, stopCount };
    this.lp.setRowBounds(row, lower, upper);
    return before;
  }

  dispose(): void {
    this.lp.dispose();
  }

  private dropDays(isUnwanted: (day: PricedDay, column: number) => boolean): void {
    const unwanted = new Set(this.columns.flatMap((day, column) => (day && isUnwanted(day, column) ? column : [])));
    if (unwanted.size > 0) this.lp.removeColumns([...unwanted]);
    this.columns = this.columns.filter((_, column) => !unwanted.has(column));
  }

  /** Where there are too many days, drops those whose reduced cost is positive and above the median. */
  private dropWorstDays({ reducedCosts }: LpSolution): void {
    const ofDays = reducedCosts.filter((_, column) => this.columns[column]);
    if (ofDays.length <= MAX_DAYS_PER_PLACE * this.subproblem.fleet.least.length) return;
    const median = ofDays.sort()[Math.floor(ofDays.length / 2)];
    this.dropDays((_, column) => reducedCosts[column] > Math.max(MASTER_TOLERANCE, median));
  }

  private addRow(lower: number, upper: number, coefficients?: Map<number, number>): number {
    this.lp.addRow(lower, upper, coefficients);
    this.rows.push({ lower, upper });
    return this.rows.length - 1;
  }

  private addArtificialColumn(row: number, coefficient: number): void {
    this.lp.addColumn(this.objective ? ARTIFICIAL_COST : 1, new Map([[row, coefficient]]));
    this.columns.push(undefined);
  }

  private rowOf({ destination, key }: StopCount): number | undefined {
    return this.stopCountRows[destination].find((row) => this.rows[row].stopCount?.key === key);
  }

  private addStopCountRow(stopCount: StopCount): number {
    const coefficients = new Map<number, number>();
    this.columns.forEach((day, column) => {
      const stop = day?.stops.find(({ route }) => route.destination === stopCount.destination);
      if (stop) coefficients.set(column, stopCount.weightOf(stop.route.source, stop.high));
    });
    const row = this.addRow(-Infinity, Infinity, coefficients);
    this.addArtificialColumn(row, ARTIFICIAL_STOPS);
    this.stopCountRows[stopCount.destination].push(row);
    return row;
  }

  private violatedCuts(): RoundingCut[] {
    const { least, sourceCount } = this.subproblem.fleet;
    return this.fractionalStops().flatMap((stops, destination) => {
      const demand = least[sourceCount + destination];
      const cut = demand > 0 ? mostViolatedCut(destination, demand, stops) : undefined;
      return cut && this.rowOf(cut) === undefined ? cut : [];
    });
  }

  private costOf(day: PricedDay): number {
    return this.objective ? contributionOf(day, this.objective) / this.valuePerDay : 0;
  }

  /** By row. */
  private coefficientsOf(day: PricedDay): Map<number, number> {
    const { source, stops } = day;
    const coefficients = new Map<number, number>();
    coefficients.set(source, sum(stops.map(({ load }) => load)));
    coefficients.set(this.firstVehicleRow + source, 1);
    CAPPED.forEach((criterion, k) => {
      const row = this.firstCapRow + k;
      if (this.rows[row].upper < Infinity) coefficients.set(row, contributionOf(day, criterion));
    });
    for (const { route, load, high } of stops) {
      coefficients.set(this.subproblem.fleet.sourceCount + route.destination, load);
      for (const row of this.stopCountRows[route.destination]) {
        coefficients.set(row, this.rows[row].stopCount?.weightOf(source, high) ?? 0);
      }
    }
    return coefficients;
  }

  private reducedCost(day: PricedDay, duals: Float64Array): number {
    return this.costOf(day) - sum(Array.from(this.coefficientsOf(day), ([row, value]) => duals[row] * value));
  }

  /**
   * Prices up to `count` days for each source. The Lagrangian bound is what the rows are worth at these duals, less the
   * most profit that every vehicle could make. The vehicle rows are not relaxed, so their duals play no part.
   */
  private price(given: Float64Array, deadline: number, count: number): { bound: number; days: PricedDay[] } {
    const { rows, firstVehicleRow, firstCapRow } = this;
    const activeBounds = rows.map(({ lower, upper }, row) => (given[row] > 0 ? lower : upper));
    const isRelaxed = (row: number): boolean => row < firstVehicleRow || row >= firstCapRow;
    const duals = Float64Array.from(activeBounds, (bound, row) =>
      Number.isFinite(bound) && isRelaxed(row) ? (given[row] ?? 0) : 0,
    );
    const prices = this.pricesAt(duals);
    const bestBySource = indices(this.subproblem.fleet.sourceCount).map((source) =>
      this.pricer.bestDays(source, prices, deadline, count),
    );
    const parts = [
      ...activeBounds.map((bound, row) => (duals[row] === 0 ? 0 : bound * duals[row])),
      ...bestBySource.map((days, source) => -rows[firstVehicleRow + source].upper * (days.at(0)?.profit ?? 0)),
    ];
    const roundingError = 10 * TOLERANCE * sum(parts.map(Math.abs));
    return { bound: sum(parts) - roundingError, days: bestBySource.flat() };
  }

  private pricesAt(duals: Float64Array): DayPrices {
    const priceOf = (criterion: MinimizedCriterion): number =>
      Number(criterion === this.objective) / this.valuePerDay - duals[this.firstCapRow + CAPPED.indexOf(criterion)];
    const stopCounts = this.stopCountRows.map((rows) =>
      rows.flatMap((row) => {
        const { stopCount } = this.rows[row];
        return stopCount && duals[row] !== 0 ? { stopCount, dual: duals[row] } : [];
      }),
    );
    return {
      perUnit: duals,
      stopCounts,
      total: priceOf("total"),
      cost: priceOf("cost"),
      driving: priceOf("driving"),
      vehicles: priceOf("vehicles"),
    };
  }
}

function contributionOf(day: PricedDay, criterion: MinimizedCriterion): number {
  return DAY_SUMS[criterion]?.(day) ?? 0;
}
