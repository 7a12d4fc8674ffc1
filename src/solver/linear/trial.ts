import type { Highs } from "highs";
import { largest } from "../../model/numbers";
import { HIGHS_BOUND, HIGHS_FEASIBILITY, HIGHS_RESOLUTION, RESCALE_AFTER } from "../../model/tolerances";
import type { Progress } from "../core/progress";
import { runHighs, type Care, type Outcome } from "./highs";
import type { LinearModel } from "./model";
import { factorFor, type TaskInUnits } from "./units";
import type { FleetModel } from "./vehicles";

/** The ratio of two numbers in a row past which HiGHS needs its strict settings. */
const DELICATE = 1e5;
/** The ratio past which even those prove nothing. */
const HOPELESS = 1e10;

/** One question for HiGHS. */
export interface Trial extends FleetModel {
  readonly units: TaskInUnits;
  /** The best solution up to the limit, or any solution of a model that holds nothing above the limit. */
  readonly aim: "best" | "any";
  readonly limit: number;
  readonly endsAt: number;
}

/**
 * Offers plans and raises the bound. Says whether the question was answered, or has given way to a tighter one. HiGHS's
 * word is taken only where the plans rebuilt from its solutions bear it out.
 */
export function tryModel(highs: Highs, progress: Progress, trial: Trial): boolean {
  const { units, aim, limit, endsAt, daysIn } = trial;
  const { criterion, fleet } = units.task;
  const { step } = progress.terms;
  const size = progress.value;
  // Whole coefficients let HiGHS round its bounds up.
  const factor = aim === "any" ? units.factor : step > 0 && size < 1e9 * step ? 1 / step : factorFor(size);
  const columns = trial.model.columns.map((column) => ({ ...column, cost: (column.cost * factor) / units.factor }));
  const model = { ...trial.model, columns };
  const spread = spreadOf(model);
  const slack = (HIGHS_FEASIBILITY.usual + HIGHS_BOUND * size * factor) / factor;
  const snapped = (values: Float64Array): Float64Array =>
    values.map((value, k) => (columns[k].integer ? Math.round(value) : value));
  const take = (values: Float64Array): void => progress.offer(units.planOf(daysIn(snapped(values))));
  const isOvertaken = (): boolean =>
    aim === "any"
      ? progress.value < size && progress.value <= limit
      : progress.value < size * (criterion === "latest" ? 0.98 : 0.5);
  // A bound above a plan that we hold, and that is within the limit, is a numerical failure and not a proof.
  const isRefuted = (bound: number): boolean =>
    aim === "best" && limit + slack / 2 > progress.value && bound / factor > progress.value + 100 * slack;
  const raise = (bound: number): void => {
    // A bound far below the model's numbers carries their rounding error.
    if (aim === "best" && spread < DELICATE && bound * RESCALE_AFTER > size * factor)
      progress.raise(Math.min(bound / factor, limit) - slack);
  };

  const run = (part: LinearModel, care: Care): Outcome => {
    const outcome = runHighs(highs, part, {
      endsAt,
      cutoff: aim === "best" && part === model ? (limit + slack) * factor : Infinity,
      care,
      onSolution: take,
      onBound: (bound) => part === model && raise(bound),
      isWanted: () => part !== model || (!progress.isDecided && !isOvertaken()),
    });
    if (outcome.values) take(outcome.values);
    return outcome;
  };
  /** Says whether the model is proven to hold nothing better than the best plan. */
  const isClosed = (care: Care): boolean => {
    const { finished, bound, values } = run(model, care);
    // With the trips settled, the loads are a corner of a linear programme, which is free of HiGHS's tolerances.
    if (values && !fleet.whole) run(withTrips(model, snapped(values)), "strict");
    if (isRefuted(bound)) return false;
    raise(bound);
    if (!finished || aim === "any") return finished && bound === Infinity;
    return bound + HIGHS_FEASIBILITY.usual >= progress.cutoff * factor && progress.value * RESCALE_AFTER >= size;
  };

  const isOver = (): boolean => progress.isDecided || isOvertaken();
  let closed = spread < DELICATE && isClosed("usual");
  // Runs with and without presolve seldom go wrong on the same model.
  if (!closed && !isOver() && Date.now() < endsAt)
    closed = isClosed("strict") && (spread < DELICATE || isClosed("unpresolved"));
  const isFine = aim === "any" || HIGHS_RESOLUTION * size <= progress.resolution;
  if (!closed || spread >= HOPELESS || !isFine) return isOver();
  if (limit === Infinity) progress.raise(Infinity);
  else progress.ruleOut(aim === "any" ? limit : progress.cutoff);
  return true;
}

/** The largest ratio, within a row, of the most that one column adds to the least that another does. */
function spreadOf({ rows, columns }: LinearModel): number {
  return largest(
    rows.map(({ terms }) => {
      const ranges = terms.map(([k, factor]) => [Math.abs(factor), columns[k]] as const);
      const most = largest(ranges.map(([factor, { upper }]) => factor * (upper < Infinity ? upper : 0)));
      // A whole column moves a row by at least its coefficient, and any other by up to its range.
      return largest(
        ranges.map(([factor, { integer, upper }]) => (upper > 0 ? most / (factor * (integer ? 1 : upper)) : 0)),
      );
    }),
  );
}

function withTrips({ columns, rows }: LinearModel, values: Float64Array): LinearModel {
  return {
    rows,
    columns: columns.map((column, k) =>
      column.integer ? { ...column, lower: values[k], upper: values[k], integer: false } : column,
    ),
  };
}
