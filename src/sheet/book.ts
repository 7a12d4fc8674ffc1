import { parseAddress, type Area } from "./area";
import type { Cell } from "./cell";

/** What a defined name stands for. */
export type Target =
  | { readonly area: Area }
  | { readonly constant: string | number }
  | { readonly broken: "deleted" | "several areas" | "formula" };

export interface DefinedName {
  readonly name: string;
  /** The sheet that the name belongs to, or null for the whole workbook. */
  readonly scope: string | null;
  readonly target: Target;
}

export interface SheetInfo {
  readonly name: string;
  readonly isProtected: boolean;
  readonly isHidden: boolean;
}

/** A workbook to read, in Excel or in memory. Its sheets and names are as they were when it was opened. */
export interface Book {
  readonly sheets: readonly SheetInfo[];
  readonly names: readonly DefinedName[];
  /** Sheets cannot be added. */
  readonly isProtected: boolean;
  readonly isManual: boolean;
  readonly hasCharts: boolean;
  /** Set where the kind of file settles how "1,234" is meant. */
  readonly decimalMark?: "." | ",";
  read(area: Area): Promise<Cell[][]>;
  /** The number format of the area's first cell. */
  formatAt(area: Area): Promise<string>;
  /** The smallest area around the cells in this one that are not blank. */
  filledPart(area: Area): Promise<Area | undefined>;
  /** Some cells of the area that hold formulas. */
  formulasIn(area: Area): Promise<Area | undefined>;
  hasLockedCells(area: Area): Promise<boolean>;
}

/** Something that the analyst has to mend. */
export interface Fault {
  readonly area?: Area;
  /** It names the place and the fix. */
  readonly message: string;
}

/** Reads a name's formula. Only Excel itself can work out the others. */
export function targetOf(formula: string): Target {
  const text = formula.replace(/^=/, "").trim();
  const area = parseAddress(text);
  if (area) return { area };
  if (/^"([^"]|"")*"$/.test(text)) return { constant: text.slice(1, -1).replaceAll('""', '"') };
  const [, top, bottom = "1"] = /^(-?[\d.]+(?:E[+-]?\d+)?)(?:\/([\d.]+))?$/i.exec(text) ?? [];
  if (Number.isFinite(Number(top) / Number(bottom))) return { constant: Number(top) / Number(bottom) };
  const bare = text.replace(/'([^']|'')*'/g, "Sheet");
  if (bare.includes("#REF!")) return { broken: "deleted" };
  return { broken: /^\(?[^(]*![^(]*[,;]/.test(bare) ? "several areas" : "formula" };
}

export function areaOf(target: Target | undefined): Area | undefined {
  return target && "area" in target ? target.area : undefined;
}

export function findName(book: Book, name: string, scope: string | null): DefinedName | undefined {
  return book.names.find((defined) => defined.scope === scope && defined.name.toLowerCase() === name.toLowerCase());
}

/** `Plan`, or `Plan 2` if that is taken. */
export function freeSheetName(book: Book, wanted: string): string {
  const taken = new Set(book.sheets.map((sheet) => sheet.name.toLowerCase()));
  for (let k = 1; ; k++) {
    const name = k === 1 ? wanted : `${wanted} ${k}`;
    if (!taken.has(name.toLowerCase())) return name;
  }
}
