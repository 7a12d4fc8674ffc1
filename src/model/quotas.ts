// Which of two plans shares a shortage better, stated as linear conditions that any solver can be asked to meet.

import { atMost, clean, largest, roundDown, sum } from "./numbers";
import type { Options } from "./options";
import { placesByProduct, wholeUnits } from "./places";
import type { Plan } from "./plan";
import { priorityClasses } from "./priority";
import { packOf, type Problem, type Quota, type ShortageAllocation } from "./problem";
import { receivedIn } from "./shortage";

/** Fractional amounts count as better only by this part of the demand. */
const SHORTAGE_RESOLUTION = 1e-4;

/** What counts towards a quota, from the packs that each destination receives. */
export function countedFor({ ceilings, weights }: Omit<Quota, "least">, received: ArrayLike<number>): number {
  return sum(ceilings.map((ceiling, j) => weights[j] * Math.min(ceiling, received[j])));
}

/** The problem in which no destination has to get anything, but for these quotas. */
export function withOptionalDemand(problem: Problem, options: Options, quotas: readonly Quota[] = []): Problem {
  return { ...problem, allocation: { ...boundsForAmounts(problem, options), quotas } };
}

/** The places' own bounds, but the destinations must get only these packs, or nothing. They are listed as in a quota. */
export function boundsForAmounts(
  problem: Problem,
  options: Options,
  amounts: readonly number[] = [],
): Pick<ShortageAllocation, "least" | "most"> {
  const m = problem.sources.length;
  const n = problem.destinations.length;
  const byProduct = placesByProduct({ ...problem, allocation: undefined }, options);
  const least = byProduct.flatMap((places, product) =>
    places.map((place, k) => (k < m ? place.least : (amounts[product * n + k - m] ?? 0))),
  );
  return { least, most: byProduct.flat().map((place) => place.most) };
}

export function asUnproven(allocated: Problem): Problem {
  return { ...allocated, allocation: allocated.allocation && { ...allocated.allocation, isUnproven: true } };
}

/**
 * How well a plan serves the demand: each class of priority before the next. What a destination receives beyond its need
 * counts for nothing. With products, each product at each destination is a need of its own.
 */
export class Service {
  /** By destination, in packs: what it needs, and how much of that it gets. */
  readonly needs: readonly number[];
  readonly served: readonly number[];
  readonly total: number;
  /** In the order in which they are served. */
  readonly classes: readonly ClassService[];

  /** `received` stands in for the plan's own amounts, for a relaxation that has no plan. */
  constructor(
    problem: Problem,
    options: Options,
    readonly plan: Plan,
    received = receivedIn(problem, plan),
  ) {
    const byProduct = placesByProduct({ ...problem, allocation: undefined }, options);
    const whole = wholeUnits(problem, options);
    this.needs = byProduct.flatMap((places) => places.slice(problem.sources.length).map(({ least }) => least));
    this.served = received.map((amount, j) => Math.min(this.needs[j], clean(amount / packOf(problem))));
    this.total = sum(this.served);
    this.classes = priorityClasses(problem).map((members) => {
      const isMember = new Set(members);
      const own = (amounts: readonly number[]): number[] =>
        amounts.map((amount, j) => (isMember.has(j % problem.destinations.length) ? amount : 0));
      return new ClassService(own(this.needs), own(this.served), whole, options.shortage === "fair");
    });
  }

  get isComplete(): boolean {
    return this.classes.every(({ isComplete }) => isComplete);
  }

  /** The number of terms in `quotasToMatch`. */
  get termCount(): number {
    return sum(this.classes.map(({ termCount }) => termCount));
  }

  isBetterThan(other: Service): boolean {
    const own = this.classes.flatMap(({ merits }) => merits);
    const theirs = other.classes.flatMap(({ merits }) => merits);
    const decisive = own.findIndex((value, k) => !atMost(value, theirs[k]) || !atMost(theirs[k], value));
    return decisive >= 0 && own[decisive] > theirs[decisive];
  }

  /**
   * A plan that meets these is no worse for the first `count` classes. If this one is the best, they are met by exactly
   * the plans that are as good.
   */
  quotasToMatch(count = this.classes.length): Quota[] {
    return this.classes.slice(0, count).flatMap((each) => each.quotasToMatch());
  }

  /** The quotas of a better plan, or nothing past the last step. Every better plan meets those of some step. */
  quotasToBeat(step: number): Quota[] | undefined {
    let ownStep = step;
    for (const [k, each] of this.classes.entries()) {
      if (ownStep < each.stepCount) return [...this.quotasToMatch(k), ...each.quotasToBeat(ownStep)];
      ownStep -= each.stepCount;
    }
    return undefined;
  }
}

/**
 * How well a plan serves one class. Amounts are in packs, by destination, and 0 outside the class.
 *
 * Fairness is the lexicographic order of the sorted shares. A plan is at least as fair as this one if, for each of this
 * one's shares, its own add up to as much when they are cut off there (Ogryczak and Śliwiński 2006).
 */
class ClassService {
  readonly total: number;
  /** The least gain in the total that counts. */
  readonly resolution: number;
  /** Of the destinations that need something, least first. */
  private readonly shares: readonly number[];

  constructor(
    readonly needs: readonly number[],
    readonly served: readonly number[],
    private readonly whole: boolean,
    private readonly isFair: boolean,
  ) {
    this.total = sum(served);
    this.resolution = whole ? 1 : SHORTAGE_RESOLUTION * sum(needs) || 1;
    this.shares = needs.flatMap((need, j) => (need > 0 ? served[j] / need : [])).sort((a, b) => a - b);
  }

  get isComplete(): boolean {
    return this.shares.every((share) => atMost(1, share));
  }

  get termCount(): number {
    return this.needs.filter(Boolean).length * (this.isFair ? this.distinctShares().length : 1);
  }

  /** Larger is better, entry by entry. */
  get merits(): readonly number[] {
    return this.isFair ? this.shares : [this.total];
  }

  /** The number of steps that `quotasToBeat` has. */
  get stepCount(): number {
    return this.isFair ? this.distinctShares().filter((share) => !atMost(1, share)).length : Number(!this.isComplete);
  }

  totalQuota(least: number): Quota {
    return { ceilings: this.needs, weights: this.needs.map(() => 1), least };
  }

  quotasToMatch(): Quota[] {
    if (!this.isFair) return [this.totalQuota(this.total)];
    return this.distinctShares().flatMap((share) => (share > 0 ? this.shareQuota(share) : []));
  }

  /** For fair shares, step k keeps the k least of the distinct shares, and leaves fewer destinations with the next. */
  quotasToBeat(step: number): Quota[] {
    if (!this.isFair) return [this.totalQuota(this.total + this.resolution)];
    const shares = this.distinctShares();
    const share = shares[step];
    const next = this.whole
      ? Math.min(...this.needs.map((need) => (roundDown(share * need) + 1) / need))
      : Math.min(share + SHORTAGE_RESOLUTION, shares.at(step + 1) ?? 1);
    const kept = shares.slice(0, step + 1).flatMap((each) => (each > 0 ? this.shareQuota(each) : []));
    // A little less than the whole gain is asked for, so that rounding error shuts out no plan.
    return [...kept, this.shareQuota(next, 0.9 * (next - share))];
  }

  private distinctShares(): number[] {
    return this.shares.filter((share, k) => k === 0 || !atMost(share, this.shares[k - 1]));
  }

  /** The shares, each cut off at `share`, add up to this plan's and `gain`. It is scaled so that a pack counts at least 1. */
  private shareQuota(share: number, gain = 0): Quota {
    const scale = largest(this.needs);
    const ceilings = this.needs.map((need) => clean(share * need));
    const weights = this.needs.map((need) => (need > 0 ? scale / need : 0));
    return { ceilings, weights, least: countedFor({ ceilings, weights }, this.served) + scale * gain };
  }
}
