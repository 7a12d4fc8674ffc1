import { TOLERANCE } from "../../../model/tolerances";

/** A weighted count of the stops at one destination. */
export interface Tally {
  readonly destination: number;
  /** Two tallies with one name are the same. */
  readonly name: string;
  weightOf(source: number, load: number): number;
}

/** A stop of a day that the relaxation takes in part. */
export interface PartStop {
  readonly source: number;
  readonly load: number;
  readonly share: number;
}

/**
 * A rule that the stops at one destination keep, where parts of stops need not: their weights add up to 1 or more.
 * It is the mixed-integer rounding of "the loads add up to the amount", counted in loads of one size.
 */
export class Cut implements Tally {
  readonly name: string;
  private readonly rest: number;
  private readonly count: number;

  constructor(
    readonly destination: number,
    private readonly amount: number,
    private readonly size: number,
  ) {
    this.name = `${destination} in loads of ${size}`;
    this.count = Math.max(1, Math.ceil(amount / size - 1000 * TOLERANCE));
    this.rest = Math.min(size, amount - size * (this.count - 1));
  }

  weightOf(_: number, load: number): number {
    if (load >= this.amount) return 1;
    const full = Math.floor(load / this.size);
    return (full + Math.min(1, (load - full * this.size) / this.rest)) / this.count;
  }
}

/** A cut that is missed by less is not worth a row. */
const WORTHWHILE = 0.01;

/** The cut that these parts of stops miss by most, if any. */
export function mostMissed(destination: number, amount: number, stops: readonly PartStop[]): Cut | undefined {
  let [best, least] = [undefined as Cut | undefined, 1 - WORTHWHILE];
  for (const size of new Set(stops.map(({ load }) => load))) {
    const cut = new Cut(destination, amount, size);
    const weight = stops.reduce((total, { source, load, share }) => total + share * cut.weightOf(source, load), 0);
    if (weight < least) [best, least] = [cut, weight];
  }
  return best;
}
