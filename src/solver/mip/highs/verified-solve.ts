// Solves one model with HiGHS. A result counts as a proof only where the model is well enough conditioned and
// the plans that are read from its solutions bear it out.

import type { Highs } from "highs";
import type { Plan } from "../../../model/plan";
import { HIGHS_BOUND, HIGHS_FEASIBILITY, HIGHS_RESOLUTION, RESCALE_AFTER } from "../../../model/tolerances";
import type { SearchState } from "../../core/search-state";
import { coefficientRange, ILL_CONDITIONED, MAX_MAGNITUDE, scaleFactorFor, UNPROVABLE } from "./conditioning";
import type { LinearModel } from "./model";
import { runHighs, type HighsOutcome, type HighsPreset } from "./run";

/** A plan below this fraction of the value at the start allows so much tighter a model that it pays to begin again. */
const RESTART_BELOW = { bottleneck: 0.98, sum: 0.5 };
/** The part of the time that is kept for making a plan of a solution whose loads were too inexact to be one. */
const POLISH_SHARE = 0.05;

export interface MipQuery {
  /** Find the best plan up to the limit, or else any plan of a model that holds none above the limit. */
  readonly kind: "optimisation" | "feasibility";
  readonly limit: number;
  readonly endsAt: number;
}

/** A scaled model, and the way back to the analyst's units. */
interface ModelToVerify {
  readonly model: LinearModel;
  /** What the criterion has been multiplied by. */
  readonly factor: number;
  readonly isBottleneck: boolean;
  /** The loads are integer columns. */
  readonly hasWholeLoads: boolean;
  /** Profit can be near 0 while its terms are large. A value plus this is the size that rounding error goes by. */
  readonly shift: number;
  /** Integer columns have whole values. */
  readonly planIn: (values: Float64Array) => Plan;
}

/** Offers plans and raises the bound. Says whether the query was answered, or has given way to a tighter one. */
export function solveAndVerify(
  highs: Highs,
  state: SearchState,
  { kind, limit, endsAt }: MipQuery,
  { model: written, factor: writtenFactor, isBottleneck, hasWholeLoads, shift, planIn }: ModelToVerify,
): boolean {
  const isOptimising = kind === "optimisation";
  const startValue = state.value;
  const startSize = startValue + shift;
  const factor = isOptimising ? objectiveFactorFor(startSize, state.settings.step) : writtenFactor;
  const columns = written.columns.map((column) => ({ ...column, cost: (column.cost * factor) / writtenFactor }));
  const model = { ...written, columns };
  const range = coefficientRange(model);
  const isWellConditioned = range < ILL_CONDITIONED;
  // What HiGHS's tolerances leave open, in the analyst's units.
  const error = (HIGHS_FEASIBILITY.usual + HIGHS_BOUND * startSize * factor) / factor;

  const rounded = (values: Float64Array): Float64Array =>
    values.map((value, k) => (columns[k].integer ? Math.round(value) : value));
  const offerPlan = (values: Float64Array): void => state.offer(planIn(rounded(values)));
  const raiseBound = (bound: number): void => {
    // A bound far below the model's numbers carries their rounding error.
    const isReliable = isOptimising && isWellConditioned && (bound / factor + shift) * RESCALE_AFTER > startSize;
    if (isReliable) state.raiseBound(Math.min(bound / factor, limit) - error);
  };
  const isSuperseded = (): boolean => {
    if (!isOptimising) return state.value < startValue && state.value <= limit;
    return state.value + shift < startSize * (isBottleneck ? RESTART_BELOW.bottleneck : RESTART_BELOW.sum);
  };
  const shouldStop = (): boolean => state.isFinished || isSuperseded();
  // A bound above a plan that we hold, and that is within the limit, is a numerical failure and not a proof.
  const isContradicted = (bound: number): boolean =>
    isOptimising && limit + error / 2 > state.value && bound / factor > state.value + 100 * error;

  // With the integer columns fixed, the loads are a basic solution of a linear programme, which is free of HiGHS's tolerances.
  const polishLoads = (values: Float64Array): HighsOutcome =>
    runHighs(highs, withIntegersFixed(model, rounded(values)), {
      endsAt,
      cutoff: Infinity,
      preset: "strict",
      onSolution: offerPlan,
    });
  const provesNoBetter = (preset: HighsPreset): boolean => {
    const polishAt = endsAt - POLISH_SHARE * (endsAt - Date.now());
    let awaitsPolish = false;
    const { finished, bound, values } = runHighs(highs, model, {
      endsAt,
      cutoff: isOptimising ? (limit + error) * factor : Infinity,
      preset,
      onSolution: (solution) => {
        const before = state.value;
        offerPlan(solution);
        awaitsPolish = !hasWholeLoads && state.value === before;
      },
      onBound: raiseBound,
      shouldStop: () => shouldStop() || (awaitsPolish && Date.now() > polishAt),
    });
    if (values && !hasWholeLoads) polishLoads(values);
    if (isContradicted(bound)) return false;
    raiseBound(bound);
    if (!finished) return false;
    if (!isOptimising) return bound === Infinity;
    return (
      bound + HIGHS_FEASIBILITY.usual >= state.cutoff * factor && (state.value + shift) * RESCALE_AFTER >= startSize
    );
  };

  let isProven = isWellConditioned && provesNoBetter("default");
  if (!isProven && !shouldStop() && Date.now() < endsAt) {
    isProven = provesNoBetter("strict") && (isWellConditioned || provesNoBetter("strictWithoutPresolve"));
  }
  const hasResolution = !isOptimising || HIGHS_RESOLUTION * startSize <= state.resolution;
  if (!isProven || range >= UNPROVABLE || !hasResolution) return shouldStop();
  if (limit === Infinity) state.raiseBound(Infinity);
  else state.ruleOut(isOptimising ? state.cutoff : limit);
  return true;
}

/** Whole coefficients let HiGHS round its bounds up. */
function objectiveFactorFor(value: number, step: number): number {
  return step > 0 && value < MAX_MAGNITUDE * step ? 1 / step : scaleFactorFor(value);
}

function withIntegersFixed({ columns, rows }: LinearModel, values: Float64Array): LinearModel {
  return {
    rows,
    columns: columns.map((column, k) =>
      column.integer ? { ...column, lower: values[k], upper: values[k], integer: false } : column,
    ),
  };
}
