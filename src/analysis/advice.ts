// Advice is a promise. Each change is therefore made to the analyst's own problem, and solved as their next solve would be.

import { isBottleneck, measure, objectiveValue } from "../model/criteria";
import { counted } from "../model/format";
import { atMost, clean } from "../model/numbers";
import { isNetwork } from "../model/network/inputs";
import { criteriaInOrder, type Options } from "../model/options";
import type { Problem } from "../model/problem";
import { isSolved, type Explanation, type InputEdit, type Solved, type Suggestion } from "../model/result";
import { planFaults } from "../model/rules/rules";
import { justBefore } from "../model/schedule/route";
import { unmetTotal } from "../model/shortage";
import { Incumbent } from "../solver/core/incumbent";
import { isTimeUp, timeAfterShare, type Runtime } from "../solver/core/subproblem";
import { solveWithoutDiagnosis } from "../solver/solve";
import { edited, isValidChange, type Change } from "./changes";
import { withSharesFound } from "./shortage";

const AMOUNTS: readonly InputEdit["input"][] = ["supply", "demand", "routeCapacity"];
/** A part of the time from the start to the finish. */
const SEARCH_MARGIN = 0.01;
const OTHER_GOAL = "To get the finish that a change promises, also set the goal to finish earliest.";
const OTHER_TIE_BREAKER = "To get the finish that a change promises, also let the latest delivery break ties.";

/** The plan that the analyst has, with what its solve proved. */
export type ExplainedPlan = Pick<Solved, "plan" | "figures" | "allocated"> & Partial<Pick<Solved, "criteria">>;

/**
 * The options for a solve that seeks the earliest finish. A plan for the most profit chooses what to deliver, and is
 * soonest with nothing, so there the profit keeps its place.
 */
export function earliestOptions(options: Options): Options {
  if (options.minimize === "profit") return { ...options, tieBreakers: ["latest"], method: "auto" };
  return { ...options, minimize: "latest", tieBreakers: [], deadline: null, method: "auto" };
}

/** Solves again for the earliest finish, with and without changes. */
export class Adviser {
  constructor(
    /** As the analyst gave it, before any shortage was shared out. */
    private readonly problem: Problem,
    private readonly options: Options,
    private readonly current: ExplainedPlan,
    /** Vehicles' days and networks seldom end in a proof, so each solve gets a part of the time, and its best plan is taken as the answer. */
    private readonly acceptsUnproven: boolean,
    private readonly runtime: Runtime,
  ) {}

  /** The soonest plan for the amounts that the current plan delivers. */
  async soonest(part: number): Promise<Solved | undefined> {
    const { allocated = this.problem, criteria } = this.current;
    const goal = criteria?.at(0);
    const isSameGoal = goal?.criterion === earliestOptions(this.options).minimize;
    const bound = isSameGoal ? objectiveValue(goal.criterion, goal.bound) : -Infinity;
    const result = await this.solveEarliest(allocated, this.runtimeFor(part), bound);
    return typeof result === "object" ? result : undefined;
  }

  /** Adds the best change of each group that beats `toBeat`, and reports each time. */
  async suggest(
    diagnosis: Explanation,
    changes: readonly (readonly Change[])[],
    toBeat: number,
    report: (explanation: Explanation) => void,
  ): Promise<Explanation> {
    const groups = changes.map((group) => group.filter((change) => this.isWorthTrying(change)));
    const all = groups.flat().length;
    const caveats = caveatsFor(this.options);
    const left = { untried: all, unsettled: 0, "unproven shares": 0 };
    let explanation = diagnosis;
    for (const group of groups) {
      let best: Suggestion | undefined;
      for (const change of group) {
        if (isTimeUp(this.runtime)) break;
        const finish = await this.finishAfter(change, 1 / (1 + left.untried));
        left.untried--;
        if (typeof finish === "string") left[finish]++;
        else if (finish < justBefore(best?.latest ?? toBeat)) best = { ...change, latest: finish };
      }
      if (!best) continue;
      explanation = {
        ...diagnosis,
        sentences: [...diagnosis.sentences, ...caveats],
        suggestions: [...explanation.suggestions, best].sort((a, b) => a.latest - b.latest),
      };
      report(explanation);
    }
    const omission = (count: number, reason: string): string[] =>
      count > 0 ? [`This leaves out ${count} of ${counted(all, "possible change")}, ${reason}.`] : [];
    const omissions = [
      ...omission(left.untried + left.unsettled, "which could not be worked out in the time allowed"),
      ...omission(left["unproven shares"], "after which the best way to share the shortage is not proven"),
    ];
    return { ...explanation, sentences: [...explanation.sentences, ...omissions] };
  }

  private isWorthTrying({ edits }: Change): boolean {
    // In a shortage, other amounts would change who gets what, and the finish could not be compared.
    if (this.current.allocated && edits.some(({ input }) => AMOUNTS.includes(input))) return false;
    return isValidChange(this.problem, this.options, edits);
  }

  /** Infinity where the change leaves no plan, or one that is sooner only by delivering less. */
  private async finishAfter({ edits }: Change, part: number): Promise<number | "unsettled" | "unproven shares"> {
    const { problem, options, current } = this;
    const runtime = this.runtimeFor(part);
    const changed = edited(problem, edits);
    // A change can let more be delivered, which may well take longer.
    const allocated = await withSharesFound(changed, options, runtime);
    if (allocated.allocation?.isUnproven) return "unproven shares";
    const result = await this.solveEarliest(allocated, runtime);
    if (result === "infeasible") return Infinity;
    if (result === "unsettled") return result;
    const deliversLess =
      options.shortage && !atMost(unmetTotal(changed, result.plan), unmetTotal(problem, current.plan));
    if (deliversLess) return Infinity;
    const { latest } = result.figures;
    // With an unproven profit, the analyst's next solve may find a richer plan that is later.
    if (options.minimize === "profit" && result.status !== "optimal") return "unsettled";
    const isProven = result.criteria.every(({ state }) => state === "optimal");
    if (isNetwork(problem)) {
      if (this.needsNoChange(result)) return isProven ? Infinity : "unsettled";
      return isProven ? latest : this.withMargin(changed, latest);
    }
    if (!problem.hasItineraries || isProven) return latest;
    return this.needsNoChange(result) ? Infinity : this.withMargin(changed, latest);
  }

  /** The search found this plan by luck or by taking longer, so the change deserves no credit for it. */
  private needsNoChange({ plan, figures }: Solved): boolean {
    const { allocated = this.problem } = this.current;
    return (
      planFaults(allocated, earliestOptions(this.options), plan).length === 0 &&
      atMost(measure(allocated, plan).latest, figures.latest)
    );
  }

  /** The analyst's next solve starts afresh, and may end a little later than an unproven plan that was found here. */
  private withMargin({ readyTime, hasTimesOfDay }: Problem, latest: number): number {
    const margin = SEARCH_MARGIN * (latest - Math.min(...readyTime));
    if (margin <= 0) return latest;
    // The promise is rounded up to a minute, or to the margin's first digit.
    const unit = hasTimesOfDay ? 1 / 60 : 10 ** Math.floor(Math.log10(margin));
    return clean(unit * Math.ceil((latest + margin) / unit));
  }

  private async solveEarliest(
    problem: Problem,
    runtime: Runtime,
    knownBound = -Infinity,
  ): Promise<Solved | "infeasible" | "unsettled"> {
    const incumbent = new Incumbent(problem, earliestOptions(this.options));
    if (this.acceptsUnproven) {
      incumbent.update({ plan: this.current.plan });
      incumbent.update({ level: 0, bound: knownBound });
    }
    const result = await solveWithoutDiagnosis(incumbent, runtime);
    if (result.status === "infeasible") return "infeasible";
    return isSolved(result) && (this.acceptsUnproven || incumbent.isProven(0)) ? result : "unsettled";
  }

  private runtimeFor(part: number): Runtime {
    const { runtime } = this;
    return this.acceptsUnproven ? { ...runtime, endsAt: timeAfterShare(runtime, part) } : runtime;
  }
}

/** What the analyst must also do for the next solve to be the one that was tried. */
function caveatsFor(options: Options): string[] {
  if (options.minimize === "profit") return criteriaInOrder(options).at(1) === "latest" ? [] : [OTHER_TIE_BREAKER];
  return isBottleneck(options.minimize) ? [] : [OTHER_GOAL];
}
