// What Excel does to names and formulas when sheets, rows or columns go.
import { COLUMNS, localAddress, locate, quoted, ROWS, type BookState, type Box, type SheetState } from "./state";

const REFERENCE = /"[^"]*"|(?<![\w.])('([^']|'')+'!|\w+!)?\$?[A-Z]+\$?\d+(:\$?[A-Z]+\$?\d+)?/g;

function repoint(book: BookState, sheet: SheetState, formulaFor: (box: Box) => string): void {
  for (const name of [book, ...book.sheets].flatMap(({ names }) => names)) {
    const place = locate(book, name.formula);
    if (place?.sheet === sheet) name.formula = `=${formulaFor(place.box)}`;
  }
  for (const owner of book.sheets) {
    const moved = (token: string): string => {
      const isLocal = !token.includes("!");
      const place = token.startsWith('"')
        ? undefined
        : locate(book, isLocal ? `${quoted(owner.name)}!${token}` : token);
      if (place?.sheet !== sheet) return token;
      return isLocal ? formulaFor(place.box).replace(/^('.*'|\w+)!/, "") : formulaFor(place.box);
    };
    owner.formulas = owner.formulas.map((line) => line?.map((formula) => formula?.replace(REFERENCE, moved) ?? null));
  }
}

const anchored = (box: Box): string => localAddress(box).replace(/[A-Z]+|\d+/g, "$$$&");

export function deleteSheet(book: BookState, sheet: SheetState): void {
  repoint(book, sheet, (box) => `#REF!${anchored(box)}`);
  book.sheets.splice(book.sheets.indexOf(sheet), 1);
}

export function renameSheet(book: BookState, sheet: SheetState, name: string): void {
  repoint(book, sheet, (box) => `${quoted(name)}!${anchored(box)}`);
  if (locate(book, book.selection)?.sheet === sheet) book.selection = `${quoted(name)}!A1`;
  sheet.name = name;
}

export function deleteLines(book: BookState, sheet: SheetState, gone: Box): void {
  const [start, size, all] =
    gone.columns === COLUMNS ? (["row", "rows", ROWS] as const) : (["column", "columns", COLUMNS] as const);
  const moved = (line: number): number => line - Math.min(gone[size], Math.max(0, line - gone[start]));
  repoint(book, sheet, (box) => {
    const left = moved(box[start] + box[size]) - moved(box[start]);
    const rest = box[size] === all ? box : { ...box, [start]: moved(box[start]), [size]: left };
    return `${quoted(sheet.name)}!${left > 0 ? anchored(rest) : "#REF!"}`;
  });
  for (const layer of [sheet.values, sheet.formulas, sheet.formats, sheet.fills])
    for (const lines of start === "row" ? [layer] : layer) lines?.splice(gone[start], gone[size]);
}
