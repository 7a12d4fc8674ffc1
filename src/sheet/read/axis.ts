import type { Lead } from "../../model/inputs";
import { indices } from "../../model/numbers";
import { partOf, type Area } from "../area";
import type { Book } from "../book";
import type { RangeName } from "../setup";
import type { Block, Findings } from "./block";
import { linesBeside, positionsIn, type Direction, type LabelLine } from "./labels";

/** How far from a list its labels can be: an old plan may stand between them. */
const LABEL_REACH = 60;

export interface Scene {
  readonly book: Book;
  readonly lead: Lead;
  readonly blocks: Partial<Record<RangeName, Block>>;
  /** The areas that hold numbers or rules, and so no labels. */
  readonly inputs: readonly Area[];
  readonly findings: Findings;
}

/** The sources or the destinations, as the travel times lay them out. */
export interface Axis {
  /** The rows or columns that it takes up, and those of them that are not blank spacers. */
  readonly span: number;
  readonly kept: readonly number[];
  /** "" where there is none. */
  readonly labels: readonly string[];
  /** Every set of labels by which another range may list them. */
  readonly aliases: readonly (readonly string[])[];
}

export interface Match {
  readonly line: LabelLine;
  readonly labels: readonly string[];
  /** Where each of the axis's places stands in the line, or -1. */
  readonly positions: readonly number[];
}

/** The nearest line that lists the axis's labels, or failing that, at least half of them. */
export function matchAmong(lines: readonly LabelLine[], { aliases }: Pick<Axis, "aliases">): Match | undefined {
  const matches = lines.flatMap((line, distance) =>
    aliases.flatMap((labels) => {
      const positions = positionsIn(line, labels);
      const found = new Set(positions.filter((position) => position >= 0)).size;
      // Numbers may be data that happens to look like the labels.
      const counts = line.isWords ? 2 * found >= labels.length : found === labels.length && distance === 0;
      const isRepeated = found < positions.filter((position) => position >= 0).length;
      return counts && !isRepeated && labels.every(Boolean) ? [{ line, labels, positions, found }] : [];
    }),
  );
  return matches.find(({ found, labels }) => found === labels.length) ?? matches.at(0);
}

/** The lines that may label a range. Those on the far side of the travel times belong to that table. */
export function linesOf({ book, inputs, blocks, lead }: Scene, area: Area, direction: Direction): Promise<LabelLine[]> {
  const table = blocks[lead]?.area ?? area;
  const [start, size, across, width] =
    direction === "rows"
      ? (["row", "rows", "column", "columns"] as const)
      : (["column", "columns", "row", "rows"] as const);
  const isBehind =
    table.sheet === area.sheet && table[start] < area[start] + area[size] && area[start] < table[start] + table[size];
  const gap = area[across] - table[across] - table[width];
  return linesBeside(book, area, direction, isBehind && gap >= 0 ? Math.min(gap, LABEL_REACH) : LABEL_REACH, inputs);
}

export function directionOf(area: Area): Direction {
  return area.columns === 1 ? "rows" : "columns";
}

/** Where each place is among a range's rows or columns: by label if it has the labels, else in order. */
export function orderOf(
  { findings }: Scene,
  { name, area }: Block,
  length: number,
  axis: Axis,
  match: Match | undefined,
): readonly number[] | undefined {
  if (!match) return length === axis.span ? axis.kept : length === axis.kept.length ? indices(length) : undefined;
  const { line, labels, positions } = match;
  const taken = new Set(positions);
  const strangers = line.texts.flatMap((text, k) => (text !== "" && !taken.has(k) ? [k] : []));
  for (const k of strangers) {
    const cell = line.area && (line.area.columns === 1 ? partOf(line.area, k, 0) : partOf(line.area, 0, k));
    findings.fault(
      name,
      cell,
      `says "${line.texts[k]}", which the travel times do not have, or which is listed twice. Correct the label, or leave it out.`,
    );
  }
  labels.forEach(
    (label, k) =>
      positions[k] < 0 && findings.fault(name, area, `has no entry for "${label}". Add one, or correct its label.`),
  );
  if (positions.some((position, k) => position < positions[k - 1]))
    findings.notes.add(`${name} is in another order, so it is matched by label.`);
  return positions;
}
