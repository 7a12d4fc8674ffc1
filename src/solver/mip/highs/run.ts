// Loads a linear model into HiGHS, solves it to a gap of zero, and says what the run has proven.

import type { Highs, ModelData } from "highs";
import { HIGHS_FEASIBILITY } from "../../../model/tolerances";
import type { LinearModel } from "./model";

const STRICT_TOLERANCES = {
  mip_feasibility_tolerance: HIGHS_FEASIBILITY.strict,
  primal_feasibility_tolerance: HIGHS_FEASIBILITY.strict,
};
/** The slower ones are for ill-conditioned models. Runs with and without presolve seldom go wrong on the same model. */
const PRESETS = {
  default: {},
  strict: STRICT_TOLERANCES,
  strictWithoutPresolve: { ...STRICT_TOLERANCES, presolve: "off" },
};
export type HighsPreset = keyof typeof PRESETS;

export interface HighsRun {
  /** In milliseconds, as `Date.now` counts them. */
  readonly endsAt: number;
  /** Only solutions up to this value are wanted. */
  readonly cutoff: number;
  readonly preset: HighsPreset;
  /** The most nodes of the search tree. */
  readonly maxNodes?: number;
  /** A feasible value for every column. */
  readonly start?: Float64Array;
  /** Called for each improving solution, and once more for the final one. */
  readonly onSolution?: (values: Float64Array) => void;
  readonly onBound?: (bound: number) => void;
  readonly shouldStop?: () => boolean;
}

export interface HighsOutcome {
  /** The search was completed. */
  readonly finished: boolean;
  /** No solution within the cutoff is below this. It is Infinity if there is none, and -Infinity if the run failed. */
  readonly bound: number;
  /** The best solution, by column. */
  readonly values?: Float64Array;
  /** The model is unbounded, unless it is infeasible. */
  readonly mayBeUnbounded?: boolean;
}

/** A model in HiGHS's memory, which it holds until it is disposed of. */
export type LoadedModel = ReturnType<Highs["createModel"]>;

/** For the questions that `runHighs` doesn't answer, such as rays and ranges. */
export function loadModel(highs: Highs, model: LinearModel, endsAt: number): LoadedModel {
  const solver = highs.createModel(modelData(model));
  solver.options.set(quietUntil(endsAt));
  return solver;
}

function quietUntil(endsAt: number): { output_flag: boolean; time_limit: number } {
  return { output_flag: false, time_limit: Math.max(0.001, (endsAt - Date.now()) / 1000) };
}

/** The run blocks the thread, so solutions and bounds leave through the callbacks as they are found. */
export function runHighs(highs: Highs, model: LinearModel, run: HighsRun): HighsOutcome {
  let outcome: HighsOutcome;
  try {
    outcome = loadAndRun(highs, model, run);
  } catch (error) {
    // HiGHS gives up on some extreme numbers. That proves nothing, and the caller may have a solution to keep.
    const hasGivenUp = error instanceof highs.errors.HighsError && error.operation === "run";
    if (hasGivenUp) return { finished: false, bound: -Infinity };
    throw error;
  }
  if (outcome.values) run.onSolution?.(outcome.values);
  return outcome;
}

function loadAndRun(highs: Highs, model: LinearModel, run: HighsRun): HighsOutcome {
  const { callbackType, modelStatus: statuses, solutionStatus } = highs.constants;
  return highs.withModel(modelData(model), (solver): HighsOutcome => {
    solver.options.set({
      ...quietUntil(run.endsAt),
      // The default gaps would call a solution optimal that is not.
      mip_rel_gap: 0,
      mip_abs_gap: 0,
      ...(run.cutoff < Infinity && { objective_bound: run.cutoff }),
      ...(run.maxNodes !== undefined && { mip_max_nodes: run.maxNodes }),
      ...PRESETS[run.preset],
    });
    if (run.start?.length) solver.setSolution({ colValue: run.start });
    const { modelStatus: status } = solver.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution?.length === model.columns.length) run.onSolution?.(data.mip_solution);
      },
      [callbackType.mipInterrupt]: (event) => {
        run.onBound?.(Math.min(run.cutoff, event.data.mip_dual_bound ?? -Infinity));
        if (run.shouldStop?.()) event.interrupt();
      },
    });
    const hasValues = Number(solver.info.get("primal_solution_status")) === solutionStatus.feasible;
    const values = hasValues ? solver.getSolution().colValue : undefined;
    switch (status) {
      case statuses.infeasible:
      case statuses.objectiveBound:
        return { finished: true, bound: Infinity, values };
      case statuses.optimal:
      case statuses.empty:
        return { finished: true, bound: solver.getObjectiveValue(), values };
      case statuses.timeLimit:
      case statuses.interrupted: {
        // A linear programme has no such bound, and reports 0.
        const isMip = model.columns.some(({ integer }) => integer);
        const bound = isMip ? Number(solver.info.get("mip_dual_bound")) : -Infinity;
        return { finished: false, bound: Math.min(run.cutoff, bound), values };
      }
      case statuses.unbounded:
      case statuses.unboundedOrInfeasible:
        return { finished: false, bound: -Infinity, values, mayBeUnbounded: true };
      default:
        return { finished: false, bound: -Infinity, values };
    }
  });
}

/** The matrix is in compressed sparse rows. */
function modelData({ columns, rows }: LinearModel): ModelData {
  const starts = [0];
  for (const row of rows) starts.push(starts[starts.length - 1] + row.terms.length);
  const terms = rows.flatMap((row) => row.terms);
  const size = { numCols: columns.length, numRows: rows.length };
  return {
    ...size,
    colCost: columns.map((column) => column.cost),
    colLower: columns.map((column) => column.lower),
    colUpper: columns.map((column) => column.upper),
    integrality: columns.map((column) => (column.integer ? 1 : 0)),
    rowLower: rows.map((row) => row.lower),
    rowUpper: rows.map((row) => row.upper),
    matrix: {
      ...size,
      format: "csr",
      starts,
      indices: terms.map((term) => term[0]),
      values: terms.map((term) => term[1]),
    },
  };
}
