// Apart from the algorithms, so that the runner can import it without loading them.

import type { SiteAlternative, SiteExplanation } from "../model/network/site-explanation";
import { openSitesIn, sitesOf } from "../model/network/sites";
import type { Options } from "../model/options";
import type { Problem } from "../model/problem";
import type { ExplainedPlan } from "./advice";

/** The questions that can be asked about a plan's sites, with no answer yet. */
export function unansweredSites(problem: Problem, options: Options, current: ExplainedPlan): SiteExplanation {
  const open = openSitesIn(problem, current.plan);
  const questions: SiteAlternative[] = [
    { question: "one more", count: open.length + 1, status: "unknown" },
    { question: "one fewer", count: open.length - 1, status: "unknown" },
  ];
  return {
    goal: options.minimize,
    sites: open.map((site) => problem.sources[site]),
    value: current.figures[options.minimize],
    isGoalProven: current.criteria?.at(0)?.state === "optimal",
    alternatives: questions.filter(({ count }) => count >= 0 && count <= sitesOf(problem).length),
  };
}
