/** A rectangle of cells. Rows and columns are counted from 0. */
export interface Area {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

export function wholeSheet(sheet: string): Area {
  return { sheet, row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS };
}

/** A part of an area, or a place beside it, counted from its corner. */
export function partOf(area: Area, row: number, column: number, rows = 1, columns = 1): Area {
  return { sheet: area.sheet, row: area.row + row, column: area.column + column, rows, columns };
}

/** Mirrored in the sheet's diagonal, so that rows become columns. */
export function flipped({ sheet, row, column, rows, columns }: Area): Area {
  return { sheet, row: column, column: row, rows: columns, columns: rows };
}

export function cellCount({ rows, columns }: Area): number {
  return rows * columns;
}

export function overlap(a: Area, b: Area): Area | undefined {
  const row = Math.max(a.row, b.row);
  const column = Math.max(a.column, b.column);
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return a.sheet === b.sheet && rows > 0 && columns > 0 ? { sheet: a.sheet, row, column, rows, columns } : undefined;
}

/** Both as one area, where the second lies just right of the first or just below it, and is as long. */
export function joinedAreas(first: Area, second: Area): Area | undefined {
  const isBeside =
    first.row === second.row && first.rows === second.rows && first.column + first.columns === second.column;
  const isBelow =
    first.column === second.column && first.columns === second.columns && first.row + first.rows === second.row;
  if (first.sheet !== second.sheet || !(isBeside || isBelow)) return undefined;
  return isBeside
    ? { ...first, columns: first.columns + second.columns }
    : { ...first, rows: first.rows + second.rows };
}

/** The parts of an area that none of the holes covers. */
export function without(area: Area, holes: readonly Area[]): Area[] {
  const [hole] = holes.flatMap((other) => overlap(area, other) ?? []);
  if (!hole) return [area];
  const below = hole.row + hole.rows;
  const right = hole.column + hole.columns;
  return [
    { ...area, rows: hole.row - area.row },
    { ...hole, column: area.column, columns: hole.column - area.column },
    { ...hole, column: right, columns: area.column + area.columns - right },
    { ...area, row: below, rows: area.row + area.rows - below },
  ].flatMap((part) => (cellCount(part) > 0 ? without(part, holes) : []));
}

/** Bands of whole rows, each of about so many cells. */
export function bandsOf(area: Area, cells: number): Area[] {
  const height = Math.max(1, Math.floor(cells / area.columns));
  return Array.from({ length: Math.ceil(area.rows / height) }, (_, k) =>
    partOf(area, k * height, 0, Math.min(height, area.rows - k * height), area.columns),
  );
}

export function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** B2:E4, or with the anchor "$", $B$2:$E$4. */
export function addressOf(area: Area, anchor = ""): string {
  const corner = (row: number, column: number): string => anchor + columnName(column) + anchor + (row + 1);
  if (area.columns === SHEET_COLUMNS) return `${anchor}${area.row + 1}:${anchor}${area.row + area.rows}`;
  if (area.rows === SHEET_ROWS)
    return [area.column, area.column + area.columns - 1].map((k) => anchor + columnName(k)).join(":");
  const first = corner(area.row, area.column);
  return cellCount(area) === 1 ? first : `${first}:${corner(area.row + area.rows - 1, area.column + area.columns - 1)}`;
}

export function fullAddressOf(area: Area, anchor = ""): string {
  // A formula needs quotes round a name such as S1 too, so an anchored address always has them.
  const isPlain = anchor === "" && /^[\p{L}_][\p{L}\d_]*$/u.test(area.sheet);
  return `${isPlain ? area.sheet : `'${area.sheet.replaceAll("'", "''")}'`}!${addressOf(area, anchor)}`;
}

/** Reads one area with its sheet, whose name may hold any of ' ! = and spaces. #REF!$B$11 has lost its sheet. */
export function parseAddress(address: string): Area | undefined {
  const match = /^(?:'((?:[^']|'')+)'|([^'!(),#[\]]+))!\$?([A-Z]{0,3})\$?(\d*)(?::\$?([A-Z]{0,3})\$?(\d*))?$/i.exec(
    address,
  );
  if (!match || match[3] + match[4] === "") return undefined;
  const [, quoted, plain, left, top, right = left, bottom = top] = match;
  const columnOf = (name: string): number =>
    [...name.toUpperCase()].reduce((k, letter) => 26 * k + letter.charCodeAt(0) - 64, 0);
  const span = (a: number, b: number, all: number): number[] =>
    a && b ? [Math.min(a, b) - 1, Math.abs(b - a) + 1] : [0, all];
  const [row, rows] = span(Number(top), Number(bottom), SHEET_ROWS);
  const [column, columns] = span(columnOf(left), columnOf(right), SHEET_COLUMNS);
  return { sheet: plain ?? quoted.replaceAll("''", "'"), row, column, rows, columns };
}
