export interface Column {
  readonly name: string;
  readonly cost: number;
  /** Every lower bound is 0, unless a search fixes the column. */
  readonly lower: number;
  readonly upper: number;
  readonly integer: boolean;
}

export interface Row {
  readonly name: string;
  readonly terms: readonly (readonly [column: number, coefficient: number])[];
  readonly lower: number;
  readonly upper: number;
}

/** A mixed-integer linear programme, to be minimised. */
export interface LinearModel {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

export type Terms = Row["terms"];

export function plus(column: number, coefficient = 1): Terms {
  return [[column, coefficient]];
}

export function minus(column: number, coefficient = 1): Terms {
  return [[column, -coefficient]];
}

export function times(factor: number, terms: Terms): Terms {
  return terms.map(([column, coefficient]) => [column, factor * coefficient]);
}

/** A model that is being written. */
export class Draft {
  private readonly columns: Column[] = [];
  private readonly rows: Row[] = [];

  column(name: string, upper: number, integer: boolean): number {
    return this.columns.push({ name, cost: 0, lower: 0, upper, integer }) - 1;
  }

  row(name: string, lower: number, terms: Terms, upper: number): void {
    this.rows.push({ name, lower, upper, terms: [...gathered(terms)].filter(([, factor]) => factor !== 0) });
  }

  atMost(name: string, terms: Terms, upper = 0): void {
    this.row(name, -Infinity, terms, upper);
  }

  minimising(objective: Terms): LinearModel {
    // Rows need a column to hang on, even when every route is closed.
    if (this.columns.length === 0) this.column("none", 0, false);
    const costs = gathered(objective);
    return { columns: this.columns.map((column, k) => ({ ...column, cost: costs.get(k) ?? 0 })), rows: this.rows };
  }
}

function gathered(terms: Terms): Map<number, number> {
  const factors = new Map<number, number>();
  for (const [column, factor] of terms) factors.set(column, (factors.get(column) ?? 0) + factor);
  return factors;
}
