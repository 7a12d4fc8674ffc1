// What one more open site, or one fewer, would change. Each answer is a solve of its own.

import { isMoney } from "../model/criteria";
import type { SiteAlternative, SiteExplanation } from "../model/network/site-explanation";
import { openSitesIn, paidSitesIn, sitesOf } from "../model/network/sites";
import { atMost, cleanDifference } from "../model/numbers";
import type { Options } from "../model/options";
import type { Plan } from "../model/plan";
import type { Problem } from "../model/problem";
import { isSolved, type Result, type Solved } from "../model/result";
import { unmetTotal } from "../model/shortage";
import { Incumbent } from "../solver/core/incumbent";
import { timeAfterShare, type Runtime } from "../solver/core/subproblem";
import { solveWithoutDiagnosis } from "../solver/solve";
import type { ExplainedPlan } from "./advice";
import { withSharesFound } from "./shortage";
import { unansweredSites } from "./site-questions";

/** The solve with only an upper limit on the sites may take this part of an answer's time. */
const UPPER_LIMIT_SHARE = 0.6;

/** It reports each better answer. `given` is the problem before any shortage was shared out. */
export async function explainSites(
  given: Problem,
  options: Options,
  current: ExplainedPlan,
  runtime: Runtime,
  report: (explanation: SiteExplanation) => void = () => undefined,
): Promise<SiteExplanation> {
  const search = new SiteSearch(given, { ...options, tieBreakers: [], method: "auto" }, current);
  let explanation = unansweredSites(given, options, current);
  const questions = explanation.alternatives;
  for (const [position, question] of questions.entries()) {
    const endsAt = timeAfterShare(runtime, 1 / (questions.length - position));
    await search.answer(question, { ...runtime, endsAt }, (answer) => {
      explanation = { ...explanation, alternatives: explanation.alternatives.with(position, answer) };
      report(explanation);
    });
  }
  return explanation;
}

class SiteSearch {
  private readonly open: readonly number[];

  constructor(
    private readonly given: Problem,
    private readonly options: Options,
    private readonly current: ExplainedPlan,
  ) {
    this.open = openSitesIn(given, current.plan);
  }

  /** An upper limit alone suits the faster engines, and settles the question where its best plan opens that many. */
  async answer(asked: SiteAlternative, runtime: Runtime, onAnswer: (answer: SiteAlternative) => void): Promise<void> {
    const { given, options, current } = this;
    const { question, count } = asked;
    const limited = { ...given, maxSites: count };
    const exact = { ...limited, minSites: count };
    const idleSitesMatter = (isMoney(options.minimize) || given.budget < Infinity) && given.siteCost.some(Boolean);
    const offer = (result: Result): void => {
      if (isSolved(result)) onAnswer(this.describe(asked, exact, result));
      else if (result.status !== "unknown") onAnswer({ question, count, status: result.status });
    };
    if (!idleSitesMatter) return offer(await this.solve(limited, [current.plan], runtime, offer));

    const starts = [current.plan];
    // The analyst's own solve was free to open one more site, unless its limit forbade that.
    if (count < this.open.length || count > given.maxSites) {
      const opensAll = (result: Solved): boolean => openSitesIn(given, result.plan).length === count;
      const share = { ...runtime, endsAt: timeAfterShare(runtime, UPPER_LIMIT_SHARE) };
      const result = await this.solve(limited, starts, share, (draft) => {
        if (opensAll(draft)) offer(draft);
      });
      if (result.status === "infeasible" || result.status === "unbounded") return offer(result);
      if (isSolved(result) && result.status === "optimal" && opensAll(result)) return offer(result);
      if (isSolved(result)) starts.push(result.plan);
    }
    offer(await this.solve(exact, starts, runtime, offer));
  }

  /** HiGHS may overrun its time and be ended with its worker, so each better plan is passed on at once. */
  private async solve(
    problem: Problem,
    starts: readonly Plan[],
    runtime: Runtime,
    onDraft: (draft: Solved) => void,
  ): Promise<Result> {
    const passOn = (): void => {
      const draft = incumbent.result();
      if (isSolved(draft)) onDraft(draft);
    };
    const allocated = await withSharesFound(problem, this.options, runtime);
    const incumbent = new Incumbent(allocated, this.options, (update) => "plan" in update && passOn());
    for (const plan of starts) incumbent.update({ plan });
    passOn();
    return solveWithoutDiagnosis(incumbent, runtime);
  }

  private describe({ question, count }: SiteAlternative, exact: Problem, result: Solved): SiteAlternative {
    const { given, options, current, open } = this;
    const paid = paidSitesIn(exact, result.plan);
    const names = (some: readonly number[], but: readonly number[] = []): string[] =>
      sitesOf(given).flatMap((site) => (some.includes(site) && !but.includes(site) ? given.sources[site] : []));
    const value = result.figures[options.minimize];
    return {
      question,
      count,
      status: result.status,
      sites: names(paid),
      opened: names(paid, open),
      closed: names(open, paid),
      idle: names(paid, openSitesIn(given, result.plan)),
      value,
      change: difference(value, current.figures[options.minimize]),
      ...(options.shortage && {
        moreDelivered: difference(unmetTotal(given, current.plan), unmetTotal(given, result.plan)),
      }),
    };
  }
}

function difference(value: number, other: number): number {
  return atMost(value, other) && atMost(other, value) ? 0 : cleanDifference(value - other, other);
}
