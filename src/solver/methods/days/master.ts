import type { Highs } from "highs";
import { indices, sum } from "../../../model/numbers";
import { TOLERANCE } from "../../../model/tolerances";
import type { FleetAttempt } from "../../core/fleet";
import type { Work } from "../../core/work";
import { GrowingModel, type Solution } from "../../linear/growing";
import { Cut, mostMissed, type PartStop, type Tally } from "./cuts";
import type { PricedDay, Pricer } from "./pricing";

const SUMS = ["total", "cost", "vehicles"] as const;
/** How much of the best prices so far goes into the next ones. It damps the swings of the duals (Wentges). */
const SMOOTHING = 0.7;
const DAYS_PER_SOURCE = 6;
/** With more days than this for each place, the least promising are dropped. */
const DAYS_PER_PLACE = 8;
/** A shortage of this part of a vehicle is none. */
export const NO_SHORTAGE = 1e-6;

/**
 * The linear relaxation that mixes whole days of vehicles, by column generation. Its rows are the places' amounts, the
 * vehicles of each source, the caps and the cuts. For `latest` it minimises the vehicles that are lacking.
 * Bounds come from the prices alone, never from HiGHS's word.
 */
export class Master {
  private readonly model: GrowingModel;
  private solution: Solution | undefined;
  private readonly rows: { readonly lower: number; readonly upper: number; readonly tally?: Tally }[] = [];
  /** By destination, the rows of its tallies. */
  private readonly tallyRows: number[][];
  /** A column that is no day stands in, dearly, for what a row lacks. */
  private columns: (PricedDay | undefined)[] = [];
  private readonly firstFleet: number;
  private readonly firstCap: number;
  private readonly fine: number;
  /** The duals that gave the best bound. */
  private centre: Float64Array = new Float64Array(0);

  /** `unit` is about what a day adds to the criterion. */
  constructor(
    private readonly attempt: FleetAttempt,
    private readonly pricer: Pricer,
    highs: Highs,
    private readonly unit: number,
  ) {
    const { least, most, sourceCount, routes, vehicles, problem } = attempt.fleet;
    this.model = new GrowingModel(highs);
    this.fine = attempt.criterion === "latest" ? 1 : 20;
    this.firstFleet = least.length;
    this.firstCap = least.length + sourceCount;
    this.tallyRows = problem.destinations.map(() => []);
    const largestTrip = new Float64Array(least.length);
    for (const route of routes)
      for (const place of [route.source, sourceCount + route.destination])
        largestTrip[place] = Math.max(largestTrip[place], Math.min(route.capacity, route.most));
    // Where no source must send, a destination that gets too much can simply be sent less.
    const mustSend = sum(least.subarray(0, sourceCount)) > 0;
    least.forEach((amount, place) => {
      const upper = place < sourceCount || mustSend ? most[place] : Infinity;
      this.addRow(amount || -Infinity, upper, amount > 0 ? (largestTrip[place] || 1) / 2 : 0);
    });
    for (const count of vehicles) this.addRow(-Infinity, count < Infinity ? count : problem.destinations.length, -1);
    for (const name of SUMS)
      this.addRow(-Infinity, attempt.caps.find(({ criterion }) => criterion === name)?.value ?? Infinity, 0);
    problem.destinations.forEach((_, destination) => {
      const [amount, size] = [least, largestTrip].map((amounts) => amounts[sourceCount + destination]);
      if (size > 0 && amount > size) this.limit(new Cut(destination, amount, size), 1, Infinity);
    });
  }

  /** Generates days and cuts until `isEnough` accepts the bound and the value, or they meet. Returns the bound. */
  *settle(deadline: number, isEnough: (bound: number, value: number) => boolean): Work<number> {
    const { unit } = this;
    this.drop((day) => day.latest > deadline + TOLERANCE);
    let { bound } = this.price(this.centre, deadline, 1);
    for (;;) {
      yield;
      const solution = (this.solution = this.model.solve());
      if (!solution || isEnough(bound * unit, solution.value * unit)) return bound * unit;
      let fresh: PricedDay[] = [];
      for (const weight of solution.value <= NO_SHORTAGE ? [] : [SMOOTHING, SMOOTHING / 2, 0]) {
        const duals = solution.duals.map((dual, row) => weight * (this.centre[row] ?? 0) + (1 - weight) * dual);
        const priced = this.price(duals, deadline, DAYS_PER_SOURCE);
        if (priced.bound > bound) [bound, this.centre] = [priced.bound, duals];
        fresh = priced.days.filter((day) => this.reducedCost(day, solution.duals) < -NO_SHORTAGE);
        if (fresh.length > 0) break;
      }
      const cuts = fresh.length === 0 || solution.value - bound < 0.01 * solution.value ? this.missedCuts() : [];
      if (fresh.length + cuts.length === 0) return bound * unit;
      const days = solution.reducedCosts.filter((_, column) => this.columns[column]);
      if (days.length > DAYS_PER_PLACE * this.firstFleet) {
        const worst = Math.max(NO_SHORTAGE, days.sort()[days.length >> 1]);
        this.drop((_, column) => solution.reducedCosts[column] > worst);
      }
      for (const cut of cuts) this.limit(cut, 1, Infinity);
      for (const day of fresh) {
        this.model.addColumn(this.costOf(day), this.entriesOf(day));
        this.columns.push(day);
      }
    }
  }

  /** Whether the best prices so far show that no plan ends by the deadline. */
  rulesOut(deadline: number): boolean {
    return this.price(this.centre, deadline, 1).bound > NO_SHORTAGE;
  }

  /** The same by the latest prices. Long before they settle one deadline, they rule out sooner ones. */
  rulesOutMeanwhile(deadline: number): boolean {
    return this.price(this.solution?.duals ?? this.centre, deadline, 1).bound > NO_SHORTAGE;
  }

  /** By destination, the stops of the days that the last solution takes. */
  partStops(): PartStop[][] {
    const stopsAt = this.tallyRows.map((): PartStop[] => []);
    this.columns.forEach((day, column) => {
      const share = this.solution?.columns[column] ?? 0;
      if (!day || share <= NO_SHORTAGE) return;
      for (const { route, high } of day.stops)
        stopsAt[route.destination].push({ source: day.source, load: high, share });
    });
    return stopsAt;
  }

  /** Keeps a tally between two values. Returns those that it had to keep before. */
  limit(tally: Tally, lower: number, upper: number): [number, number] {
    const row = this.rowOf(tally) ?? this.addTally(tally);
    const before = this.rows[row];
    this.rows[row] = { lower, upper, tally };
    this.model.limitRow(row, lower, upper);
    return [before.lower, before.upper];
  }

  dispose(): void {
    this.model.dispose();
  }

  private drop(isUnwanted: (day: PricedDay, column: number) => boolean): void {
    const unwanted = new Set(this.columns.flatMap((day, column) => (day && isUnwanted(day, column) ? column : [])));
    if (unwanted.size > 0) this.model.removeColumns([...unwanted]);
    this.columns = this.columns.filter((_, column) => !unwanted.has(column));
  }

  /** One fine buys `relief` of what the row lacks. */
  private addRow(lower: number, upper: number, relief: number, entries?: Map<number, number>): number {
    this.model.addRow(lower, upper, entries);
    const row = this.rows.push({ lower, upper }) - 1;
    if (relief !== 0) {
      this.model.addColumn(this.fine, new Map([[row, relief]]));
      this.columns.push(undefined);
    }
    return row;
  }

  private rowOf({ destination, name }: Tally): number | undefined {
    return this.tallyRows[destination].find((row) => this.rows[row].tally?.name === name);
  }

  private addTally(tally: Tally): number {
    const entries = new Map<number, number>();
    this.columns.forEach((day, column) => {
      const stop = day?.stops.find(({ route }) => route.destination === tally.destination);
      if (stop) entries.set(column, tally.weightOf(stop.route.source, stop.high));
    });
    const row = this.addRow(-Infinity, Infinity, 0.3, entries);
    this.tallyRows[tally.destination].push(row);
    return row;
  }

  private missedCuts(): Cut[] {
    const { least, sourceCount } = this.attempt.fleet;
    return this.partStops().flatMap((stops, destination) => {
      const amount = least[sourceCount + destination];
      const cut = amount > 0 ? mostMissed(destination, amount, stops) : undefined;
      return cut && this.rowOf(cut) === undefined ? cut : [];
    });
  }

  private costOf({ total, cost }: PricedDay): number {
    return { total, cost, vehicles: 1, latest: 0, routes: 0 }[this.attempt.criterion] / this.unit;
  }

  private entriesOf({ source, stops, total, cost }: PricedDay): Map<number, number> {
    const entries = new Map([[source, sum(stops.map(({ load }) => load))]]).set(this.firstFleet + source, 1);
    [total, cost, 1].forEach((figure, k) => {
      if (this.rows[this.firstCap + k].upper < Infinity) entries.set(this.firstCap + k, figure);
    });
    for (const { route, load, high } of stops) {
      entries.set(this.attempt.fleet.sourceCount + route.destination, load);
      for (const row of this.tallyRows[route.destination])
        entries.set(row, this.rows[row].tally?.weightOf(source, high) ?? 0);
    }
    return entries;
  }

  private reducedCost(day: PricedDay, duals: Float64Array): number {
    return this.costOf(day) - sum(Array.from(this.entriesOf(day), ([row, entry]) => duals[row] * entry));
  }

  /** Lagrange's bound: what the rows are worth at these duals, less the most that every vehicle could gain. */
  private price(given: Float64Array, deadline: number, count: number): { bound: number; days: PricedDay[] } {
    const { rows, firstFleet, firstCap } = this;
    const sides = rows.map(({ lower, upper }, row) => (given[row] > 0 ? lower : upper));
    const duals = Float64Array.from(sides, (side, row) =>
      Number.isFinite(side) && (row < firstFleet || row >= firstCap) ? (given[row] ?? 0) : 0,
    );
    const [total, cost, vehicles] = SUMS.map(
      (name, k) => Number(name === this.attempt.criterion) / this.unit - duals[firstCap + k],
    );
    const tallies = this.tallyRows.map((own) =>
      own.flatMap((row) => (rows[row].tally && duals[row] !== 0 ? { tally: rows[row].tally, price: duals[row] } : [])),
    );
    const best = indices(firstCap - firstFleet).map((source) =>
      this.pricer.bestDays(source, { unit: duals, tallies, total, cost, vehicles }, deadline, count),
    );
    const terms = [
      ...sides.map((side, row) => (duals[row] === 0 ? 0 : side * duals[row])),
      ...best.map((days, source) => -rows[firstFleet + source].upper * (days.at(0)?.gain ?? 0)),
    ];
    return { bound: sum(terms) - 10 * TOLERANCE * sum(terms.map(Math.abs)), days: best.flat() };
  }
}
