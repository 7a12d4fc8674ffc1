import { buildProblem, INPUT_NAMES, INPUTS, parseRule, type InputName } from "../../model/inputs";
import { isTime, type Criterion } from "../../model/options";
import { sizeFault, type Problem } from "../../model/problem";
import { counted } from "../../model/words";
import { type Book, type Fault } from "../book";
import { areaOf } from "../target";
import { isBlank, kindOfFormat, textOf } from "../cell";
import { leadOf, RANGE_NAMES, type Ranges, type Setup } from "../setup";
import type { Scene } from "./axis";
import { Findings, loadBlock, placeOf, type Block } from "./block";
import { tableLayout } from "./layout";
import { readNumbers, type Placed } from "./numbers";
import { routeListLayout } from "./route-list";
import { summaryOf } from "./summary";

/** How the analyst's sheet shows things, so that results can look the same. */
export interface Presentation {
  readonly timeFormat: string;
  readonly isTransposed: boolean;
}

export const PLAIN: Presentation = { timeFormat: "General", isTransposed: false };

export interface Reading {
  readonly problem: Problem;
  readonly presentation: Presentation;
  /** What was assumed. */
  readonly notes: readonly string[];
  /** What was taken, in a line. */
  readonly summary: string;
  /** The names, grown to take in places or routes that were added at their edge. */
  readonly extension?: { readonly label: string; readonly ranges: Ranges };
}

/** Cells to problem. It reports every fault that it can find at once. */
export async function readProblem(
  book: Book,
  setup: Setup,
  goal?: Criterion,
): Promise<Reading | { readonly faults: readonly Fault[] }> {
  const findings = new Findings();
  const blocks: Scene["blocks"] = {};
  for (const name of RANGE_NAMES) {
    const target = setup.ranges[name];
    if (target) blocks[name] = await loadBlock(book, name, target, findings);
    else if (name in INPUTS && INPUTS[name as InputName].required)
      findings.fault(name, undefined, "is not set. Give its cells that name.");
  }
  const given = leadOf(setup.ranges);
  const lead = isTime(goal) ? "TravelTime" : given;
  if (!setup.ranges[given]) findings.fault(given, undefined, "is not set. Give its cells that name, or set UnitCost.");
  if (lead !== given) {
    [blocks.TravelTime, blocks.UnitCost] = [blocks.UnitCost, undefined];
    findings.notes.add("The goal is a time, so the table of costs counts as times.");
  }
  for (const name of INPUT_NAMES.filter(
    (each) => lead === "UnitCost" && INPUTS[each].holds === "time" && blocks[each],
  )) {
    blocks[name] = undefined;
    findings.notes.add(`${name} is left out, as there are no travel times.`);
  }
  const inputs = INPUT_NAMES.flatMap((name) => (INPUTS[name].holds === "label" ? [] : (blocks[name]?.area ?? [])));
  const scene: Scene = { book, lead, blocks, inputs, findings };
  const travel = blocks[lead];
  const isList = setup.ranges.RouteFrom ?? setup.ranges.RouteTo;
  const tooLarge = !isList && travel?.area && sizeFault(travel.area.rows, travel.area.columns);
  if (tooLarge) findings.fault(given, travel.area, tooLarge);
  const layout = travel && !tooLarge && (await (isList ? routeListLayout : tableLayout)(scene, travel));
  if (!layout) return { faults: findings.faults };

  const placed = INPUT_NAMES.flatMap((name): Placed[] => {
    const [block, positions] = [blocks[name], layout.positions[name]];
    return block && positions ? [{ name, block, positions, isLead: name === lead }] : [];
  });
  const isRule = ({ name }: Placed): boolean => INPUTS[name].holds === "rule";
  const { values, timeUnit, isClock } = readNumbers(
    placed.filter((input) => !isRule(input)),
    book.decimalMark,
    findings,
  );
  const rules = Object.fromEntries(placed.filter(isRule).map((input) => [input.name, readRules(input, findings)]));
  if (findings.faults.length > 0) return { faults: findings.faults };

  const { sources, destinations, isTransposed } = layout;
  const texts = { ...rules, Sources: sources, Destinations: destinations };
  const problem = buildProblem(sources.length, destinations.length, { numbers: values, texts }, timeUnit);
  const presentation = {
    timeFormat: lead === "TravelTime" ? await timeFormatOf(book, travel, isClock) : "General",
    isTransposed,
  };
  const summary = summaryOf(problem, setup.home, [
    [lead, setup.ranges[given]],
    ["UnitCost", given === "TravelTime" ? setup.ranges.UnitCost : undefined],
  ]);
  return { problem, presentation, summary, notes: [...findings.notes, ...assumptions(book, setup, problem)] };
}

function readRules({ name, block, positions }: Placed, findings: Findings): string[] {
  return Array.from(positions, (position) => {
    const text = textOf(block.cells[position]);
    if (text !== "" && !parseRule(text))
      findings.fault(name, placeOf(block, position), `is "${text}". Enter <=, >= or '=.`);
    return text;
  });
}

async function timeFormatOf(book: Book, travel: Block, isClock: boolean): Promise<string> {
  const sample = travel.cells.findIndex((cell) => typeof cell === (isClock ? "object" : "number") && !isBlank(cell));
  const place = sample < 0 ? undefined : placeOf(travel, sample);
  const format = place ? await book.formatAt(place) : "General";
  if (!isClock) return format === "@" ? "General" : format;
  // A total can pass 24 hours, where a time of day would start again.
  const [elapsed] = /\[[hms]+\].*/i.exec(format) ?? [];
  return kindOfFormat(format) === "time" && elapsed
    ? elapsed
    : /s/i.test(format.replace(/\[.*?\]/g, ""))
      ? "[h]:mm:ss"
      : "[h]:mm";
}

function assumptions(book: Book, { home, ranges }: Setup, { travelTime }: Problem): string[] {
  const closed = travelTime.reduce((count, time) => count + Number(time === Infinity), 0);
  const elsewhere = RANGE_NAMES.flatMap((name) => {
    const sheet = areaOf(ranges[name])?.sheet ?? home;
    return sheet === home ? [] : [`${name} is taken from the sheet ${sheet}.`];
  });
  return [
    ...(closed > 0 ? [`${counted(closed, "route")} ${closed === 1 ? "is" : "are"} closed.`] : []),
    ...elsewhere,
    ...(book.isManual
      ? ["Calculation is set to manual, so formulas may show old values. Press F9 in Excel before solving."]
      : []),
  ];
}
