import type { Highs } from "highs";
import type { Row } from "./model";

export interface Solution {
  readonly value: number;
  readonly columns: Float64Array;
  /** By row. */
  readonly duals: Float64Array;
}

/** A linear programme that gains columns between solves, each of which goes on from the last. It must be disposed of. */
export class GrowingModel {
  private readonly model: ReturnType<Highs["createModel"]>;

  constructor(
    private readonly highs: Highs,
    rows: readonly Pick<Row, "lower" | "upper">[],
  ) {
    this.model = highs.createModel();
    // New columns leave the last solution feasible, which suits the primal simplex method.
    this.model.options.set({ output_flag: false, presolve: "off", simplex_strategy: 4 });
    for (const { lower, upper } of rows) this.model.addRow(lower, upper, { indices: [], values: [] });
  }

  add(cost: number, entries: ReadonlyMap<number, number>): void {
    this.model.addCol(cost, 0, Infinity, { indices: [...entries.keys()], values: [...entries.values()] });
  }

  limit(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
  }

  /** Nothing, if HiGHS gives up. */
  solve(): Solution | undefined {
    const { model, highs } = this;
    try {
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return undefined;
    } catch (error) {
      if (error instanceof highs.errors.HighsError) return undefined;
      throw error;
    }
    const { colValue, rowDual } = model.getSolution();
    return { value: model.getObjectiveValue(), columns: colValue, duals: rowDual };
  }

  dispose(): void {
    this.model.dispose();
  }
}
