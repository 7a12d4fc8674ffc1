import { bigNumberNotes } from "../../model/big-numbers";
import { measure, objectiveValue, trivialBound, type Criterion, type Figures } from "../../model/criteria";
import { fleetNotes } from "../../model/fleet";
import { networkNotes } from "../../model/network/notes";
import { atMost } from "../../model/numbers";
import { criteriaInOrder, type Options } from "../../model/options";
import type { Plan } from "../../model/plan";
import { priorityNotes } from "../../model/priority";
import type { Problem } from "../../model/problem";
import { OUT_OF_TIME, type CriterionResult, type Result } from "../../model/result";
import { planFaults } from "../../model/rules/rules";
import { tellingBound } from "./telling-bound";

/**
 * A plan, a lower bound on a criterion's `objectiveValue`, or a note for the analyst. The level is a criterion's
 * position in the order, from 0.
 */
export type IncumbentUpdate =
  { readonly plan: Plan } | { readonly level: number; readonly bound: number } | { readonly note: string };

export const UNSETTLED = "The numbers span too many orders of magnitude for a proof. The plan itself has been checked.";
export const TOO_LARGE = "The problem is too large for a proof, so the plan was improved by local search.";

const UNPROVEN_ALLOCATION =
  "This is the best way found to share the shortage within the budget, the vehicles and the other rules. A better one may exist.";

export interface MeasuredPlan {
  readonly plan: Plan;
  readonly figures: Figures;
}

/**
 * The best plan so far, and a lower bound for each criterion. Each thread keeps a copy and sends its updates to the
 * others, so that a solve can be ended at any moment.
 */
export class Incumbent {
  readonly criteria: readonly Criterion[];
  best: MeasuredPlan | undefined;
  /** Criteria are proven in their order, so this is also the level of the first open one. */
  provenCount = 0;
  /** Each holds for the plans that are optimal on the criteria before it. */
  private readonly bounds: number[];
  private readonly notes = new Set<string>();

  constructor(
    readonly problem: Problem,
    readonly options: Options,
    private readonly onPublish: (update: IncumbentUpdate) => void = () => undefined,
  ) {
    this.criteria = criteriaInOrder(options);
    this.bounds = this.criteria.map((criterion) => objectiveValue(criterion, trivialBound(criterion)));
    if (problem.allocation?.plan) this.update({ plan: problem.allocation.plan });
    if (problem.startPlan) this.update({ plan: problem.startPlan });
  }

  /** The criterion at this level, and each before it, has a lower bound that meets the best plan's value. */
  isProven(level: number): boolean {
    return level < this.provenCount;
  }

  /** Applies an update that this thread found, and sends it to the others if it changed anything. */
  publish(update: IncumbentUpdate): void {
    if (this.update(update)) this.onPublish(update);
  }

  /**
   * Applies an update without sending it on, and returns false for a plan or bound that it rejects. A plan counts only
   * after it has been checked against the problem. This is the one place where a criterion becomes proven.
   */
  update(update: IncumbentUpdate): boolean {
    if ("note" in update) this.notes.add(update.note);
    else if ("bound" in update) {
      if (update.bound <= this.bounds[update.level]) return false;
      this.bounds[update.level] = update.bound;
    } else {
      const figures = measure(this.problem, update.plan);
      if (!this.isBetter(figures) || planFaults(this.problem, this.options, update.plan).length > 0) return false;
      this.best = { plan: update.plan, figures };
    }
    while (this.isGapClosed(this.provenCount)) this.provenCount++;
    return true;
  }

  result(): Result {
    if (!this.best) return OUT_OF_TIME;
    const { plan, figures } = this.best;
    const { allocation } = this.problem;
    const criteria = this.criteria.map((criterion, level): CriterionResult => {
      const value = figures[criterion];
      if (allocation?.isUnproven) return { criterion, state: "feasible", value, bound: trivialBound(criterion) };
      if (this.isProven(level)) return { criterion, state: "optimal", value, bound: value };
      return {
        criterion,
        state: level === this.provenCount ? "feasible" : "skipped",
        value,
        bound: tellingBound(this.problem, criterion, value, objectiveValue(criterion, this.bounds[level])),
      };
    });
    // One algorithm may have proven what another could not.
    const outdated = this.provenCount < criteria.length ? [] : [UNSETTLED, TOO_LARGE];
    const current = [...this.notes].filter((note) => !outdated.includes(note));
    const notes = [
      ...fleetNotes(this.problem, this.options),
      ...priorityNotes(this.problem, this.options, plan),
      ...networkNotes(this.problem),
      ...current,
      ...bigNumberNotes(this.problem, plan),
    ];
    if (allocation?.isUnproven) notes.push(UNPROVEN_ALLOCATION);
    const status = criteria[0].state === "optimal" ? "optimal" : "feasible";
    return { status, plan, figures, criteria, notes, ...(allocation && { allocated: this.problem }) };
  }

  private isGapClosed(level: number): boolean {
    const { best, criteria, bounds } = this;
    if (best === undefined || level >= criteria.length || bounds[level] === -Infinity) return false;
    return atMost(objectiveValue(criteria[level], best.figures[criteria[level]]), bounds[level]);
  }

  /** A lexicographic comparison with the best plan. */
  private isBetter(figures: Figures): boolean {
    if (!this.best) return true;
    const known = this.best.figures;
    const decisive = this.criteria.find(
      (each) => !atMost(figures[each], known[each]) || !atMost(known[each], figures[each]),
    );
    // A gain within the tolerance can still be the one that meets the bound.
    const judged = decisive ?? this.criteria.at(this.provenCount);
    return judged !== undefined && objectiveValue(judged, figures[judged]) < objectiveValue(judged, known[judged]);
  }
}
