// Shortage allocation by trial solves, for the rules that flows do not see.

import { atMost, sum } from "../model/numbers";
import type { Options } from "../model/options";
import { wholeUnits } from "../model/places";
import type { Plan } from "../model/plan";
import type { Problem, Quota } from "../model/problem";
import { boundsForAmounts, Service } from "../model/quotas";
import { isSolved } from "../model/result";
import { Incumbent } from "../solver/core/incumbent";
import { timeAfterShare, type Runtime } from "../solver/core/subproblem";
import { feasibilityTrial } from "../solver/engines/feasibility-trial";
import { waterFill } from "../solver/flow/shortage/water-filling";
import { solveWithoutDiagnosis } from "../solver/solve";
import { deliveryAsProfit } from "./delivery-as-profit";

/** A trial that finds no plan may take this part of the time that is left. */
export const TRIAL_SHARE = 0.15;
/** The classes that are still to be served share this part of the time for their solves as a profit. */
const PROFIT_SHARE = 0.7;
/** A proof of fair shares takes a trial for each share, so it is tried only where their quotas have up to this many terms. */
const MAX_PROOF_TERMS = 1000;

/** The best service in a relaxation, which no plan beats, and the problem whose plans give as good a one. */
export interface IdealShares {
  readonly allocated: Problem;
  readonly ideal: Service;
  /** With products, the best service if any could stand in for another. It sees the limits that they share. */
  readonly pooled?: Service;
}

export async function anyPlan(
  problem: Problem,
  options: Options,
  runtime: Runtime,
  part: number,
): Promise<Plan | "none" | "unknown"> {
  const endsAt = timeAfterShare(runtime, part);
  const result = await solveWithoutDiagnosis(feasibilityTrial(problem, options), { ...runtime, endsAt });
  if (isSolved(result)) return result.plan;
  return result.status === "infeasible" ? "none" : "unknown";
}

/** Looks for the best amounts that have a plan, and reports each gain. Amounts are in packs, by destination. */
export class AllocationSearch {
  private best: Service;
  /** What flows would deliver. No plan does better. */
  private readonly ideal: Service;
  private readonly pooled: Service | undefined;
  /** The class of priority that is being served. Those before it keep what they have. */
  private turn = 0;

  constructor(
    private readonly problem: Problem,
    private readonly options: Options,
    private readonly runtime: Runtime,
    { start, ideal, pooled }: IdealShares & { readonly start: Plan },
    private readonly report: (allocated: Problem) => void,
  ) {
    this.best = new Service(problem, options, start);
    this.ideal = ideal;
    this.pooled = pooled;
    report(this.result(false));
  }

  /** `isIdealRefuted` says that the flows' own allocation was shown to have no plan. */
  async run(isIdealRefuted: boolean): Promise<Problem> {
    const whole = wholeUnits(this.problem, this.options);
    const { classes } = this.ideal;
    const isFair = this.options.shortage === "fair";
    let isProven = true;
    for (this.turn = 0; this.turn < classes.length; this.turn++) {
      if (isFair) {
        await this.equalizeShares(whole);
        await this.maximizeTotal(this.mostForClass(), this.best.classes[this.turn].served);
        continue;
      }
      if (await this.maximizeAsProfit()) continue;
      const top = this.mostForClass();
      // With one class, the flows' total has been tried already.
      const isTried = classes.length === 1 && atMost(this.ideal.total, top);
      // Bisection would only come near a fractional total that the products' shared limits allow.
      if (this.pooled && !isTried) await this.attemptForClass([classes[this.turn].totalQuota(top)]);
      const isSettled = await this.maximizeTotal(isTried ? top - classes[0].resolution : top);
      isProven &&=
        atMost(top, this.best.classes[this.turn].total) || (whole && isSettled && (isIdealRefuted || !isTried));
    }
    return this.result(isFair ? whole && (await this.proveShares()) : isProven);
  }

  /** Flows bound the total of this class and those before it, so it can have what those fail to get. */
  private mostForClass(): number {
    const totalOf = ({ classes }: Service, count: number): number =>
      sum(classes.slice(0, count).map(({ total }) => total));
    const bounds = [this.ideal, this.pooled ?? this.ideal].map((each) => totalOf(each, this.turn + 1));
    const left = Math.min(...bounds) - totalOf(this.best, this.turn);
    return Math.min(left, sum(this.ideal.classes[this.turn].needs));
  }

  /** Progressive filling, a heuristic here: raises the least share, fixes the destination that blocks it, and repeats. */
  private async equalizeShares(whole: boolean): Promise<void> {
    const { needs, resolution } = this.ideal.classes[this.turn];
    const endsAt = timeAfterShare(this.runtime, 0.7);
    const claims = needs.map((need) => ({ need, low: 0, high: need }));
    const amountsFor = (total: number): number[] => {
      const [low, high] = waterFill(claims, total, whole);
      let spare = total - sum(low);
      return low.map((amount, j) => (high[j] > amount && spare-- > 0 ? high[j] : amount));
    };
    for (let isFirst = true; Date.now() < endsAt && claims.some(({ low, high }) => low < high); isFirst = false) {
      const top = Math.min(this.mostForClass(), sum(claims.map(({ high }) => high)));
      // After the first time, the next destination to block is seldom far off.
      const { reached } = await this.largest(sum(claims.map(({ low }) => low)), top, isFirst, async (total) => {
        const found = await this.attemptForClass([], amountsFor(total));
        return typeof found === "object" ? total : found;
      });
      const kept = amountsFor(reached);
      const next = amountsFor(reached + resolution);
      claims.forEach((claim, j) => {
        claim.low = kept[j];
        if (next[j] > kept[j] || reached + resolution > top) claim.high = kept[j];
      });
    }
  }

  /** Raises the class's total, with at least `amounts` for each. Says whether no larger total up to `top` has a plan. */
  private async maximizeTotal(top: number, amounts?: readonly number[]): Promise<boolean> {
    const start = this.best.classes[this.turn];
    const { isSettled } = await this.largest(start.total, top, true, async (total) => {
      const found = await this.attemptForClass([start.totalQuota(total)], amounts);
      return typeof found === "object" ? found.classes[this.turn].total : found;
    });
    return isSettled;
  }

  /** Raises the class's total in one solve, where that can be done. Says whether the total is then proven. */
  private async maximizeAsProfit(): Promise<boolean> {
    const { best, options, runtime, turn } = this;
    const required = this.requiring(best.quotasToMatch(turn), undefined, best.plan);
    const earning = deliveryAsProfit(required, best.classes[turn].needs);
    if (!earning) return false;
    const incumbent = new Incumbent(earning, { ...options, minimize: "profit", tieBreakers: [], method: "auto" });
    const endsAt = timeAfterShare(runtime, PROFIT_SHARE / (best.classes.length - turn));
    const result = await solveWithoutDiagnosis(incumbent, { ...runtime, endsAt });
    if (isSolved(result)) this.offer(result.plan);
    return result.status === "optimal";
  }

  /** Asks for a fairer plan, share by share from the least, and says whether it is proven that there is none. */
  private async proveShares(): Promise<boolean> {
    let step = 0;
    while (this.best.termCount <= MAX_PROOF_TERMS) {
      const known = this.best;
      const quotas = known.quotasToBeat(step);
      if (!quotas) return true;
      const found = await this.attempt(quotas);
      if (found === "none") step++;
      else if (this.best === known) break;
    }
    return false;
  }

  /** The largest total that a trial reaches, by bisection or by doubling steps. It is settled if every failure was proven. */
  private async largest(
    reached: number,
    top: number,
    bisects: boolean,
    trial: (total: number) => Promise<number | "none" | "unknown">,
  ): Promise<{ reached: number; isSettled: boolean }> {
    const { resolution } = this.ideal.classes[this.turn];
    let isSettled = true;
    for (let stride = bisects ? Infinity : 1; top - reached >= resolution; stride *= 2) {
      if (Date.now() > this.runtime.endsAt - 20) return { reached, isSettled: false };
      const total = reached + resolution * Math.min(stride, Math.ceil((top - reached) / resolution / 2));
      const outcome = await trial(total);
      if (typeof outcome === "number") reached = Math.max(total, outcome);
      else top = total - resolution;
      isSettled &&= outcome !== "unknown";
    }
    return { reached, isSettled };
  }

  /** As `attempt`, while the earlier classes keep their totals or, for fair shares, their amounts. */
  private attemptForClass(
    quotas: readonly Quota[],
    amounts?: readonly number[],
  ): Promise<Service | "none" | "unknown"> {
    if (!amounts) return this.attempt([...this.best.quotasToMatch(this.turn), ...quotas]);
    const earlier = this.best.classes.slice(0, this.turn);
    return this.attempt(
      quotas,
      amounts.map((amount, j) => amount + sum(earlier.map(({ served }) => served[j]))),
    );
  }

  /** Solves for a plan with these quotas and amounts, and keeps it if it is the best so far. */
  private async attempt(quotas: readonly Quota[], amounts?: readonly number[]): Promise<Service | "none" | "unknown"> {
    const { problem, options, runtime, best, ideal } = this;
    // The flows' plan has no trips, from which itineraries could start.
    const start = best.plan.length > 0 || problem.hasItineraries ? best.plan : ideal.plan;
    const plan = await anyPlan(this.requiring(quotas, amounts, start), options, runtime, TRIAL_SHARE);
    return typeof plan === "object" ? this.offer(plan) : plan;
  }

  private offer(plan: Plan): Service {
    const found = new Service(this.problem, this.options, plan);
    if (found.isBetterThan(this.best)) {
      this.best = found;
      this.report(this.result(false));
    }
    return found;
  }

  /** Unproven fair shares are kept destination by destination, which is far easier to search than their quotas. */
  private result(isProven: boolean): Problem {
    const { best } = this;
    return this.options.shortage === "fair" && !isProven
      ? this.requiring([], best.served, best.plan, true)
      : this.requiring(best.quotasToMatch(), undefined, best.plan, !isProven);
  }

  private requiring(
    quotas: readonly Quota[],
    amounts: readonly number[] | undefined,
    plan: Plan,
    isUnproven = false,
  ): Problem {
    const { problem, options } = this;
    return { ...problem, allocation: { ...boundsForAmounts(problem, options, amounts), quotas, plan, isUnproven } };
  }
}
