// A mixed-integer linear programme as plain data, and the means to write one.

export interface ModelColumn {
  readonly name: string;
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
  readonly integer: boolean;
}

/** A sum of terms. Two expressions are added by joining their lists. */
export type LinearExpression = readonly (readonly [column: number, coefficient: number])[];

/** lower <= the sum of the terms <= upper. Either bound may be infinite. */
export interface ModelRow {
  readonly name: string;
  readonly terms: LinearExpression;
  readonly lower: number;
  readonly upper: number;
}

/** Its objective is minimised. */
export interface LinearModel {
  readonly columns: readonly ModelColumn[];
  readonly rows: readonly ModelRow[];
}

/** Solvers and file formats need a column to write rows on, so a model that has none gets this one. */
export const PLACEHOLDER_COLUMN: ModelColumn = { name: "none", cost: 0, lower: 0, upper: 0, integer: false };

export function plus(column: number, coefficient = 1): LinearExpression {
  return [[column, coefficient]];
}

export function minus(column: number, coefficient = 1): LinearExpression {
  return [[column, -coefficient]];
}

export function times(factor: number, terms: LinearExpression): LinearExpression {
  return terms.map(([column, coefficient]) => [column, factor * coefficient]);
}

export function withoutZeros(terms: LinearExpression): LinearExpression {
  return terms.filter(([, coefficient]) => coefficient !== 0);
}

/** Collects columns and rows. An expression may name a column more than once. */
export class ModelBuilder {
  private readonly columns: ModelColumn[] = [];
  private readonly rows: ModelRow[] = [];

  /** Adds a column that runs from 0 to `upper`, and returns its index. */
  column(name: string, upper: number, integer: boolean): number {
    this.columns.push({ name, cost: 0, lower: 0, upper, integer });
    return this.columns.length - 1;
  }

  binary(name: string): number {
    return this.column(name, 1, true);
  }

  row(name: string, lower: number, terms: LinearExpression, upper: number): void {
    this.rows.push({ name, lower, upper, terms: withoutZeros([...coefficientsByColumn(terms)]) });
  }

  atMost(name: string, terms: LinearExpression, upper: number): void {
    this.row(name, -Infinity, terms, upper);
  }

  atLeast(name: string, terms: LinearExpression, lower: number): void {
    this.row(name, lower, terms, Infinity);
  }

  equal(name: string, terms: LinearExpression, value: number): void {
    this.row(name, value, terms, value);
  }

  /** Files hold no row with two different finite bounds, so such a one is written as two. */
  between(name: string, lower: number, terms: LinearExpression, upper: number): void {
    if (lower === upper || lower === -Infinity || upper === Infinity) return this.row(name, lower, terms, upper);
    this.atLeast(`${name}_least`, terms, lower);
    this.atMost(`${name}_most`, terms, upper);
  }

  minimising(objective: LinearExpression): LinearModel {
    const costs = coefficientsByColumn(objective);
    const columns = this.columns.map((column, k) => ({ ...column, cost: costs.get(k) ?? 0 }));
    return { columns: columns.length > 0 ? columns : [PLACEHOLDER_COLUMN], rows: this.rows };
  }
}

function coefficientsByColumn(terms: LinearExpression): Map<number, number> {
  const coefficients = new Map<number, number>();
  for (const [column, coefficient] of terms) coefficients.set(column, (coefficients.get(column) ?? 0) + coefficient);
  return coefficients;
}
