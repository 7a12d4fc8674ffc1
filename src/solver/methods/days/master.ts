import type { Highs } from "highs";
import { indices, sum } from "../../../model/numbers";
import { tripsFor } from "../../../model/shuttle";
import { TOLERANCE } from "../../../model/tolerances";
import type { FleetAttempt } from "../../core/fleet";
import type { Work } from "../../core/work";
import { GrowingModel, type Solution } from "../../linear/growing";
import type { PricedDay, Pricer, Prices } from "./pricing";

const SUMS = ["total", "cost", "vehicles"] as const;
/** How much of the best prices so far goes into the next ones. It damps the swings of the duals (Wentges). */
const SMOOTHING = 0.7;
const DAYS_PER_SOURCE = 6;
/** A shortage of this part of a vehicle is none. */
const NO_SHORTAGE = 1e-6;

/**
 * The linear relaxation that mixes whole days of vehicles, by column generation. Its rows are the places' amounts, the
 * trips that each destination needs, the caps, and last the vehicles of each source.
 * For `latest` it minimises the vehicles that are lacking. Bounds come from the prices alone, never from HiGHS's word.
 */
export class Master {
  readonly days: PricedDay[] = [];
  solution: Solution | undefined;
  private readonly rows: { lower: number; upper: number }[];
  private readonly model: GrowingModel;
  private readonly firstDay: number;
  private readonly counts: number[];
  /** The duals that gave the best bound. */
  private centre: Float64Array;

  /** `unit` is about what a day adds to the criterion. */
  constructor(
    private readonly attempt: FleetAttempt,
    private readonly pricer: Pricer,
    highs: Highs,
    private readonly unit: number,
  ) {
    const { least, most, sourceCount, routes, vehicles } = attempt.fleet;
    const largestTrip = new Float64Array(least.length);
    for (const route of routes)
      for (const place of [route.source, sourceCount + route.destination])
        largestTrip[place] = Math.max(largestTrip[place], Math.min(route.capacity, route.most));
    this.counts = vehicles.map((count) => (count < Infinity ? count : least.length - sourceCount));
    // Where no source must send, a destination that gets too much can simply be sent less.
    const mustSend = sum(least.subarray(0, sourceCount)) > 0;
    const places = indices(least.length);
    this.rows = [
      ...places.map((k) => ({ lower: least[k] || -Infinity, upper: k < sourceCount || mustSend ? most[k] : Infinity })),
      ...places
        .slice(sourceCount)
        .map((k) => ({ lower: tripsFor(least[k], largestTrip[k] || Infinity), upper: Infinity })),
      ...SUMS.map((name) => ({
        lower: -Infinity,
        upper: attempt.caps.find(({ criterion }) => criterion === name)?.value ?? Infinity,
      })),
      ...this.counts.map((upper) => ({ lower: -Infinity, upper })),
    ];
    this.model = new GrowingModel(highs, this.rows);
    this.centre = new Float64Array(this.rows.length);
    const fine = attempt.criterion === "latest" ? 1 : 20;
    const slacks = this.rows.flatMap(({ lower }, row) => {
      if (row >= this.rows.length - sourceCount) return { row, sign: -1, cost: fine };
      return lower > 0 ? { row, sign: 1, cost: (2 * fine) / (largestTrip[row] || 1) } : [];
    });
    for (const { row, sign, cost } of slacks) this.model.add(cost, new Map([[row, sign]]));
    this.firstDay = slacks.length;
  }

  /** Generates days until `isEnough` accepts the bound and the relaxation's value, or they meet. Returns the bound. */
  *settle(deadline: number, isEnough: (bound: number, value: number) => boolean): Work<number> {
    const { model, days, unit } = this;
    days.forEach((day, k) => model.limit(this.firstDay + k, 0, day.latest <= deadline + TOLERANCE ? Infinity : 0));
    let { bound } = this.price(this.centre, deadline, 1);
    for (;;) {
      yield;
      const solution = (this.solution = model.solve());
      if (!solution || isEnough(bound * unit, solution.value * unit)) return bound * unit;
      const before = days.length;
      for (const weight of [SMOOTHING, SMOOTHING / 2, 0]) {
        const duals = solution.duals.map((dual, row) => weight * this.centre[row] + (1 - weight) * dual);
        const priced = this.price(duals, deadline, DAYS_PER_SOURCE);
        if (priced.bound > bound) [bound, this.centre] = [priced.bound, duals];
        for (const day of priced.days) this.admit(day, solution.duals);
        if (days.length > before) break;
      }
      if (days.length === before) return bound * unit;
    }
  }

  /** Whether the best prices so far show that no plan ends by the deadline. */
  rulesOut(deadline: number): boolean {
    return this.price(this.centre, deadline, 1).bound > NO_SHORTAGE;
  }

  /** Whether the days in hand, mixed in any parts, end by the deadline. */
  get isCovered(): boolean {
    return (this.solution?.value ?? Infinity) <= NO_SHORTAGE;
  }

  /** How much of each day the last solution takes. */
  shares(): Float64Array {
    return this.solution?.columns.subarray(this.firstDay) ?? new Float64Array(0);
  }

  dispose(): void {
    this.model.dispose();
  }

  private admit(day: PricedDay, duals: Float64Array): void {
    const { least, sourceCount } = this.attempt.fleet;
    const firstSum = 2 * least.length - sourceCount;
    const figures = { total: day.total, cost: day.cost, vehicles: 1, latest: 0, routes: 0 };
    const entries = new Map([
      [day.source, sum(day.stops.map(({ load }) => load))],
      ...day.stops.flatMap(({ route, load, trips }) => [
        [sourceCount + route.destination, load] as const,
        [least.length + route.destination, trips] as const,
      ]),
      ...SUMS.flatMap((name, k) =>
        this.rows[firstSum + k].upper < Infinity ? [[firstSum + k, figures[name]] as const] : [],
      ),
      [firstSum + SUMS.length + day.source, 1],
    ]);
    const cost = figures[this.attempt.criterion] / this.unit;
    if (cost - sum(Array.from(entries, ([row, entry]) => duals[row] * entry)) > -NO_SHORTAGE) return;
    this.model.add(cost, entries);
    this.days.push(day);
  }

  /** Lagrange's bound: what the rows are worth at these duals, less the most that every vehicle could gain. */
  private price(given: Float64Array, deadline: number, count: number): { bound: number; days: PricedDay[] } {
    const { fleet, criterion } = this.attempt;
    const places = fleet.least.length;
    const priced = this.rows.slice(0, -fleet.sourceCount);
    const sides = priced.map(({ lower, upper }, row) => (given[row] > 0 ? lower : upper));
    const duals = Float64Array.from(sides, (side, row) => (Number.isFinite(side) ? given[row] : 0));
    const [total, cost, vehicles] = SUMS.map(
      (name, k) => Number(name === criterion) / this.unit - duals[priced.length - SUMS.length + k],
    );
    const prices: Prices = { unit: duals, trip: duals.subarray(places), total, cost, vehicles };
    const best = this.counts.map((_, source) => this.pricer.bestDays(source, prices, deadline, count));
    const terms = [
      ...sides.map((side, row) => (duals[row] === 0 ? 0 : side * duals[row])),
      ...best.map((days, source) => -this.counts[source] * (days.at(0)?.gain ?? 0)),
    ];
    return { bound: sum(terms) - 10 * TOLERANCE * sum(terms.map(Math.abs)), days: best.flat() };
  }
}
