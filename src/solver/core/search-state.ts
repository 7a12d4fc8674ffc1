import { atMost, toleranceAt } from "../../model/numbers";
import type { Plan } from "../../model/plan";
import { DRIFT, NEGLIGIBLE, RESCALE_AFTER, ROUNDING, STEP_SLACK } from "../../model/tolerances";

/** What a search minimises, and when it may stop. */
export interface SearchSettings {
  readonly score: (plan: Plan) => number;
  readonly allows: (plan: Plan) => boolean;
  /** The best value is `offset` plus a multiple of `step`. A step of 0 says nothing. */
  readonly offset: number;
  readonly step: number;
  /** Plans above this value are of no use. */
  readonly wanted?: number;
  /** Any wanted plan ends the search. */
  readonly stopsAtFirstWanted?: boolean;
  /** The value that the search began with. Set it only where the caller restarts a search that `needsRescaling`. */
  readonly scale?: number;
  readonly onPlan?: (plan: Plan) => void;
  readonly onBound?: (bound: number) => void;
}

/**
 * The best plan and the lower bound of one subproblem, shared by every algorithm that works on it. Algorithms report
 * through `offer` and `raiseBound`, whose callbacks pass each gain on to the incumbent or to an enclosing search.
 */
export class SearchState {
  plan: Plan | undefined;
  value = Infinity;
  /** No plan is below this. */
  bound = 0;

  constructor(readonly settings: SearchSettings) {}

  /** Only plans up to this value are still worth finding. */
  get cutoff(): number {
    const { offset, step, wanted = Infinity } = this.settings;
    const below = this.plan ? this.value - toleranceAt(this.value) / 2 : Infinity;
    // The best plan need not be a vertex, so its own value can lie between two steps.
    const better =
      step > 0 ? Math.min(below, offset + step * (Math.ceil((below - offset) / step) - 1 + 10 * STEP_SLACK)) : below;
    return Math.min(better, wanted + toleranceAt(wanted) / 2);
  }

  get hasWantedPlan(): boolean {
    return this.plan !== undefined && atMost(this.value, this.settings.wanted ?? Infinity);
  }

  /** The value has fallen so far that the search must start again. What it has proven is not to be relied on. */
  get needsRescaling(): boolean {
    return this.value * RESCALE_AFTER < (this.settings.scale ?? -Infinity);
  }

  /** The least difference that a proof must not miss. */
  get resolution(): number {
    return Math.max(this.settings.step, NEGLIGIBLE);
  }

  /** Nothing is left to search: the gap is closed, no wanted plan exists, one was found and will do, or a restart is due. */
  get isFinished(): boolean {
    if (this.needsRescaling || (this.settings.stopsAtFirstWanted && this.hasWantedPlan)) return true;
    return (
      this.bound > this.cutoff || this.bound === Infinity || (this.plan !== undefined && atMost(this.value, this.bound))
    );
  }

  /** Keeps the plan if it is allowed and better than the best one. */
  offer(plan: Plan): void {
    const value = this.settings.score(plan);
    if (value >= this.value || !this.settings.allows(plan)) return;
    this.plan = plan;
    this.value = value;
    this.settings.onPlan?.(plan);
  }

  /** Records a lower bound on all plans that beat the best one. It is rounded up to the next step. */
  raiseBound(bound: number): void {
    const { offset, step, onBound } = this.settings;
    if (step > 0 && bound < Infinity) {
      const steps = (bound - DRIFT * Math.abs(bound) - offset) / step;
      bound = Math.max(bound, offset + step * Math.ceil(steps - STEP_SLACK));
    }
    bound = Math.min(bound, this.value);
    if (!(bound > this.bound)) return;
    this.bound = bound;
    onBound?.(bound);
  }

  /** Records that no plan is at or below `value`, other than the best one known. */
  ruleOut(value: number): void {
    if (value >= this.cutoff && this.hasWantedPlan) this.raiseBound(this.value);
    else
      this.raiseBound(
        value + Math.max(Number.MIN_VALUE, ROUNDING * Math.abs(value), 2 * STEP_SLACK * this.settings.step),
      );
  }
}
