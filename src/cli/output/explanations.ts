// What `--explain` adds to an answer. The goal's own explanation comes first.

import { showMoment } from "../../model/format";
import { goalNotes, goalTables, type GoalExplanation } from "../../model/marginal";
import { siteAnswers, siteNotes, type SiteExplanation } from "../../model/network/site-explanation";
import { hasTimes, type Problem } from "../../model/problem";
import type { Explanation } from "../../model/result";
import type { Output } from "./output";
import { columns, paragraphs } from "./plan-text";

export interface Explanations {
  readonly goal?: GoalExplanation;
  readonly sites?: SiteExplanation;
  readonly finish?: Explanation;
}

export function withExplanations(output: Output, problem: Problem, { goal, sites, finish }: Explanations): Output {
  return {
    json: {
      ...output.json,
      whyNotSooner: finish,
      ...(goal && goalJson(problem, goal)),
      ...(sites && { whatIfSites: { alternatives: sites.alternatives, notes: siteNotes(problem, sites) } }),
    },
    get lines(): string[] {
      return paragraphs(
        output.lines,
        goal ? goalLines(problem, goal) : [],
        sites ? siteLines(problem, sites) : [],
        finish && hasTimes(problem) ? finishLines(problem, finish, !!(goal ?? sites)) : [],
      );
    },
  };
}

function goalJson(problem: Problem, explanation: GoalExplanation): object {
  const { marginal, unusedRoutes, isPerUnit } = explanation;
  return {
    marginal,
    unusedRoutes: unusedRoutes.map((route) => ({ ...route, per: isPerUnit ? "unit" : "route" })),
    marginalNotes: goalNotes(problem, explanation),
  };
}

/** What one more unit changes, and what the unused routes would have to save. */
function goalLines(problem: Problem, explanation: GoalExplanation): string[] {
  const tables = goalTables(problem, explanation).map(({ headings, rows }) => columns([headings, ...rows]));
  return paragraphs(...tables, goalNotes(problem, explanation));
}

function siteLines(problem: Problem, explanation: SiteExplanation): string[] {
  const answers = siteAnswers(problem, explanation).map(
    ({ heading, text, verdict }) => `${heading}: ${text}${verdict ? ` ${verdict}.` : ""}`,
  );
  return [...answers, ...siteNotes(problem, explanation)];
}

/** After another explanation, it needs a heading to say that the subject changes. */
function finishLines(problem: Problem, { sentences, suggestions }: Explanation, hasHeading: boolean): string[] {
  const changes = suggestions.map(({ text, latest }) => `${text}: finish at ${showMoment(problem, latest)}.`);
  return paragraphs(
    hasHeading && sentences.length > 0 ? ["Why not sooner?", ...sentences] : sentences,
    changes.length > 0 ? ["What would help:", ...changes] : [],
  );
}
