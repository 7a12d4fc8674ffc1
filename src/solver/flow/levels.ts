import { sum } from "../../model/numbers";
import { DRIFT } from "../../model/tolerances";

/** What a destination needs, and the range in which its amount is known to lie. */
export interface Claim {
  readonly need: number;
  low: number;
  high: number;
}

/**
 * The most equal shares of a total, as water would find them. Whole packs go first to the least share, and among equal
 * shares to the least need, which gains most by one. Where that leaves a tie, the tied have one more in the second list.
 */
export function levelsFor(claims: readonly Claim[], total: number, whole: boolean): [number[], number[]] {
  const at = (share: number): number[] =>
    claims.map(({ need, low, high }) => Math.max(low, Math.min(high, whole ? Math.ceil(share * need) : share * need)));
  let share = 1;
  if (sum(at(share)) > total) {
    share = 0;
    for (let step = 1 / 2; share + step > share && step > DRIFT ** 2; step /= 2)
      if (sum(at(share + step)) <= total) share += step;
  }
  if (!whole) return [at(share), at(share)];
  // Rounding may part equal shares, so the last packs are given out one kind of claim at a time.
  for (let low = at(share * (1 - DRIFT)); ;) {
    const isBefore = (a: number, b: number): boolean =>
      (low[a] / claims[a].need - low[b] / claims[b].need || claims[a].need - claims[b].need) < 0;
    const open = [...claims.keys()].filter((k) => low[k] < claims[k].high);
    if (open.length === 0 || sum(low) >= total) return [low, low];
    const first = open.reduce((best, k) => (isBefore(k, best) ? k : best));
    const high = low.slice();
    for (const k of open) if (!isBefore(first, k)) high[k]++;
    if (sum(high) > total) return [low, high];
    low = high;
  }
}
