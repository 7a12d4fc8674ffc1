import { indices } from "../../model/numbers";
import { flipped, overlap, partOf, type Area } from "../area";
import type { Book } from "../book";
import { isError, keyOf, textOf, type Cell } from "../cell";
import { parseNumeral } from "./numeral";

export type Direction = "rows" | "columns";

/** One cell for each row, or each column, of some area. */
export interface LabelLine {
  readonly area?: Area;
  readonly texts: readonly string[];
  /** Most of its cells are words. */
  readonly isWords: boolean;
}

export function labelLine(cells: readonly Cell[], area?: Area): LabelLine {
  const texts = cells.map(textOf);
  const words = cells.filter(
    (cell, k) => typeof cell === "string" && texts[k] !== "" && !parseNumeral(texts[k])?.values,
  );
  return { area, texts, isWords: 2 * words.length > texts.filter(Boolean).length && !cells.some(isError) };
}

/** The lines left of an area's rows or above its columns, nearest first. Blank lines and other inputs are left out. */
export async function linesBeside(
  book: Book,
  area: Area,
  direction: Direction,
  depth: number,
  inputs: readonly Area[],
): Promise<LabelLine[]> {
  const turn = direction === "rows" ? (same: Area): Area => same : flipped;
  const upright = turn(area);
  const width = Math.min(depth, upright.column);
  if (width <= 0) return [];
  const window = partOf(upright, 0, -width, upright.rows, width);
  const cells = await book.read(turn(window));
  return indices(width)
    .reverse()
    .flatMap((k) => {
      const place = turn(partOf(window, 0, k, window.rows));
      const line = labelLine(direction === "rows" ? cells.map((row) => row[k]) : cells[k], place);
      return line.texts.some(Boolean) && !inputs.some((input) => overlap(input, place)) ? [line] : [];
    });
}

/** The line that names the given positions best: words before numbers, and two lines joined where one repeats. */
export function bestLabels(lines: readonly LabelLine[], kept: readonly number[]): LabelLine | undefined {
  const given = ({ texts }: LabelLine): string[] => kept.map((k) => texts[k]).filter(Boolean);
  const isFull = (line: LabelLine): boolean => 2 * given(line).length > kept.length;
  const isDistinct = (line: LabelLine): boolean => new Set(given(line)).size === given(line).length;
  const [near, far] = lines;
  const words = lines.slice(0, 2).filter((line) => line.isWords && isFull(line));
  const numbers = near && isFull(near) && isDistinct(near) ? [near] : [];
  return [...words, ...numbers, ...(far && isFull(near) ? [joined(far, near)] : [])].find(isDistinct) ?? words.at(0);
}

/** A merged caption has its text in its first cell only. */
function joined(group: LabelLine, own: LabelLine): LabelLine {
  let last = "";
  return { ...own, texts: own.texts.map((text, k) => `${(last = group.texts[k] || last)} ${text}`.trim()) };
}

/** Where each label stands in a line, or -1. */
export function positionsIn(line: LabelLine, labels: readonly string[]): number[] {
  const exact = new Map(line.texts.map((text, k) => [text, k]));
  const loose = new Map(line.texts.map((text, k) => [keyOf(text), k]));
  return labels.map((label) => (label === "" ? -1 : (exact.get(label) ?? loose.get(keyOf(label)) ?? -1)));
}
