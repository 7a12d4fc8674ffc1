import type { Highs, ModelData } from "highs";
import { HIGHS_FEASIBILITY } from "../../model/tolerances";
import type { LinearModel } from "./model";

const { strict } = HIGHS_FEASIBILITY;
const STRICT = { mip_feasibility_tolerance: strict, primal_feasibility_tolerance: strict };
/** Slower settings for delicate numbers. Runs with and without presolve seldom go wrong on the same model. */
const SETTINGS = { usual: {}, strict: STRICT, unpresolved: { ...STRICT, presolve: "off" } };
export type Care = keyof typeof SETTINGS;

export interface Run {
  readonly endsAt: number;
  /** Only solutions up to this value are wanted. */
  readonly cutoff: number;
  readonly care: Care;
  readonly start?: Float64Array;
  readonly onSolution: (values: Float64Array) => void;
  readonly onBound: (bound: number) => void;
  readonly isWanted: () => boolean;
}

export interface Outcome {
  /** The search was completed. */
  readonly finished: boolean;
  /** No solution within the cutoff is below this. */
  readonly bound: number;
  readonly values?: Float64Array;
}

/** The only place that calls HiGHS. The run blocks the thread, so news leaves through the callbacks. */
export function runHighs(highs: Highs, model: LinearModel, run: Run): Outcome {
  try {
    return outcomeOf(highs, model, run);
  } catch (error) {
    // HiGHS gives up on some extreme numbers. That proves nothing, and must not cost the plan in hand.
    if (error instanceof highs.errors.HighsError && error.operation === "run") return { finished: false, bound: 0 };
    throw error;
  }
}

function outcomeOf(highs: Highs, model: LinearModel, run: Run): Outcome {
  const { callbackType, modelStatus: status, solutionStatus } = highs.constants;
  return highs.withModel(modelData(model), (solver): Outcome => {
    solver.options.set({
      output_flag: false,
      time_limit: Math.max(0.001, (run.endsAt - Date.now()) / 1000),
      // The default gaps would call a plan optimal that is not.
      mip_rel_gap: 0,
      mip_abs_gap: 0,
      ...(run.cutoff < Infinity && { objective_bound: run.cutoff }),
      ...SETTINGS[run.care],
    });
    if (run.start?.length) solver.setSolution({ colValue: run.start });
    const { modelStatus } = solver.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution?.length === model.columns.length) run.onSolution(data.mip_solution);
      },
      [callbackType.mipInterrupt]: (event) => {
        run.onBound(Math.min(run.cutoff, event.data.mip_dual_bound ?? -Infinity));
        if (!run.isWanted()) event.interrupt();
      },
    });
    const hasValues = Number(solver.info.get("primal_solution_status")) === solutionStatus.feasible;
    const values = hasValues ? solver.getSolution().colValue : undefined;
    if (modelStatus === status.infeasible || modelStatus === status.objectiveBound)
      return { finished: true, bound: Infinity, values };
    const finished = modelStatus === status.optimal || modelStatus === status.empty;
    const wasCutShort = modelStatus === status.timeLimit || modelStatus === status.interrupted;
    const bound = finished ? solver.getObjectiveValue() : wasCutShort ? Number(solver.info.get("mip_dual_bound")) : 0;
    return { finished, bound: finished ? bound : Math.min(run.cutoff, bound), values };
  });
}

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
