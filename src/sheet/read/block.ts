import { fullAddressOf, partOf, type Area } from "../area";
import type { Fault } from "../book";
import type { Cell } from "../cell";
import type { RangeName } from "../setup";

const MAX_FAULTS_LISTED = 200;

/** The cells of one name, row by row. A name that is a constant has no area. */
export interface Block {
  readonly name: RangeName;
  readonly area?: Area;
  readonly cells: readonly Cell[];
}

export type Blocks = Partial<Record<RangeName, Block>>;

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
