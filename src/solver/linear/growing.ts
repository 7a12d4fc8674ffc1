import type { Highs } from "highs";

export interface Solution {
  readonly value: number;
  readonly columns: Float64Array;
  readonly reducedCosts: Float64Array;
  /** By row. */
  readonly duals: Float64Array;
}

type Entries = ReadonlyMap<number, number>;

/** A linear programme that changes between solves, each of which goes on from the last. It must be disposed of. */
export class GrowingModel {
  private readonly model: ReturnType<Highs["createModel"]>;
  /** HiGHS refuses some extreme numbers. From then on there is no solution, which proves nothing. */
  private isBroken = false;

  constructor(private readonly highs: Highs) {
    this.model = highs.createModel();
    // New columns leave the last solution feasible, which suits the primal simplex method.
    this.model.options.set({ output_flag: false, presolve: "off", simplex_strategy: 4 });
  }

  addRow(lower: number, upper: number, entries: Entries = new Map()): void {
    this.tried(() => this.model.addRow(lower, upper, sparse(entries)));
  }

  limitRow(row: number, lower: number, upper: number): void {
    this.tried(() => this.model.changeRowBounds(row, lower, upper));
  }

  addColumn(cost: number, entries: Entries): void {
    this.tried(() => this.model.addCol(cost, 0, Infinity, sparse(entries)));
  }

  removeColumns(columns: readonly number[]): void {
    this.tried(() => this.model.deleteCols({ kind: "set", indices: columns }));
  }

  solve(): Solution | undefined {
    const { model, highs } = this;
    if (this.tried(() => model.run().modelStatus) !== highs.constants.modelStatus.optimal) return undefined;
    const { colValue, colDual, rowDual } = model.getSolution();
    return { value: model.getObjectiveValue(), columns: colValue, reducedCosts: colDual, duals: rowDual };
  }

  dispose(): void {
    this.model.dispose();
  }

  private tried<Outcome>(call: () => Outcome): Outcome | undefined {
    try {
      return this.isBroken ? undefined : call();
    } catch (error) {
      if (!(error instanceof this.highs.errors.HighsError)) throw error;
      this.isBroken = true;
      return undefined;
    }
  }
}

function sparse(entries: Entries): { indices: number[]; values: number[] } {
  return { indices: [...entries.keys()], values: [...entries.values()] };
}
