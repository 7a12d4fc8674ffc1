import { CRITERIA } from "../../model/criteria";
import { currentOf } from "../../model/current-plan";
import { counted, showFigure, showMoment } from "../../model/format";
import { mostlyEmptyTrips } from "../../model/load-factor";
import { isNetwork } from "../../model/network/inputs";
import type { Options } from "../../model/options";
import type { Plan } from "../../model/plan";
import type { Problem } from "../../model/problem";
import type { Solved, Tradeoff, Unsolved } from "../../model/result";
import { allowsShortage } from "../../model/shortage";
import { describeResult } from "../../model/verdict";
import { fullAddressOf } from "../../sheet/area";
import { isRoutineNote } from "../../sheet/read/notes/routine";
import { unusedSentence, type UnusedNumbers } from "../../sheet/unused";
import { networkLines } from "./network-text";
import { figuresJson, planJson } from "./plan-json";
import { columns, comparisonLines, figureLines, paragraphs, routeLines, tripLines, unmetLines } from "./plan-text";
import { roundLines } from "./round-text";

const EXIT_CODES = { optimal: 0, feasible: 0, infeasible: 1, unbounded: 1, unknown: 1, invalid: 2 };

/** An answer, both as JSON and as lines of text. */
export interface Output {
  readonly json: {
    readonly status: keyof typeof EXIT_CODES;
    readonly message: string;
    readonly notes?: readonly string[];
    readonly [key: string]: unknown;
  };
  readonly lines: readonly string[];
}

/** Prints the answer, and returns the exit code. */
export function print(output: Output, { asJson, isVerbose }: { asJson: boolean; isVerbose: boolean }): number {
  const { json } = output;
  const code = EXIT_CODES[json.status];
  const text = asJson ? JSON.stringify(json) : printable(withReadingFolded(output, isVerbose).join("\n"));
  (asJson || code === 0 ? process.stdout : process.stderr).write(`${text}\n`);
  return code;
}

/** Moves how the sheet was read below the plan, or behind --verbose. Without a plan it may be the cause, and stays. */
function withReadingFolded({ json, lines }: Output, isVerbose: boolean): readonly string[] {
  const routine = json.notes?.filter(isRoutineNote) ?? [];
  if (routine.length === 0 || EXIT_CODES[json.status] !== 0) return lines;
  return paragraphs(
    lines.filter((line) => !routine.includes(line)),
    isVerbose ? ["How the sheet was read:", ...routine] : ["To see how the sheet was read, add --verbose."],
  );
}

/** A label must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, " ");
}

/** Adds what the plan leaves out to an answer whose first line is its message. */
export function withUnused(output: Output, unused: readonly UnusedNumbers[] = []): Output {
  const { json } = output;
  const message = json.message + unusedSentence(unused);
  return {
    json: { ...json, message, unused: unused.map(({ area, heading }) => ({ range: fullAddressOf(area), heading })) },
    get lines(): string[] {
      return [message, ...output.lines.slice(1)];
    },
  };
}

export function failureOutput(status: "invalid" | "unknown", message: string): Output {
  return { json: { status, message }, lines: [message] };
}

/** A remedy in the words of the flags. The message itself gives a deadline that can be met. */
function adviceOn({ shortage, shipAll, fractional, singleSource, oneVisit, rounds }: Partial<Options>): string {
  if (shortage) return shortage === "most" ? " To deliver what can be, add --shortage most or --shortage fair." : "";
  const ways = [
    shipAll === false && "without --ship-all",
    fractional && "with --fractional",
    singleSource === false && "without --single-source",
    oneVisit === false && "without --one-visit",
    rounds && "with --rounds",
  ].filter(Boolean);
  return ways.length > 0 ? ` A plan exists ${ways.join(" and ")}.` : "";
}

export function unsolvedOutput({ status, message, remedies = [] }: Unsolved, notes: readonly string[]): Output {
  const advice = remedies.map(({ change }) => adviceOn(change)).join("");
  return { json: { status, message: message + advice, notes }, lines: [message + advice, ...notes] };
}

export function solvedOutput(
  problem: Problem,
  options: Options,
  result: Solved,
  notes: readonly string[],
  modelObjective?: number,
): Output {
  const { status, plan, figures, criteria } = result;
  const message = describeResult(problem, result);
  const current = currentOf(problem, options);
  const advice = roundsAdvice(problem, plan);
  // A profit's bound is an upper one, and there may be none yet.
  const criteriaJson = criteria.map((each) => ({ ...each, bound: Number.isFinite(each.bound) ? each.bound : null }));
  return {
    json: {
      status,
      message,
      objective: modelObjective,
      bound: criteriaJson[0].bound,
      criteria: criteriaJson,
      notes: [...notes, ...advice, ...(current?.notes ?? [])],
      ...planJson(problem, options, plan, figures),
      current: current && { ...figuresJson(problem, options, current.figures), faults: current.faults },
    },
    // A list of many trips is slow to lay out, and JSON has no need of it.
    get lines(): string[] {
      return paragraphs(
        [message, ...notes],
        advice,
        figureLines(problem, options, result, current?.figures),
        isNetwork(problem) ? networkLines(problem, options, result) : planLines(problem, plan),
        allowsShortage(options) ? unmetLines(problem, plan) : [],
        current ? comparisonLines(problem, options, current, result) : [],
      );
    },
  };
}

function roundsAdvice(problem: Problem, plan: Plan): string[] {
  const hint = mostlyEmptyTrips(problem, plan);
  if (!hint) return [];
  return [hint.canPlanRounds ? `${hint.text} Add --rounds to plan them.` : hint.text];
}

function planLines(problem: Problem, plan: Plan): string[] {
  if (plan.length === 0) return [];
  if (problem.hasItineraries) return roundLines(problem, plan);
  return problem.hasTrips ? tripLines(problem, plan) : routeLines(problem, plan);
}

export function tradeoffOutput(
  problem: Problem,
  options: Options,
  { status, against, points }: Tradeoff,
  notes: readonly string[],
): Output {
  const rivals = status === "optimal" ? "no other" : "no other plan found";
  const message = `${counted(points.length, "plan")} that ${rivals} beats on both latest delivery and ${CRITERIA[against].title.toLowerCase()}.`;
  const rows = points.map(({ figures, proven }) => [
    showMoment(problem, figures.latest),
    showFigure(problem, against, figures[against]),
    String(figures.routes),
    proven ? "" : "not proven",
  ]);
  return {
    json: {
      status,
      message,
      notes,
      points: points.map(({ plan, figures, proven }) => ({ proven, ...planJson(problem, options, plan, figures) })),
    },
    lines: paragraphs(
      [message, ...notes],
      columns([[CRITERIA.latest.title, CRITERIA[against].title, CRITERIA.routes.title, ""], ...rows]),
    ),
  };
}
