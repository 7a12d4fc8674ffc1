// A diving heuristic. It solves the linear relaxation again and again, and each time rounds up the binary columns that
// are nearest to 1. That takes far less time than HiGHS's own search spends on cuts before its first solution.

import type { Highs } from "highs";
import { HIGHS_FEASIBILITY } from "../../../model/tolerances";
import type { LinearModel } from "./model";
import { loadModel } from "./run";

/** Binary columns, and the part of the fractional ones among them that one step rounds up. It is at least one. */
interface DiveGroup {
  readonly columns: readonly number[];
  readonly share: number;
}

/** Values in which the groups' columns are whole, each group before the next. There are none where the dive fails. */
export function dive(
  highs: Highs,
  model: LinearModel,
  groups: readonly DiveGroup[],
  endsAt: number,
): Float64Array | undefined {
  const relaxed = { ...model, columns: model.columns.map((column) => ({ ...column, integer: false })) };
  const solver = loadModel(highs, relaxed, endsAt);
  const solved = (): Float64Array | undefined => {
    const isOptimal = Date.now() < endsAt && solver.run().modelStatus === highs.constants.modelStatus.optimal;
    return isOptimal ? solver.getSolution().colValue : undefined;
  };
  try {
    let values = solved();
    while (values) {
      const chosen = nearestToOne(groups, values);
      if (chosen.length === 0) break;
      for (const column of chosen) solver.changeColBounds(column, 1, 1);
      values = solved();
      if (values) continue;
      // The step left no solution, so the last of its columns is rounded down and the others are freed.
      chosen.forEach((column, k) => solver.changeColBounds(column, 0, Number(k + 1 < chosen.length)));
      values = solved();
    }
    return values;
  } catch (error) {
    // HiGHS gives up on some extreme numbers.
    if (error instanceof highs.errors.HighsError) return undefined;
    throw error;
  } finally {
    solver.dispose();
  }
}

function nearestToOne(groups: readonly DiveGroup[], values: Float64Array): number[] {
  const isFractional = (column: number): boolean =>
    Math.abs(values[column] - Math.round(values[column])) > HIGHS_FEASIBILITY.usual;
  for (const { columns, share } of groups) {
    const fractional = columns.filter(isFractional).sort((a, b) => values[b] - values[a]);
    if (fractional.length > 0) return fractional.slice(0, Math.max(1, Math.floor(share * fractional.length)));
  }
  return [];
}
