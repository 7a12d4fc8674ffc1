import type { Area } from "./area";
import type { Target } from "./target";

/** Text is written as text, whatever it looks like. */
export type Entry = string | number | { readonly formula: string; readonly value: number };

export interface Look {
  readonly bold?: true;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "Right";
}

export const STYLES = {
  title: { bold: true, size: 15, color: "#0B4F6C" },
  heading: { bold: true, size: 12, color: "#0B4F6C" },
  note: { color: "#595959" },
  label: { bold: true, color: "#1B1B1B", fill: "#E3EEF3" },
  header: { bold: true, color: "#1B1B1B", fill: "#E3EEF3", align: "Right" },
  input: { color: "#1B1B1B", fill: "#FFF9E5" },
  total: { bold: true },
  used: { color: "#1B1B1B", fill: "#CFE8D5" },
  critical: { bold: true, color: "#1B1B1B", fill: "#FBC9A6" },
} as const satisfies Record<string, Look>;
export type Style = keyof typeof STYLES;

/** What a vehicle spends its time on, as the chart and the pane colour it. */
export const PHASE_COLORS = { travel: "#2B7BB9", handling: "#E8A33D", recharge: "#3F9C5A", back: "#9AA5AD" } as const;
export type Phase = keyof typeof PHASE_COLORS;

/** A series of a chart, whose name is in the cell above its values. The time `before` a trip only lifts its bar. */
export interface Bars {
  readonly name: string;
  readonly phase: Phase | "before";
  readonly values: Area;
}

export interface Chart {
  readonly title: string;
  readonly series: readonly Bars[];
  readonly labels: Area;
  /** Where the axis of times starts. */
  readonly from?: number;
}

/** One change to a workbook, as plain data. Excel and the in-memory workbook carry out the same steps. */
export type Step =
  | { readonly kind: "addSheet"; readonly sheet: string }
  | { readonly kind: "clear"; readonly area: Area }
  | { readonly kind: "write"; readonly area: Area; readonly entries: readonly (readonly Entry[])[] }
  | { readonly kind: "format"; readonly area: Area; readonly format: string }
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
  | { readonly kind: "fitToPage"; readonly sheet: string; readonly pagesWide: number; readonly pagesTall: number }
  | { readonly kind: "show"; readonly area: Area }
  /** No later step is begun until the earlier ones have succeeded. */
  | { readonly kind: "checkpoint" }
  /** A checkpoint after which there are only looks. Those that fail end in a `LooksError`, after the others are done. */
  | { readonly kind: "looks" };

/** Every number is written, but not all the looks. */
export class LooksError extends Error {}

/** Writes entries with their first at the area's corner. */
export function writeAt(corner: Area, entries: readonly (readonly Entry[])[]): Step & { kind: "write" } {
  return { kind: "write", area: { ...corner, rows: entries.length, columns: entries[0].length }, entries };
}
