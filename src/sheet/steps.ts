import type { Area } from "./area";
import type { Target } from "./target";

/** Text is written as text, whatever it looks like. A `formula` without "=" is TRUE, FALSE or an error, as typed. */
export type CellEntry = string | number | { readonly formula: string; readonly value: string | number };

export function valueOf(entry: CellEntry): string | number {
  return typeof entry === "object" ? entry.value : entry;
}

export interface CellStyle {
  readonly bold?: true;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "Left" | "Right";
  /** Long text takes more lines, from the top of its cell. */
  readonly wraps?: true;
}

/**
 * In Excel a cell's styles add up, while in memory only the last one counts. So each style must be complete by
 * itself.
 */
export const STYLES = {
  title: { bold: true, size: 15, color: "#0B4F6C" },
  heading: { bold: true, size: 12, color: "#0B4F6C" },
  plain: { size: 11 },
  note: { color: "#595959" },
  label: { bold: true, color: "#1B1B1B", fill: "#E3EEF3", wraps: true },
  header: { bold: true, color: "#1B1B1B", fill: "#E3EEF3", align: "Right", wraps: true },
  input: { color: "#1B1B1B", fill: "#FFF9E5" },
  total: { bold: true },
  figure: { bold: true, size: 12, align: "Left" },
  warning: { bold: true, size: 12, color: "#A4262C", align: "Left" },
  row: { wraps: true },
  band: { color: "#1B1B1B", fill: "#EFEFEF", wraps: true },
  trip: { bold: true, color: "#1B1B1B", fill: "#EFEFEF" },
  used: { color: "#1B1B1B", fill: "#CFE8D5" },
  critical: { bold: true, color: "#1B1B1B", fill: "#FBC9A6", wraps: true },
} as const satisfies Record<string, CellStyle>;
export type Style = keyof typeof STYLES;

/** What a vehicle spends its time on, as the chart and the pane colour it. */
export const PHASE_COLORS = {
  travel: "#2B7BB9",
  handling: "#E8A33D",
  recharge: "#3F9C5A",
  back: "#9AA5AD",
  wait: "#C9579E",
} as const;
export type Phase = keyof typeof PHASE_COLORS;

/** A series of a chart, whose name is in the cell above its values. The time `before` a trip only lifts its bar. */
export interface ChartSeries {
  readonly name: string;
  readonly phase: Phase | "before";
  readonly values: Area;
}

export interface Chart {
  readonly title: string;
  readonly series: readonly ChartSeries[];
  readonly labels: Area;
  /** Where the axis of times starts. */
  readonly from?: number;
  /** The number format of that axis. Excel takes it from the cells, but not every program does. */
  readonly format: string;
}

/** Workbooks keep it, so it must not change. */
export const CHART_NAME = "Planner timeline";

/** How a sheet prints. */
export interface PageSetup {
  /** Each starts a new page. With none, the whole sheet prints. */
  readonly areas: readonly Area[];
  /** Whole columns that are on every page. */
  readonly repeated: { readonly columns?: Area };
  /** Unset, it stays as it is, and so do the margins and the footer. */
  readonly isLandscape?: boolean;
  /** A line of plain text in the footer, over the page's number. */
  readonly footnote?: string;
  /** One page wide, with room for so many pages. Unset, it prints at `PAGE_SCALE`. */
  readonly pagesTall?: number;
  /** The rows that start a new page, in place of any earlier breaks. Excel heeds them only without `pagesTall`. */
  readonly breaks?: readonly number[];
}
/** In points. */
export const PAGE_MARGINS = { side: 36, top: 40, bottom: 50, footer: 22 };
/** In percent. Text of 11 pt still prints at more than 9 pt. */
export const PAGE_SCALE = 85;
/** It starts with its size in points. */
const PAGE_NUMBER = "&11Page &P of &N";
/** Excel refuses a footer of over 255 characters, and each & of a text takes two. */
const MAX_FOOTNOTE_LENGTH = 220;

/** In Excel's codes for headers and footers. */
export function footerOf({ footnote }: PageSetup): string {
  const escaped = footnote?.replaceAll("&", "&&");
  return escaped && escaped.length <= MAX_FOOTNOTE_LENGTH ? `&11${escaped}\n${PAGE_NUMBER}` : PAGE_NUMBER;
}

/** One change to a workbook, as plain data. Excel and the in-memory workbook carry out the same steps. */
export type Step =
  | { readonly kind: "addSheet"; readonly sheet: string }
  | { readonly kind: "clear"; readonly area: Area }
  | { readonly kind: "write"; readonly area: Area; readonly entries: readonly (readonly CellEntry[])[] }
  | { readonly kind: "format"; readonly area: Area; readonly format: string | readonly (readonly string[])[] }
  | { readonly kind: "style"; readonly area: Area; readonly style: Style }
  | { readonly kind: "width"; readonly area: Area; readonly characters: number }
  | {
      readonly kind: "define";
      readonly name: string;
      readonly scope: string | null;
      /** Null removes the name. */
      readonly as: Target | null;
      readonly isHidden?: true;
    }
  /** Replaces the planner's chart on the sheet of `place`. Without `chart` it only removes it. */
  | { readonly kind: "chart"; readonly place: Area; readonly chart?: Chart }
  | { readonly kind: "page"; readonly sheet: string; readonly page: PageSetup }
  | { readonly kind: "merge"; readonly area: Area }
  /** Without `points`, the rows fit their text. */
  | { readonly kind: "height"; readonly area: Area; readonly points?: number }
  | { readonly kind: "freeze"; readonly sheet: string; readonly rows: number }
  /** Replaces the sheet's filter with one that shows every row. The area's first row holds the headings. */
  | { readonly kind: "filter"; readonly area: Area }
  /** Without `sheet`, all that awaits calculation, as F9 does. */
  | { readonly kind: "calculate"; readonly sheet?: string }
  | { readonly kind: "show"; readonly area: Area }
  /** No later step is begun until the earlier ones have succeeded. */
  | { readonly kind: "checkpoint" }
  /**
   * A checkpoint after which there is only formatting. A step that fails there is reported once the others are
   * done.
   */
  | { readonly kind: "looks" };

/** Every number is written, but not all of the formatting. */
export class FormattingError extends Error {}

/** Writes entries with their first at the area's corner. */
export function writeAt(corner: Area, entries: readonly (readonly CellEntry[])[]): Step & { kind: "write" } {
  return { kind: "write", area: { ...corner, rows: entries.length, columns: entries[0].length }, entries };
}
