import type { Options } from "../model/options";
import type { Problem } from "../model/problem";
import type { Explanation, Remedy, Solved, Tradeoff } from "../model/result";
import type { Fault } from "../sheet/book";
import type { Proposal } from "../sheet/find/propose";
import type { Setup } from "../sheet/setup";
import type { Report } from "../sheet/write/blocks";
import type { PlanSummary } from "../sheet/write/changes";
import type { Refusal } from "../sheet/write/plan";

/** What the planner is busy with. */
export interface Activity {
  readonly label: string;
  readonly part?: number;
  /** The best plan so far. */
  readonly draft?: { readonly problem: Problem; readonly result: Solved };
  readonly stop?: () => void;
}

/** Something that kept the planner from its job. */
export interface Alert {
  readonly title: string;
  readonly faults: readonly Fault[];
  readonly remedy?: Remedy;
}

/** A plan in the pane. */
export interface Outcome extends Report {
  readonly home: string;
  readonly options: Options;
  readonly fingerprint: string;
  /** How far each criterion is proven. A point of the trade-off has none. */
  readonly criteria: Solved["criteria"];
  readonly isProven: boolean;
  readonly notes: readonly string[];
  readonly previous?: PlanSummary;
  /** Why it is not in the workbook. */
  readonly refusal?: Refusal;
  /** A later solve failed, so this plan is kept only to compare the next with. */
  readonly isSuperseded?: true;
  readonly explanation?: Explanation;
  readonly tradeoff?: Tradeoff;
}

export interface State {
  readonly options: Options;
  readonly activeSheet: string;
  readonly setup?: Setup;
  readonly proposals?: readonly Proposal[];
  readonly activity?: Activity;
  readonly alert?: Alert;
  /** These two go by the problem's sheet. */
  readonly outcomes: ReadonlyMap<string, Outcome>;
  readonly outOfDate: ReadonlySet<string>;
}

/** State that lives outside React, since the ribbon works while the pane is closed. */
export class Store<Value> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: Value) {}

  readonly get = (): Value => this.value;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  update(change: Partial<Value>): void {
    this.value = { ...this.value, ...change };
    for (const listener of this.listeners) listener();
  }
}
