// The course of a search: annealing runs, one after another, until the time is up or they stop improving.

import type { MinimizedCriterion } from "../../../model/criteria";
import type { Plan } from "../../../model/plan";
import type { Coroutine } from "../../core/coroutine";
import { RoutingAnnealer } from "./annealer";
import { between } from "./objective";
import type { RoutingData } from "./routing-data";
import { planOfSaved, savedOfPlan } from "./solution";

/**
 * In typical legs, times the root of the stops on a trip, up to a limit: longer trips take larger changes to reshape.
 * A tie-break starts cooler, because it has to stay among the plans that tie.
 */
const FIRST_TEMPERATURE = 0.28;
const FIRST_TIE_TEMPERATURE = 0.05;
const LAST_TEMPERATURE = 0.008;
const LONG_TRIP = 25;
/** A run has this many iterations for the cube of the number of stops, or as many as the time allows. */
const RUN_LENGTH = 0.4;
const SHORTEST_RUN = 1500;
/** A run that gains less than this part of a figure counts as having found nothing. */
const LEAST_GAIN = 1e-4;
/** At these parts of a run the typical leg is measured again, because it shrinks as the solution improves. */
const CALIBRATIONS = [0.03, 0.1, 0.3];
/** Iterations between two looks at the clock. */
const BATCH = 32;
/** Milliseconds between two reports, at least, and as a multiple of what the last one took. */
const REPORT_INTERVAL = 100;
const REPORT_COST_FACTOR = 50;
/** At these parts of the last run, the search moves to the other core's plan if that is the better. */
const EXCHANGES = [0.5, 0.65, 0.8, 0.9];
/** Milliseconds that are kept for the last report. */
const WIND_UP = 20;

export interface RoutingSearchSettings {
  /** `criteria[level]` is minimised, with those before it held. */
  readonly criteria: readonly MinimizedCriterion[];
  readonly level: number;
  readonly seed: number;
  readonly endsAt: number;
  /** The search ends after this many runs in a row that found nothing better. With 0 it makes one run. */
  readonly patience: number;
  /** The length of a run, as a part of the usual. */
  readonly effort?: number;
  /** Quotas need not be met. Each plan that is reported comes closer to them. */
  readonly servesMost?: boolean;
  /** Where to start while no plan is known. It may deliver too little. */
  readonly start?: Plan;
  /** The best plan known, which another core may have found. */
  readonly bestPlan: () => Plan | undefined;
  readonly onPlan: (plan: Plan) => void;
}

/** Returns the destinations that it left short, which say something only where it found no plan. */
export function* ruinAndRecreate(data: RoutingData, settings: RoutingSearchSettings): Coroutine<number[]> {
  const { criteria, level, seed, patience, effort = 1 } = settings;
  const annealer = new RoutingAnnealer(data, criteria, level, seed, settings.servesMost);
  const exchange = new PlanExchange(data, annealer, settings);
  const isAdopted = exchange.adopt();
  if (!isAdopted && settings.start?.length) annealer.resume(savedOfPlan(data, settings.start));
  else if (!isAdopted) annealer.construct();
  annealer.calibrate();
  exchange.report();
  yield;

  const endsAt = settings.endsAt - Math.min(WIND_UP, (settings.endsAt - Date.now()) / 20);
  for (let idleRuns = 0; idleRuns <= patience && Date.now() < endsAt; idleRuns++) {
    const before = annealer.bestFigures.slice();
    const stops = Math.max(data.size, annealer.solution.stopCount);
    const length = effort * Math.max(SHORTEST_RUN, RUN_LENGTH * stops ** 3);
    yield* anneal(annealer, exchange, level > 0 ? FIRST_TIE_TEMPERATURE : FIRST_TEMPERATURE, length, endsAt);
    exchange.report();
    if (patience > 0 && annealer.objective.isBetter(annealer.bestFigures, before, LEAST_GAIN)) idleRuns = 0;
    if (!exchange.adopt() && annealer.improvements > 0) annealer.resume(annealer.best);
  }
  return annealer.unserved;
}

function* anneal(
  annealer: RoutingAnnealer,
  exchange: PlanExchange,
  firstTemperature: number,
  length: number,
  endsAt: number,
): Coroutine {
  const { solution } = annealer;
  const startedAt = Date.now();
  let exchanges = 0;
  let calibrations = 0;
  for (let done = 0; ; done += BATCH) {
    const now = Date.now();
    const timeUsed = (now - startedAt) / (endsAt - startedAt);
    const progress = Math.max(done / length, timeUsed);
    if (!(progress < 1)) return;
    const stopsPerTrip = solution.stopCount / solution.tours.length || 1;
    annealer.temperature =
      Math.sqrt(Math.min(LONG_TRIP, stopsPerTrip)) * between(firstTemperature, LAST_TEMPERATURE, progress);
    for (let k = 0; k < BATCH; k++) annealer.iterate();
    annealer.adaptObjective(progress);
    if (annealer.objective.minimizesVehicles && annealer.improvements > 0) annealer.dropVehicle();
    if (calibrations < CALIBRATIONS.length && progress > CALIBRATIONS[calibrations]) {
      calibrations++;
      annealer.calibrate();
    }
    if (exchanges < EXCHANGES.length && progress === timeUsed && progress > EXCHANGES[exchanges]) {
      exchanges++;
      exchange.report();
      exchange.adopt();
    }
    if (now >= exchange.nextReportAt) exchange.report();
    yield;
  }
}

/** Passes plans between the annealer and its caller. Making and checking one takes as long as many iterations. */
class PlanExchange {
  nextReportAt = 0;
  private reported = 0;
  private known: Plan | undefined;

  constructor(
    private readonly data: RoutingData,
    private readonly annealer: RoutingAnnealer,
    private readonly settings: RoutingSearchSettings,
  ) {}

  report(): void {
    const { annealer } = this;
    if (annealer.improvements === this.reported) return;
    const startedAt = Date.now();
    this.reported = annealer.improvements;
    this.known = planOfSaved(this.data, annealer.best);
    this.settings.onPlan(this.known);
    this.nextReportAt = Date.now() + Math.max(REPORT_INTERVAL, REPORT_COST_FACTOR * (Date.now() - startedAt));
  }

  /** Moves the annealer to the caller's plan, if that is new and better than its own best. */
  adopt(): boolean {
    const { annealer } = this;
    const plan = this.settings.bestPlan();
    if (!plan || plan === this.known) return false;
    this.known = plan;
    const current: number[] = [];
    annealer.solution.save(current);
    const before = annealer.improvements;
    annealer.resume(savedOfPlan(this.data, plan));
    if (annealer.improvements === before) {
      annealer.resume(current);
      return false;
    }
    this.reported = annealer.improvements;
    return true;
  }
}
