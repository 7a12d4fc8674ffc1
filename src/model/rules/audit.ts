import { measure, type Figures } from "../criteria";
import { showApart } from "../format";
import { balancesOf, type Balance } from "../network/balances";
import { atMost, clean, sum } from "../numbers";
import type { Options } from "../options";
import { placesByProduct, wholeUnits, type Place } from "../places";
import type { Plan, Shipment } from "../plan";
import type { Problem } from "../problem";
import { replay, type TimedStop } from "../schedule/replay";
import { DRIFT } from "../tolerances";

/** A plan that is being checked, with what several rules need to know of it. */
export class Audit {
  /** For each product. */
  readonly places: readonly (readonly Place[])[];
  readonly whole: boolean;
  /** The rounding error that sums of fractional loads can gather. */
  private readonly epsilon: number;
  private cachedTrips?: readonly TimedStop[];
  private cachedFigures?: Figures;
  private cachedBalances?: readonly Balance[];

  /** `givenTravelTime` says which routes are closed, where `problem` has opened them to time a plan that uses them. */
  constructor(
    readonly problem: Problem,
    readonly options: Options,
    readonly plan: Plan,
    readonly givenTravelTime: Float64Array,
  ) {
    this.places = placesByProduct(problem, options);
    this.whole = wholeUnits(problem, options);
    this.epsilon = DRIFT * sum(this.places.flat().map((place) => place.least));
  }

  get trips(): readonly TimedStop[] {
    this.cachedTrips ??= replay(this.problem, this.plan);
    return this.cachedTrips;
  }

  get figures(): Figures {
    this.cachedFigures ??= measure(this.problem, this.plan);
    return this.cachedFigures;
  }

  /** For each product. */
  get balances(): readonly Balance[] {
    this.cachedBalances ??= balancesOf(this.problem, this.plan);
    return this.cachedBalances;
  }

  /** Compares quantities: exactly where they are whole. */
  isWithin(quantity: number, limit: number): boolean {
    return this.whole ? quantity <= limit : atMost(quantity - this.epsilon, limit);
  }

  inPacks(quantity: number): number {
    const { packSize } = this.problem;
    return packSize > 0 ? clean(quantity / packSize) : quantity;
  }

  /** Above 0, and whole where loads must be. */
  isLoad(quantity: number): boolean {
    return quantity > 0 && (!this.whole || Number.isInteger(this.inPacks(quantity)));
  }

  /** "Lublin sends 5 to Radom, but …". The quantity is shown with enough digits to tell it from `limit`. */
  shipmentFault({ source, destination, quantity }: Shipment, complaint: string, limit = 0): string {
    const load = quantity === 0 ? "nothing" : showApart(quantity, limit);
    return `${this.problem.sources[source]} sends ${load} to ${this.problem.destinations[destination]}, but ${complaint}.`;
  }
}
