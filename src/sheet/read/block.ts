import { cellCount, fullAddressOf, partOf, SHEET_COLUMNS, SHEET_ROWS, type Area } from "../area";
import type { Book, Fault } from "../book";
import type { Target } from "../target";
import type { Cell } from "../cell";
import type { RangeName } from "../setup";
import { MAX_ROUTES, sizeFault } from "../../model/problem";

const MAX_FAULTS_LISTED = 200;
/** What a whole column comes to in an .xls file. */
const OLD_SHEET_ROWS = 65_536;

/** The cells of one name, row by row. A name that is a constant has no area. */
export interface Block {
  readonly name: RangeName;
  readonly area?: Area;
  readonly cells: readonly Cell[];
}

export function placeOf({ area }: Block, position: number): Area | undefined {
  return area && partOf(area, Math.floor(position / area.columns), position % area.columns);
}

export function isLine({ area }: Block): boolean {
  return !area || area.rows === 1 || area.columns === 1;
}

/** What reading finds wrong, and what it assumes. */
export class Findings {
  readonly notes = new Set<string>();
  private readonly listed = new Map<string, Fault>();
  private unlisted = 0;

  get faults(): Fault[] {
    const more = this.unlisted > 0 ? [{ message: `There are ${this.unlisted} more faults.` }] : [];
    return [...this.listed.values(), ...more];
  }

  fault(name: RangeName, area: Area | undefined, complaint: string): undefined {
    const message = `${area ? `${fullAddressOf(area)} (${name})` : name} ${complaint}`;
    if (this.listed.size < MAX_FAULTS_LISTED) this.listed.set(message, { area, message });
    else this.unlisted++;
  }
}

const BROKEN = {
  deleted: "refers to cells that were deleted (#REF!). Point it at its cells again.",
  "several areas": "is made of several areas. Point it at one block of cells.",
  formula: "is a formula that gives no block of cells here. Point it at the cells themselves.",
};

export async function loadBlock(
  book: Book,
  name: RangeName,
  target: Target,
  findings: Findings,
): Promise<Block | undefined> {
  if ("constant" in target) return { name, cells: [target.constant] };
  if ("broken" in target) return findings.fault(name, undefined, BROKEN[target.broken]);
  if ("list" in target) return { name, cells: target.list };
  if ("terms" in target) return findings.fault(name, undefined, BROKEN.formula);
  const { area } = target;
  if (!book.sheets.some((sheet) => sheet.name === area.sheet)) return findings.fault(name, undefined, BROKEN.deleted);
  if (area.rows === SHEET_ROWS || (area.rows === OLD_SHEET_ROWS && area.row === 0) || area.columns === SHEET_COLUMNS) {
    return findings.fault(name, area, "takes in whole columns or rows. Point it at just the cells with the data.");
  }
  // One long column can be a list of routes.
  const tooLarge = area.columns > 1 || cellCount(area) > MAX_ROUTES ? sizeFault(area.rows, area.columns) : undefined;
  if (tooLarge) return findings.fault(name, area, tooLarge);
  const cells: Cell[] = [];
  for (const row of await book.read(area)) for (const cell of row) cells.push(cell);
  return { name, area, cells };
}
