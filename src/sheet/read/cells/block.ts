import { fullAddressOf, partOf, type Area } from "../../area";
import type { Fault } from "../../book";
import type { Cell } from "../../cell";
import type { RangeName } from "../../setup";
import type { UnusedNumbers } from "../../unused";

const MAX_FAULTS_LISTED = 200;
/** What a fault calls a cell of these ranges, whose names mean nothing to an analyst. */
const CELL_TITLES: Partial<Record<RangeName, string>> = { RouteFrom: "the source", RouteTo: "the destination" };

/** The cells of one named range, row by row. A name that is a constant has no area. */
export interface InputBlock {
  readonly name: RangeName;
  readonly area?: Area;
  readonly cells: readonly Cell[];
  /** For a name of several areas, a block for each. `cells` then has theirs in turn, and `area` is the first's. */
  readonly parts?: readonly InputBlock[];
}

export type InputBlocks = Partial<Record<RangeName, InputBlock>>;

/** The address of the cell at a position in `cells`. */
export function placeOf(block: InputBlock, position: number): Area | undefined {
  const { part, start } = partAt(block, position);
  const { area } = part;
  const own = position - start;
  return area && partOf(area, Math.floor(own / area.columns), own % area.columns);
}

export function partsOf(block: InputBlock): readonly InputBlock[] {
  return block.parts ?? [block];
}

/** The part that a position is in, and the position of that part's first cell. */
export function partAt(block: InputBlock, position: number): { part: InputBlock; start: number } {
  let start = 0;
  for (const part of block.parts ?? []) {
    if (position < start + part.cells.length) return { part, start };
    start += part.cells.length;
  }
  return { part: block, start: 0 };
}

export function joinedBlock(parts: readonly InputBlock[]): InputBlock {
  return parts.length === 1 ? parts[0] : { ...parts[0], cells: parts.flatMap(({ cells }) => cells), parts };
}

/** It is one row or one column. A list of constants counts as one. */
export function isLine({ area }: InputBlock): boolean {
  return !area || area.rows === 1 || area.columns === 1;
}

/** Collects what reading finds wrong, as faults, and what it assumes, as notes. */
export class Findings {
  readonly notes = new Set<string>();
  /** Numbers within a named range that play no part. */
  readonly leftOut: UnusedNumbers[] = [];
  private readonly listed = new Map<string, Fault>();
  private unlisted = 0;

  get faults(): Fault[] {
    const more = this.unlisted > 0 ? [{ message: `There are ${this.unlisted} more faults.` }] : [];
    return [...this.listed.values(), ...more];
  }

  get hasFaults(): boolean {
    return this.listed.size > 0;
  }

  /** Records a fault. It returns undefined, so that a reader can report and give up in one statement. */
  fault(name: RangeName, area: Area | undefined, complaint: string): undefined {
    const message = `${area ? `${fullAddressOf(area)} (${CELL_TITLES[name] ?? name})` : name} ${complaint}`;
    if (this.listed.size < MAX_FAULTS_LISTED) this.listed.set(message, { area, message });
    else this.unlisted++;
  }
}
