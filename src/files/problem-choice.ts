import type { Criterion } from "../model/criteria";
import { InputError } from "../model/errors";
import { listed } from "../model/format";
import type { Options } from "../model/options";
import { fullAddressOf, parseAddress, type Area } from "../sheet/area";
import type { Book } from "../sheet/book";
import { accountForSheets } from "../sheet/find/messages/accounting";
import { surveySheets } from "../sheet/find/messages/survey";
import type { Proposal } from "../sheet/find/proposal";
import { chooseWay } from "../sheet/find/way";
import { readProblem, type Reading } from "../sheet/read/problem";
import {
  lacksSpeed,
  leadOf,
  RANGE_NAMES,
  setupsOf,
  setupWith,
  type RangeName,
  type Ranges,
  type Setup,
} from "../sheet/setup";
import { areasOf, formulaOf, mainAreaOf, targetAt, targetOf } from "../sheet/target";
import type { UnusedNumbers } from "../sheet/unused";

const MAX_OFFERED = 3;
const LONG_LIST = /^(\{.{50}).{5,}/;
const RANGE_ADVICE =
  "Or say where the inputs are, as in --range UnitCost=B2:D4 --range Supply=E2:E4 --range Demand=B5:D5.";

/** What the command line says about where the problem is. */
interface ProblemChoice {
  readonly sheet?: string;
  /** Which of several readings, from 1. */
  readonly table?: number;
  /** Each as NAME=ADDRESS. */
  readonly ranges?: readonly string[];
  /** The goal that was asked for, if any. */
  readonly goal?: Criterion;
  /** The other options that were chosen. */
  readonly asked?: Partial<Options>;
  readonly isAsWritten?: boolean;
  /** The flags and commands that only the planner has. */
  readonly plannerOnly?: readonly string[];
}

/** A saved Solver model that is to be solved as it is written. */
export interface ChosenModel {
  readonly book: Book;
  readonly modelSheet: string;
  readonly notes: readonly string[];
}

/** With the options and the objective of the workbook's Solver model, and the numbers that it leaves out. */
type ChosenProblem = Reading &
  Pick<Proposal, "objective"> & { readonly options: Partial<Options>; readonly unused: readonly UnusedNumbers[] };

/** The problem in a workbook, where nobody can be asked: by its names, or else by its Solver model or its table. */
export async function problemIn(
  book: Book,
  { sheet, table, ranges = [], goal, asked, isAsWritten, plannerOnly }: ProblemChoice,
): Promise<ChosenProblem | ChosenModel> {
  const wanted = sheet === undefined ? undefined : sheetCalled(book, sheet);
  const visible = book.sheets.filter(({ isHidden }) => !isHidden).map(({ name }) => name);
  const given = rangesGiven(book, ranges, wanted ?? (visible.length === 1 ? visible[0] : undefined));
  const lead = mainAreaOf(given[leadOf(given)]);
  const home = wanted ?? lead?.sheet;
  const read = async (
    setup: Setup,
    notes: readonly string[],
    { options = {}, oldPlan, objective }: Partial<Proposal> = {},
  ): Promise<ChosenProblem> => {
    const reading = await readProblem(book, { ...setup, isReadOnly: true }, goal ?? options.minimize, {
      ...options,
      ...asked,
    });
    const speed = lacksSpeed(setup.ranges) ? ["To estimate travel times at 60 km/h, add --range Speed=60."] : [];
    if ("faults" in reading)
      throw new InputError([...reading.faults.map(({ message }) => message), ...speed, ...notes].join("\n"));
    const offers = [...speed, ...flagsOffered(setup, reading.extension?.ranges, reading.oldPlan ?? oldPlan)];
    const { unused, notes: unchecked } = accountForSheets(
      await surveySheets(book, setup),
      reading.problem,
      reading.leftOut,
    );
    return { ...reading, notes: [...notes, ...reading.notes, ...unchecked, ...offers], options, unused, objective };
  };

  const named = isAsWritten ? [] : setupsOf(book).filter((setup) => home === undefined || setup.home === home);
  if (named.length > 1) {
    const homes = quoted(named.map((setup) => setup.home));
    throw new InputError(`The sheets ${homes} each hold a problem. Choose one with --sheet.`);
  }
  if (named.length === 1) return read({ ...named[0], ranges: { ...named[0].ranges, ...given } }, []);

  const sheets = home === undefined ? visible : [home];
  const way = await chooseWay(book, { sheets, goal, given, isAsWritten, plannerOnly, isForRounds: asked?.rounds });
  if (way.kind === "refused") throw new InputError(way.message);
  if (way.kind === "which sheet")
    throw new InputError(`The sheets ${quoted(way.sheets)} each hold a Solver model. Choose one with --sheet.`);
  if (way.kind === "as written") {
    const others = way.others
      .slice(0, 1)
      .map((other) => `The workbook also has ${describe(other)}. To plan that instead, add --table 1.`);
    return { book, modelSheet: way.sheet, notes: [...(way.reason ? [way.reason] : []), ...others] };
  }
  const search = way.found;
  if ("cause" in search)
    throw new InputError(search.isUnsupported ? search.cause : `No table was found. ${search.cause} ${RANGE_ADVICE}`);
  const { proposals } = search;
  const chosen = proposals.length > 1 && table === undefined ? undefined : proposals.at((table ?? 1) - 1);
  if (!chosen) throw new InputError(describeAlternatives(proposals));
  const found = [`Found ${describe(chosen)}.`, ...chosen.reasons.slice(0, 1)].join(" ");
  const notes = [found, ...chosen.notes];
  return read(setupWith(chosen.home, chosen.ranges), notes, chosen);
}

function describeAlternatives(proposals: readonly Proposal[]): string {
  const opening =
    proposals.length > 1 ? "The file can be read in more than one way. Choose one:" : "There is only one table:";
  const readings = proposals
    .slice(0, MAX_OFFERED)
    .map((proposal, k) => `--table ${k + 1}: ${describe(proposal)}. ${proposal.reasons.join(" ")}`);
  const others = [...new Set(proposals.slice(MAX_OFFERED).map((proposal) => proposal.home))];
  const more = others.length > 0 ? [`There are more on ${quoted(others)}. Narrow the search with --sheet.`] : [];
  const modelSheets = proposals.flatMap(({ modelSheet }) => modelSheet ?? []);
  const models =
    modelSheets.length > 1 ? [`Or choose among the Solver models on ${quoted(modelSheets)} with --sheet.`] : [];
  return [opening, ...readings, ...more, ...models, RANGE_ADVICE].join("\n");
}

/** The flags that do what the pane offers as buttons: take in unnamed inputs, and compare with an old plan. */
function flagsOffered({ ranges }: Setup, extended: Ranges = {}, oldPlan?: Area): string[] {
  const flag = (name: RangeName, area: Area): string => {
    const text = `${name}=${fullAddressOf(area)}`;
    return `--range ${text.includes("'") ? `"${text}"` : text}`;
  };
  const added = RANGE_NAMES.flatMap((name) =>
    ranges[name] ? [] : areasOf(extended[name]).map((area) => flag(name, area)),
  );
  return [
    ...(added.length > 0 ? [`To use what has no name, add ${added.join(" ")}.`] : []),
    ...(oldPlan && !extended.CurrentPlan
      ? [`${fullAddressOf(oldPlan)} holds an old plan. To compare with it, add ${flag("CurrentPlan", oldPlan)}.`]
      : []),
  ];
}

function quoted(names: readonly string[]): string {
  return listed(
    names.map((name) => `"${name}"`),
    20,
  );
}

function sheetCalled({ sheets }: Book, wanted: string): string {
  const names = sheets.map(({ name }) => name);
  const name = names.find((each) => each.toLowerCase() === wanted.toLowerCase());
  if (name === undefined)
    throw new InputError(`There is no sheet called "${wanted}". The workbook has ${quoted(names)}.`);
  return name;
}

function rangesGiven(book: Book, flags: readonly string[], sheet: string | undefined): Ranges {
  const ranges: Ranges = {};
  for (const flag of flags) {
    const [, word = "", address = ""] = /^\s*(\w+)\s*=\s*(.+?)\s*$/.exec(flag) ?? [];
    const name = RANGE_NAMES.find((each) => each.toLowerCase() === word.toLowerCase());
    if (!name)
      throw new InputError(`--range is "${flag}". Use NAME=ADDRESS, where NAME is one of ${RANGE_NAMES.join(", ")}.`);
    if (ranges[name]) throw new InputError(`--range gives ${name} twice. Give it once.`);
    const local = address.split(",").map((part) => localArea(part.trim()));
    const isLocal = local.every((area) => area !== undefined);
    if (isLocal && sheet === undefined)
      throw new InputError(`--range ${flag} does not say which sheet. Write it as Sheet!${address}, or add --sheet.`);
    const target = isLocal && sheet ? targetAt(local.map((area) => ({ ...area, sheet }))) : targetOf(address);
    const areas = "area" in target || "areas" in target ? areasOf(target) : [];
    if (areas.length === 0 && "broken" in target)
      throw new InputError(`--range ${flag} is no block of cells. Use an address such as B2:D4.`);
    ranges[name] =
      areas.length > 0 ? targetAt(areas.map((area) => ({ ...area, sheet: sheetCalled(book, area.sheet) }))) : target;
  }
  return ranges;
}

function localArea(address: string): Area | undefined {
  return /^\$?[A-Z]{1,3}\$?\d/i.test(address) ? parseAddress(`Sheet!${address}`) : undefined;
}

function describe({ ranges }: Proposal): string {
  return RANGE_NAMES.flatMap((name) => {
    const target = ranges[name];
    if (!target) return [];
    if ("area" in target || "areas" in target)
      return `${name} ${areasOf(target)
        .map((area) => fullAddressOf(area))
        .join(",")}`;
    const formula = formulaOf(target).replaceAll("$", "");
    return `${name} ${formula.replace(LONG_LIST, "$1…}")}`;
  }).join(", ");
}
