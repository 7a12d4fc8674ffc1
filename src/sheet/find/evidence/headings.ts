import { partOf, type Area } from "../../area";
import { headingOf, isAmount } from "../blocks/columns";
import { frameAt, turned } from "../blocks/frames";
import { range, type Grid } from "../grid";
import type { Survey } from "../survey";
import { aimIn, listRole, matrixRole, type ListRole, type MatrixRole } from "../words";

export interface Caption {
  readonly text: string;
  readonly role: MatrixRole;
}

/** The nearest text that says what a matrix holds: in its corner, above its labels, or to the left of them. */
export function captionOf(survey: Survey, { sheet, row, column, rows, columns }: Area): Caption | undefined {
  const grid = survey.grid(sheet);
  if (!grid) return undefined;
  const inside = range(column, column + Math.min(columns, 50) - 1);
  const texts: string[] = [];
  let isPastLabels = false;
  for (let at = row - 1; at >= row - 6; at--) {
    const hasNumbers = inside.filter((each) => grid.isNumber(at, each)).length > Math.min(1, columns - 1);
    const label = range(column - 2, column - 1).map((each) => listRole(grid.text(at, each)));
    // Numbers just above are labels or amounts. Farther up they belong to another block.
    if (hasNumbers && (isPastLabels || at < row - 3 || (at < row - 1 && !label.some(Boolean)))) break;
    const words = inside.filter((each) => grid.isWord(at, each));
    const isLabels: boolean = !isPastLabels && words.length > Math.max(columns > 1 ? 1 : 0, inside.length / 2);
    isPastLabels ||= isLabels;
    const beside = range(column - 3, column - 1).filter(
      (each) => grid.isWord(at, each) && !isOthers(grid, at, each, column),
    );
    const cells = [...beside.reverse(), ...(isLabels && columns > 1 ? [] : words)];
    if (!inside.some((each) => grid.isNumber(at, each))) texts.push(...cells.map((each) => grid.text(at, each)));
    else if (at === row - 1) texts.push(...beside.map((each) => grid.text(at, each)));
  }
  const aside = range(row, row + Math.min(rows, 10) - 1).flatMap((at) =>
    range(column - 3, column - 2)
      .filter((each) => grid.isWord(at, each) && !grid.isEntry(at, each - 1) && !isOthers(grid, at, each, column))
      .map((each) => grid.text(at, each)),
  );
  const captions = [...texts, ...(aside.length <= 2 ? aside : [])].flatMap((text) => {
    const role = matrixRole(text);
    return role &&
      !(
        role === "RouteCapacity" &&
        isAmount(listRole(text)) &&
        text === grid.text(row - 1, column - 1) &&
        grid.isEntry(row, column - 1)
      )
      ? [{ text, role }]
      : [];
  });
  return captions.at(0);
}

/** A text that heads numbers of its own, which stand between it and the matrix or under it. */
function isOthers(grid: Grid, row: number, column: number, edge: number): boolean {
  return (
    range(column + 1, edge - 1).some((at) => grid.isNumber(row, at)) ||
    (column < edge - 2 && grid.isNumber(row + 1, column))
  );
}

export function amountHeadingOf(survey: Survey, area: Area): ListRole | undefined {
  const grid = survey.grid(area.sheet);
  const frame = grid && (area.rows > 1 ? frameAt(grid, area) : turned(frameAt(grid, area)));
  return frame && headingOf(frame, frame.left).role;
}

/** The name of the place that a cell is about: the nearest label in its row, or else in its column. */
export function labelOf(survey: Survey, cell: Area): string {
  const grid = survey.grid(cell.sheet);
  const nearest = (down: number, across: number): string | undefined =>
    range(1, 60)
      .map((step) => partOf(cell, -down * step, -across * step))
      .flatMap(({ row, column }) => (grid?.isWord(row, column) ? grid.text(row, column) : []))
      .at(0);
  const [left, above] = [nearest(0, 1), nearest(1, 0)];
  const isInRow = grid?.isNumber(cell.row, cell.column - 1) && grid.formula(cell.row, cell.column - 1) !== undefined;
  return (
    (isInRow || grid?.formula(cell.row, cell.column + 1) ? [above, left] : [left, above]).find(
      (text) => text && !listRole(text),
    ) ?? ""
  );
}

export type Aims = Partial<Record<NonNullable<ReturnType<typeof aimIn>>, string>>;

/** The first text of each kind that says what a sheet's problem is after, such as "Total cost". */
export function aimsOn(grid: Grid): Aims {
  const { row, column, rows, columns } = grid.bounds;
  const texts = new Set([grid.sheet]);
  for (let i = row; i < row + rows; i++)
    for (let j = column; j < column + columns && texts.size < 5000; j++)
      if (grid.isWord(i, j)) texts.add(grid.text(i, j));
  return Object.fromEntries([...texts].reverse().map((text) => [aimIn(text) ?? "", text]));
}
