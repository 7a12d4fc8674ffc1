// Finds the columns, rows and tables of numbers that stand along the labels of a problem's places.

import { overlap, type Area } from "../../area";
import { keyOf } from "../../cell";
import { areaOfFrame, type Frame } from "../blocks/frames";
import { range, type Grid } from "../cells/grid";

/** How far from a foreign label its first number can be, for its row to be part of the same list. */
const ROW_REACH = 3;

/** In a transposed grid it is a row. */
export interface LabelledBlock extends Frame {
  /** The rows that are labelled with one of the places. */
  readonly rows: readonly number[];
  /** Empty where there is none, and for a table with places along both sides. */
  readonly heading: string;
}

/** Neighbouring cells of one column that name places. */
interface LabelRun {
  readonly grid: Grid;
  readonly column: number;
  readonly rows: number[];
}

/** `places` are keys. `taken` holds numbers that are no labels. No two of the blocks overlap. */
export function labelledBlocksIn(grid: Grid, places: ReadonlySet<string>, taken: readonly Area[]): LabelledBlock[] {
  const blocks: LabelledBlock[] = [];
  const seen = new Set<string>();
  const runs = [grid, grid.transposed].flatMap((side) => labelRunsIn(side, places, taken));
  const isTaken = (block: LabelledBlock): boolean => taken.some((area) => overlap(area, areaOfFrame(block)));
  // Numbered products look like numbered places. In a table of them, one line may be an input and the next not.
  const partsOf = ({ grid: side, column, rows }: LabelRun, block: LabelledBlock): LabelledBlock[] =>
    side.isNumber(rows[0], column) && block.right > block.left && isTaken(block)
      ? range(block.left, block.right)
          .map((at) => ({ ...block, left: at, right: at }))
          .filter((line) => !isTaken(line))
      : [block];
  for (const block of runs.flatMap((run) => blocksAlong(run, places).flatMap((each) => partsOf(run, each)))) {
    const { row, column, rows, columns } = areaOfFrame(block);
    const cells = range(row, row + rows - 1).flatMap((i) =>
      range(column, column + columns - 1).map((j) => `${i} ${j}`),
    );
    if (cells.some((cell) => seen.has(cell))) continue;
    for (const cell of cells) seen.add(cell);
    blocks.push(block);
  }
  return blocks;
}

function labelRunsIn(grid: Grid, places: ReadonlySet<string>, taken: readonly Area[]): LabelRun[] {
  const { bounds } = grid;
  const runs: LabelRun[] = [];
  for (let column = bounds.column; column < bounds.column + bounds.columns; column++) {
    let run: LabelRun | undefined;
    for (let row = bounds.row; row < bounds.row + bounds.rows; row++) {
      // A number is a label only at the edge of its block.
      const mayBeLabel = grid.isNumber(row, column)
        ? grid.isBlank(row, column - 1) && !taken.some((area) => overlap(area, grid.area(row, column)))
        : !grid.isBlank(row, column);
      if (mayBeLabel && places.has(keyOf(grid.text(row, column)))) {
        if (!run) {
          run = { grid, column, rows: [] };
          runs.push(run);
        }
        run.rows.push(row);
      } else if (run && !range(column + 1, column + ROW_REACH).some((at) => grid.isNumber(row, at))) run = undefined;
    }
  }
  return runs.filter(({ column, rows }) => {
    if (!rows.every((row) => grid.isNumber(row, column))) return true;
    // Any column may hold a 1 and a 2, so numbered places must follow one another, each once.
    const isUnbroken = rows[rows.length - 1] - rows[0] < rows.length;
    return rows.length > 1 && isUnbroken && new Set(rows.map((row) => grid.text(row, column))).size === rows.length;
  });
}

/** Each column of numbers along the labels. Those that are headed by places join into a table. */
function blocksAlong(run: LabelRun, places: ReadonlySet<string>): LabelledBlock[] {
  const { grid, rows } = run;
  const top = rows[0];
  const bottom = rows[rows.length - 1];
  const blocks: LabelledBlock[] = [];
  let table: LabelledBlock | undefined;
  for (const column of [...columnsBeside(run, -1, places).reverse(), ...columnsBeside(run, 1, places)]) {
    const heading = headingOver(grid, top, column);
    const isPlace = places.has(keyOf(heading)) || (!heading && places.has(keyOf(grid.text(top - 1, column))));
    const block = { grid, top, bottom, left: column, right: column, rows, heading: isPlace ? "" : heading };
    if (isPlace && table) {
      table = { ...table, right: column };
      blocks[blocks.length - 1] = table;
    } else {
      table = isPlace ? block : undefined;
      // One label alone is too little to go by, unless the number has a heading.
      if (rows.length > 1 || heading) blocks.push(block);
    }
  }
  return blocks;
}

/** The columns with numbers on one side of the labels, up to the next block. */
function columnsBeside({ grid, column: start, rows }: LabelRun, step: 1 | -1, places: ReadonlySet<string>): number[] {
  const columns: number[] = [];
  const maxBlanks = step > 0 && rows.length > 1 ? 1 : 0;
  let blanks = 0;
  for (let column = start + step; blanks <= maxBlanks; column += step) {
    const words = rows.filter((row) => grid.isWord(row, column));
    const isNamed = words.some((row) => places.has(keyOf(grid.text(row, column))));
    if (isNamed || (words.length > 0 && (blanks > 0 || maxBlanks === 0))) break;
    if (rows.filter((row) => grid.isNumber(row, column)).length > words.length) columns.push(column);
    const isBlank = [rows[0] - 1, ...rows].every((row) => grid.isBlank(row, column));
    blanks = isBlank ? blanks + 1 : 0;
  }
  return columns;
}

/** The nearest text above, past the rows of other places. A unit on a line of its own joins the line over it. */
function headingOver(grid: Grid, top: number, column: number): string {
  let blanks = 0;
  for (let row = top - 1; row >= grid.bounds.row && blanks < 2; row--) {
    if (grid.isWord(row, column)) {
      const text = grid.text(row, column);
      return /^[([]/.test(text) && grid.isWord(row - 1, column) ? `${grid.text(row - 1, column)} ${text}` : text;
    }
    if (grid.isBlank(row, column) && grid.isBlank(row, column - 1)) blanks++;
    else if (blanks > 0) break;
  }
  return "";
}
