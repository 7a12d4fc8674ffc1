import { isBottleneck, measure, objectiveValue, trivialBound, type Criterion } from "../model/criteria";
import { MAX_SCHEDULED_ROUTES } from "../model/limits";
import { atMost } from "../model/numbers";
import type { Options } from "../model/options";
import type { Plan } from "../model/plan";
import type { Problem } from "../model/problem";
import { asUnproven, Service, withOptionalDemand } from "../model/quotas";
import type { Confirmation, CriterionResult, Solved } from "../model/result";
import { planFaults } from "../model/rules/rules";
import { justBefore } from "../model/schedule/route";
import { MOMENT } from "../model/tolerances";
import { designSearchStateOf, designSubproblemAt } from "../solver/core/design/subproblem";
import { fleetSearchStateOf, fleetSubproblemAt } from "../solver/core/fleet";
import { checkConfirmable, type FormulationName } from "../solver/core/formulations";
import { presolved } from "../solver/core/presolve";
import { byDeadline, networkOf, noLaterThan } from "../solver/core/network";
import type { SearchSettings, SearchState } from "../solver/core/search-state";
import {
  endedEarly,
  searchStateOf,
  subproblemAt,
  type LexicographicPosition,
  type Runtime,
  type Subproblem,
} from "../solver/core/subproblem";
import { runToEnd } from "../solver/core/coroutine";
import { isBounded, solveDesignMip, suitsDesignMip } from "../solver/mip/design/solve";
import { solveVehicleMip, suitsVehicleMip } from "../solver/mip/vehicles/solve";
import { fitsHighs, solveNetworkMip } from "../solver/mip/network/solve";

/** Past this many terms in the quotas of fair shares, HiGHS has no real chance of a proof. */
const MAX_QUOTA_TERMS = 50_000;

/** Each returns nothing where its model is too large. */
const CONFIRMERS: Readonly<Record<FormulationName, (query: ConfirmationQuery) => Promise<SearchState | undefined>>> = {
  paper: byPaperFormulation,
  vehicles: extendedBy(runVehicleFormulation),
  design: extendedBy(runDesignFormulation),
};

/**
 * Has HiGHS solve the linear model for each criterion in turn. It is given our plan and each route's limit, and none of
 * our lower bounds. In a shortage it first looks for a plan that shares it better, and is told only how well ours does.
 * It reports after each criterion, and at once if it finds a better plan.
 */
export async function confirm(
  given: Problem,
  options: Options,
  ours: Solved,
  runtime: Runtime,
  report: (confirmation: Confirmation) => void = () => undefined,
): Promise<Confirmation> {
  checkConfirmable(given, options);
  const criteria = ours.criteria.map(({ criterion }) => criterion);
  let result: Solved = { ...ours, criteria: ours.criteria.map((entry) => ({ ...entry, confirmed: false })) };
  const verdict = (otherwise: Confirmation["verdict"]): Confirmation => ({
    result,
    verdict: result.plan === ours.plan ? otherwise : "beaten",
  });
  const failure = (state: SearchState | undefined): Confirmation => {
    if (!state) return verdict("too large");
    return verdict(endedEarly(runtime) ? "unsettled" : "out of time");
  };
  if (ours.allocated?.allocation?.isUnproven) return verdict("not asked");

  let problem: Problem = { ...given, allocation: undefined };
  const service = options.shortage && new Service(problem, options, ours.plan);
  if (service && !service.isComplete) {
    if (service.termCount > MAX_QUOTA_TERMS) return verdict("too large");
    const state = await searchForBetterService(problem, options, service, runtime);
    if (state?.plan) return { verdict: "beaten", result: withBetterService(problem, options, result, state.plan) };
    if (!state?.isFinished) return failure(state);
    problem = withOptionalDemand(problem, options, service.quotasToMatch());
  }
  const solveAgain = CONFIRMERS[checkConfirmable(problem, options)];

  for (const [level, criterion] of criteria.entries()) {
    const onPlan = (plan: Plan): void => {
      const found = objectiveValue(criterion, measure(problem, plan)[criterion]);
      const isNoBetter = atMost(objectiveValue(criterion, result.figures[criterion]), found);
      if (isNoBetter || planFaults(problem, options, plan).length > 0) return;
      result = withBetterPlan(problem, result, level, plan);
      report(verdict("beaten"));
    };
    const query = { problem, options, criteria, level, onPlan, runtime, best: () => result };
    const state = await solveAgain(query);
    if (!state?.isFinished || state.needsRescaling) return failure(state);
    const value = result.figures[criterion];
    const entry: CriterionResult = { criterion, state: "optimal", value, bound: value, confirmed: true };
    result = { ...result, status: "optimal", criteria: result.criteria.with(level, entry) };
    if (level + 1 < criteria.length) report(verdict("out of time"));
  }
  return verdict("confirmed");
}

/** Whether any plan beats the best one on one criterion. */
interface ConfirmationQuery {
  readonly problem: Problem;
  readonly options: Options;
  readonly criteria: readonly Criterion[];
  readonly level: number;
  readonly best: () => Solved;
  readonly onPlan: (plan: Plan) => void;
  readonly runtime: Runtime;
}

async function byPaperFormulation(query: ConfirmationQuery): Promise<SearchState | undefined> {
  const { problem, options, criteria, level, best, onPlan, runtime } = query;
  const network = byDeadline(networkOf(problem, { ...options, method: "auto" }), options.deadline ?? Infinity);
  let state: SearchState;
  do {
    const subproblem = presolved(subproblemAt(network, { criteria, level, best: best() }), best().plan);
    const trial = isBottleneck(subproblem.criterion) ? strictlySooner(subproblem, best()) : subproblem;
    if (!fitsHighs(trial.network)) return undefined;
    state = await runPaperFormulation(trial, best(), onPlan, runtime);
  } while (state.needsRescaling && best().figures[criteria[level]] === state.value);
  return state;
}

function extendedBy(run: typeof runVehicleFormulation): (query: ConfirmationQuery) => Promise<SearchState | undefined> {
  return ({ problem, options, criteria, level, best, onPlan, runtime }) =>
    run(problem, options, { criteria, level, best: best() }, { onPlan }, runtime);
}

/** The state of the first search that found a better way to share the shortage or was left open, or else of the last. */
async function searchForBetterService(
  problem: Problem,
  options: Options,
  service: Service,
  runtime: Runtime,
): Promise<SearchState | undefined> {
  // Any plan will do, and cost is the criterion that needs the smallest model.
  const position = { criteria: ["cost"], level: 0, best: undefined } as const;
  const run = checkConfirmable(problem, options) === "design" ? runDesignFormulation : runVehicleFormulation;
  let state: SearchState | undefined;
  for (let step = 0; ; step++) {
    const quotas = service.quotasToBeat(step);
    if (!quotas) return state;
    const trial = withOptionalDemand(problem, options, quotas);
    state = await run(trial, options, position, { stopsAtFirstWanted: true }, runtime);
    if (!state?.isFinished || state.plan) return state;
  }
}

/** Columns for each vehicle are tried before the time-indexed form, because the automatic method relies on them least. */
async function runVehicleFormulation(
  problem: Problem,
  options: Options,
  position: LexicographicPosition,
  settings: Partial<SearchSettings>,
  runtime: Runtime,
): Promise<SearchState | undefined> {
  if (problem.travelTime.length > MAX_SCHEDULED_ROUTES) return undefined;
  for (const method of ["paper", "auto"] as const) {
    const subproblem = fleetSubproblemAt(problem, { ...options, method }, position);
    const state = fleetSearchStateOf(subproblem, settings);
    state.bound = -Infinity;
    if (position.best) state.offer(position.best.plan);
    const context = { ...runtime, ...subproblem, state, seed: 1, bestPlan: () => state.plan, note: () => undefined };
    if (!suitsVehicleMip(context)) continue;
    await runToEnd(solveVehicleMip(context));
    return state;
  }
  return undefined;
}

async function runDesignFormulation(
  problem: Problem,
  options: Options,
  position: LexicographicPosition,
  settings: Partial<SearchSettings>,
  runtime: Runtime,
): Promise<SearchState | undefined> {
  const subproblem = designSubproblemAt(problem, options, position);
  if (!suitsDesignMip(subproblem)) return undefined;
  const state = designSearchStateOf(subproblem, settings);
  if (position.best) state.offer(position.best.plan);
  if (await isBounded(subproblem, runtime)) await runToEnd(solveDesignMip(subproblem, state, runtime));
  return state;
}

/** With each route limited to what arrives sooner, the model has a solution only if the plan can be beaten. */
function strictlySooner(subproblem: Subproblem, { plan, figures }: Solved): Subproblem {
  const { network } = subproblem;
  if (figures.latest === 0) return { ...subproblem, network: noLaterThan(network, plan) };
  const deadline = network.whole ? justBefore(figures.latest) : figures.latest * (1 - MOMENT);
  return { ...subproblem, network: byDeadline(network, deadline) };
}

async function runPaperFormulation(
  subproblem: Subproblem,
  { plan, figures }: Solved,
  onPlan: (plan: Plan) => void,
  runtime: Runtime,
): Promise<SearchState> {
  const state = searchStateOf(subproblem, {
    ...(isBottleneck(subproblem.criterion) && { wanted: subproblem.network.deadline }),
    scale: figures[subproblem.criterion],
    onPlan,
  });
  // HiGHS gets none of our bounds, not even that of 0.
  state.bound = -Infinity;
  state.offer(plan);
  await runToEnd(solveNetworkMip(subproblem, state, { ...runtime, bestPlan: () => plan, note: () => undefined }, plan));
  return state;
}

/** The shares come before every criterion, so all that was claimed is withdrawn. */
function withBetterService(problem: Problem, options: Options, old: Solved, plan: Plan): Solved {
  const quotas = new Service(problem, options, plan).quotasToMatch();
  const unbounded = old.criteria.map((entry) => ({ ...entry, bound: trivialBound(entry.criterion) }));
  const allocated = asUnproven(withOptionalDemand(problem, options, quotas));
  return withBetterPlan(problem, { ...old, criteria: unbounded, allocated }, 0, plan);
}

/** What was claimed for this criterion and the later ones is withdrawn. */
function withBetterPlan(problem: Problem, old: Solved, beaten: number, plan: Plan): Solved {
  const figures = measure(problem, plan);
  const criteria = old.criteria.map((entry, level): CriterionResult => {
    if (level < beaten) return entry;
    const { criterion, bound } = entry;
    const value = figures[criterion];
    const stillHolds = level === beaten && objectiveValue(criterion, bound) <= objectiveValue(criterion, value);
    const state = level === beaten ? "feasible" : "skipped";
    return { ...entry, state, value, bound: stillHolds ? bound : trivialBound(criterion) };
  });
  return { ...old, status: beaten > 0 ? "optimal" : "feasible", plan, figures, criteria };
}
