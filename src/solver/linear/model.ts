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
