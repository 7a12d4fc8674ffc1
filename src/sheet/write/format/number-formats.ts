import { CRITERIA, type Criterion } from "../../../model/criteria";
import { grouped, showCents, showNumber } from "../../../model/format";
import type { Problem } from "../../../model/problem";
import { currencyAffixes, singularOf, type Currency } from "../../../model/units";
import { partOf, type Area } from "../../area";
import { kindOfFormat } from "../../cell";
import type { Presentation } from "../../presentation";
import { valueOf, type CellEntry, type Step } from "../../steps";
import { showsClock, timeCells } from "./time-cells";

const MINUTES_PER_DAY = 1440;
const CENTS = "#,##0.00";
/** The format of a cell that shows nothing. */
export const UNSEEN = ";;;";
/** A format that keeps a text apart from the number in the column before it. */
const INDENTED = "General;-General;General;_W@";

/** A moment is a point in the day, and a duration is a length of time. */
export type NumberKind = "number" | "quantity" | "money" | "duration" | "moment";

/** How a plan's cells hold numbers, and show them with the digits and the unit that the pane gives. */
export interface NumberFormats {
  readonly inCells: (time: number) => number;
  /** The format for a cell with this value. A text gets the format that suits any number. */
  readonly formatOf: (kind: NumberKind, value: string | number) => string;
}

export function figureKind(criterion: Criterion): NumberKind {
  const { dimension } = CRITERIA[criterion];
  return dimension === "count" ? "number" : dimension;
}

export function formatsOf(problem: Problem, presentation: Presentation): NumberFormats {
  const { inCells } = timeCells(problem, presentation, []);
  const isClock = showsClock(problem, presentation);
  const { timeUnit, units = {} } = problem;
  const unit = timeUnit && literal(` ${timeUnit}`);
  const formatOf = (kind: NumberKind, value: string | number): string => {
    if (kind === "money" && units.currency) return moneyFormat(units.currency);
    if (kind === "quantity" && units.quantity)
      return decimalFormat(value) + literal(` ${value === 1 ? singularOf(units.quantity) : units.quantity}`);
    if (kind !== "duration" && kind !== "moment") return decimalFormat(value);
    // Times are shown in whole minutes, as by `toWholeMinutes`.
    const minutes = (isClock ? MINUTES_PER_DAY : 1) * Number(value);
    const isUnderMinute = minutes > 0 && minutes < 1 - 1e-9;
    if (!isClock) return (timeUnit === "min" && !isUnderMinute ? "0" : decimalFormat(value)) + unit;
    const seconds = isUnderMinute ? ":ss" : "";
    // As in a timetable, 02:30 on the next day is 26:30, and cannot be taken for the morning before.
    return kind === "moment" && problem.hasTimesOfDay ? `[hh]:mm${seconds}` : `[h]:mm${seconds}${unit}`;
  };
  return { inCells, formatOf };
}

function literal(text: string): string {
  return text && `"${text.replaceAll('"', "")}"`;
}

/** Any number, followed by what it counts. */
export function countFormat(unit: string): string {
  return `General${literal(` ${unit}`)}`;
}

/** The same format, but blank for 0. Excel can show no negative time, so only other numbers keep their sign. */
export function withoutZero(format: string, isTime = false): string {
  return `${format};${isTime ? "" : `-${format}`};`;
}

export function hidesZero(format: string): boolean {
  return format.endsWith(";");
}

/** Indents each column of texts that follows one of numbers. The area starts at the headings. */
export function indentSteps(area: Area, columns: readonly { readonly holds: "text" | NumberKind }[]): Step[] {
  return columns.flatMap(({ holds }, j): Step[] =>
    holds === "text" && j > 0 && columns[j - 1].holds !== "text"
      ? [{ kind: "format", area: partOf(area, 0, j, area.rows), format: INDENTED }]
      : [],
  );
}

function moneyFormat(currency: Currency): string {
  const { before, after } = currencyAffixes(currency);
  return literal(before) + CENTS + literal(after);
}

/** Whole numbers get General: "0.##" would show 6 as "6.", and "0" would show 6.5, typed later, as 7. */
function decimalFormat(value: string | number): string {
  if (typeof value === "string") return "0.0##";
  const shown = showNumber(value);
  if (Number.isInteger(value) || shown.includes("e")) return "General";
  const decimals = shown.replace(/^[^.]*\.?/, "").length;
  return `0.0${"#".repeat(Math.max(2, decimals - 1))}`;
}

/** Gives each number of these rows the format for its kind, from the corner on. */
export function formatSteps(
  { formatOf }: NumberFormats,
  corner: Area,
  rows: readonly (readonly CellEntry[])[],
  kindOf: (row: number, column: number) => NumberKind,
): Step[] {
  const format = rows.map((row, i) =>
    row.map((entry, j) => {
      const kind = kindOf(i, j);
      const value = valueOf(entry);
      const isTime = kind === "duration" || kind === "moment";
      return !isTime && typeof value === "string" ? "General" : formatOf(kind, value);
    }),
  );
  const isGeneral = format.every((row) => row.every((each) => each === "General"));
  return isGeneral ? [] : [{ kind: "format", area: partOf(corner, 0, 0, rows.length, rows[0].length), format }];
}

/** What a cell shows for a number that is no clock time, in one of the formats above. */
export function shownNumber(value: number, format: string): string {
  if (format === UNSEEN) return "";
  const [, before = "", digits = "", after = ""] = /^(?:"([^"]*)")?([^";]*)(?:"([^"]*)")?/.exec(format) ?? [];
  if (digits === CENTS) return `${value < 0 ? "-" : ""}${before}${grouped(showCents(Math.abs(value)))}${after}`;
  return before + showNumber(digits === "0" ? Math.round(value) : value) + after;
}

/** About how many characters a cell shows. */
export function shownLength(value: string | number, format: string): number {
  if (typeof value === "string") return value.length;
  if (kindOfFormat(format) !== "time") return shownNumber(value, format).length;
  const unit = /"([^"]*)"/.exec(format)?.[1] ?? "";
  return `${Math.max(10, Math.floor(24 * value))}:00${format.includes(":ss") ? ":00" : ""}${unit}`.length;
}

/** No format, or one for decimals or minutes that an earlier plan left. */
export function isOurFormat(format: string): boolean {
  return /^((General|0\.0##+)(" [^"]*")?|0" min")$/.test(format);
}
