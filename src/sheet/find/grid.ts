import { meansClosed } from "../../model/inputs";
import { flipped, type Area } from "../area";
import { isError, keyOf, textOf, type Cell } from "../cell";
import { parseNumeral } from "../read/numeral";
import type { RangeName } from "../setup";
import { listHeading } from "./words";

export interface Heading {
  readonly kind: RangeName | "total";
  readonly row: number;
  readonly column: number;
}

/** Cells to search, addressed as on their sheet. Turned, it swaps rows and columns, so one search serves both ways. */
export class Grid {
  private constructor(
    private readonly cells: readonly (readonly Cell[])[],
    private readonly origin: Area,
    readonly isTurned: boolean,
    readonly headings: readonly Heading[],
    /** Where each text stands, as pairs of row and column. */
    private readonly words: ReadonlyMap<string, readonly (readonly [number, number])[]>,
  ) {}

  static of(cells: readonly (readonly Cell[])[], origin: Area): Grid {
    const words = new Map<string, [number, number][]>();
    cells.forEach((line, i) =>
      line.forEach((cell, j) => {
        if (typeof cell !== "string" || !isWord(cell)) return;
        const key = keyOf(textOf(cell));
        const places = words.get(key) ?? [];
        words.set(key, places);
        places.push([origin.row + i, origin.column + j]);
      }),
    );
    const headings = [...words].flatMap(([text, places]) => {
      const kind = listHeading(text);
      return kind ? places.map(([row, column]) => ({ kind, row, column })) : [];
    });
    return new Grid(cells, origin, false, headings, words);
  }

  get turned(): Grid {
    const headings = this.headings.map(({ kind, row, column }) => ({ kind, row: column, column: row }));
    return new Grid(this.cells, this.origin, !this.isTurned, headings, this.words);
  }

  get bounds(): Area {
    return this.isTurned ? flipped(this.origin) : this.origin;
  }

  at(row: number, column: number): Cell {
    const [i, j] = this.isTurned ? [column, row] : [row, column];
    return this.cells[i - this.origin.row]?.[j - this.origin.column] ?? "";
  }

  text(row: number, column: number): string {
    return textOf(this.at(row, column));
  }

  /** A number, or a cell that was meant as one. */
  isNumber(row: number, column: number): boolean {
    const cell = this.at(row, column);
    return typeof cell === "string" ? parseNumeral(textOf(cell)) !== undefined : typeof cell !== "boolean";
  }

  isWord(row: number, column: number): boolean {
    const cell = this.at(row, column);
    return typeof cell === "string" && isWord(cell);
  }

  heading(row: number, column: number): Heading["kind"] | undefined {
    return this.isWord(row, column) ? listHeading(this.text(row, column)) : undefined;
  }

  /** NaN where there is none. A doubtful separator is of no account in a search. */
  number(row: number, column: number): number {
    const cell = this.at(row, column);
    if (typeof cell === "object") return isError(cell) ? NaN : cell.days * 24;
    return typeof cell === "number" ? cell : (Object.values(parseNumeral(textOf(cell))?.values ?? {})[0] ?? NaN);
  }

  /** Every text with the places where it stands. */
  *texts(): Generator<[text: string, row: number, column: number]> {
    for (const [text, places] of this.words)
      for (const [i, j] of places) yield this.isTurned ? [text, j, i] : [text, i, j];
  }

  /** The area on the sheet. */
  area(row: number, column: number, rows = 1, columns = 1): Area {
    const area = { sheet: this.origin.sheet, row, column, rows, columns };
    return this.isTurned ? flipped(area) : area;
  }
}

function isWord(cell: string): boolean {
  const text = textOf(cell);
  return text !== "" && !meansClosed(text) && !parseNumeral(text);
}

/** The whole numbers from `first` up to `last`. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, k) => first + k);
}
