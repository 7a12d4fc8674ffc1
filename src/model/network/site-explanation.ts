// The answer to "what if we had one more site, or one fewer?", and its words.

import { CRITERIA, isTime, objectiveValue, type Criterion } from "../criteria";
import { counted, grouped, listed, showFigure, showQuantity, showTime } from "../format";
import type { Problem } from "../problem";
import type { Unsolved } from "../result";

interface SiteQuestion {
  readonly question: "one more" | "one fewer";
  /** The number of open sites that was asked for. */
  readonly count: number;
}

/** The best plan with so many sites open. `feasible` means that it is the best found. */
export interface SitePlan extends SiteQuestion {
  readonly status: "optimal" | "feasible";
  /** In the table's order. */
  readonly sites: readonly string[];
  /** How they differ from the sites of the analyst's plan. */
  readonly opened: readonly string[];
  readonly closed: readonly string[];
  /** Those that are open and paid for, but are best left unused. */
  readonly idle: readonly string[];
  /** The goal's figure, and that less the figure of the analyst's plan. */
  readonly value: number;
  readonly change: number;
  /** Where a shortage is shared: how much more is delivered, or less if it is negative. */
  readonly moreDelivered?: number;
}

export type SiteAlternative = SitePlan | (SiteQuestion & { readonly status: Unsolved["status"] });

export interface SiteExplanation {
  readonly goal: Criterion;
  /** The open sites of the analyst's plan, and its figure. */
  readonly sites: readonly string[];
  readonly value: number;
  readonly isGoalProven: boolean;
  /** One more comes first. It is absent where every site is open, and one fewer where none is. */
  readonly alternatives: readonly SiteAlternative[];
}

interface SiteAnswer {
  /** "With one more site (4 open)" */
  readonly heading: string;
  /** One or more sentences. */
  readonly text: string;
  /** "Proven best" or "Best found". Absent where there is no plan. */
  readonly verdict?: string;
}

/** For the pane and the command line. */
export function siteAnswers(problem: Problem, explanation: SiteExplanation): SiteAnswer[] {
  return explanation.alternatives.map((alternative) => {
    const heading = `With ${alternative.question} site (${alternative.count} open)`;
    if ("sites" in alternative) {
      const verdict = alternative.status === "optimal" ? "Proven best" : "Best found";
      return { heading, text: describeSitePlan(problem, explanation, alternative), verdict };
    }
    const texts = {
      infeasible: `No plan keeps every rule with ${counted(alternative.count, "site")} open.`,
      unbounded: "The profit would have no limit, since goods could go at a gain between places with the rule >=.",
      unknown: "No plan was found in the time allowed.",
    };
    return { heading, text: texts[alternative.status] };
  });
}

/** How to read the answers, and what they leave out. */
export function siteNotes(problem: Problem, { goal, sites, isGoalProven, alternatives }: SiteExplanation): string[] {
  const isAsked = (question: SiteQuestion["question"]): boolean =>
    alternatives.some((each) => each.question === question);
  return [
    !isAsked("one more") && "Every site is open, so there is none to add.",
    !isAsked("one fewer") && "No site is open, so there is none to close.",
    isAsked("one more") && sites.length >= problem.maxSites && `One more site needs a MaxSites of ${sites.length + 1}.`,
    !isGoalProven &&
      `The ${CRITERIA[goal].title.toLowerCase()} of this plan is not proven best, so a part of any gain may come from the further search.`,
  ].filter((note) => note !== false);
}

function describeSitePlan(problem: Problem, explanation: SiteExplanation, plan: SitePlan): string {
  const { opened, closed, idle, moreDelivered = 0 } = plan;
  const steps = [
    ...(opened.length > 0 ? [`open ${listed(opened)}`] : []),
    ...(closed.length > 0 ? [`close ${listed(closed)}`] : []),
  ].join(", and ");
  const delivered = showQuantity(problem, Math.abs(moreDelivered));
  return [
    `${steps[0].toUpperCase()}${steps.slice(1)}.`,
    describeChange(problem, explanation, plan),
    moreDelivered !== 0 && `It delivers ${delivered} ${moreDelivered > 0 ? "more" : "less"}.`,
    idle.length > 0 && `${listed(idle)} would send nothing.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function describeChange(
  problem: Problem,
  { goal, value: before }: SiteExplanation,
  { value, change }: SitePlan,
): string {
  const { title, dimension } = CRITERIA[goal];
  if (change === 0) return `${title}: the same, ${grouped(showFigure(problem, goal, value))}.`;
  const size = isTime(goal) ? showTime(problem, Math.abs(change), 0) : showFigure(problem, goal, Math.abs(change), 0);
  const isBetter = objectiveValue(goal, change) < 0;
  const direction = dimension === "moment" ? (isBetter ? "sooner" : "later") : change > 0 ? "more" : "less";
  const both = `${showFigure(problem, goal, value, before)} in place of ${showFigure(problem, goal, before, value)}`;
  return `${title}: ${grouped(both)}, which is ${grouped(size)} ${direction}.`;
}
