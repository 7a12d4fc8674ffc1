// Large neighbourhood search. It dives into one kernel after another, each around the best plan and some closed sites.

import type { Highs } from "highs";
import { openSitesIn, sitesOf } from "../../../model/network/sites";
import type { Plan } from "../../../model/plan";
import { awaited, type Coroutine } from "../../core/coroutine";
import type { Design } from "../../core/design/design";
import { withLimits, withLimitsThroughHubs } from "../../core/design/limits";
import type { DesignSubproblem } from "../../core/design/subproblem";
import { Random } from "../../core/random";
import type { SearchState } from "../../core/search-state";
import { isTimeUp, type Runtime } from "../../core/subproblem";
import { dive } from "../highs/dive";
import { runHighs } from "../highs/run";
import { designModel } from "./formulation";
import { kernelOf } from "./kernel";
import { scaledDesignTask } from "./scaling";
import { startTask, taskUpTo } from "./task";

/** The routes at each place, and the closed sites, that a neighbourhood has. The first has every site. */
const ROUTES_EACH = 5;
const CLOSED_SITES = 4;
/** The most by which a route is made to look dearer, so that the neighbourhoods differ. */
const NOISE = 0.3;
/** Sites are rounded up one at a time, and routes this part at a time. */
const ROUTE_SHARE = 0.2;

/** Offers better plans than the one that the state has, until the time is up. The criterion must be a sum. */
export function* searchNeighbourhoods(
  subproblem: DesignSubproblem,
  state: SearchState,
  runtime: Runtime,
  seed: number,
): Coroutine {
  const highs = yield* awaited(runtime.loadHighs());
  const random = new Random(seed);
  for (let closedCount = Infinity; state.plan && !isTimeUp(runtime); closedCount = CLOSED_SITES) {
    const design = neighbourhoodOf(subproblem, state.plan, closedCount, random);
    diveInto(highs, { ...subproblem, design }, state, runtime.endsAt);
    yield;
  }
}

function neighbourhoodOf(subproblem: DesignSubproblem, plan: Plan, closedCount: number, random: Random): Design {
  const { design } = subproblem;
  const open = new Set(openSitesIn(design.problem, plan));
  const closed = sitesOf(design.problem).filter((site) => !open.has(site));
  for (let k = 0; k < closedCount && closed.length > 0; k++) closed.splice(random.below(closed.length), 1);
  const leftOut = new Set(closed);
  const narrowed = withLimits(design, (route) => (leftOut.has(design.from[route]) ? 0 : Infinity));
  const task = startTask({ ...subproblem, design: withLimitsThroughHubs(narrowed) });
  const rates = task.objective.perPack.map((own) => own.map((rate) => rate + NOISE * Math.abs(rate) * random.next()));
  return kernelOf(task.design, rates, ROUTES_EACH, plan);
}

function diveInto(highs: Highs, kernel: DesignSubproblem, state: SearchState, endsAt: number): void {
  const scaling = scaledDesignTask(taskUpTo(kernel, state.value));
  const { model, columns } = designModel(scaling.task);
  const sites = { columns: [...columns.openColumns.values()], share: 0 };
  const routes = { columns: [...columns.usedColumns.values()], share: ROUTE_SHARE };
  const values = dive(highs, model, [sites, routes], endsAt);
  if (!values) return;
  // With the routes and sites fixed, whole loads are seldom far from the relaxation's.
  const binaries = new Set([...sites.columns, ...routes.columns]);
  const fixed = model.columns.map((column, k) =>
    binaries.has(k) ? { ...column, lower: Math.round(values[k]), upper: Math.round(values[k]) } : column,
  );
  const onSolution = (solution: Float64Array): void => state.offer(scaling.planOf(columns.loadsIn(solution)));
  runHighs(
    highs,
    { ...model, columns: fixed },
    { endsAt, cutoff: Infinity, preset: "default", maxNodes: 1, onSolution },
  );
}
