// Finds plans for shared vehicles by simulated annealing of their days, restarted with ever slower cooling.

import { MINIMIZED_CRITERIA, isBottleneck, isMoney } from "../../../model/criteria";
import { sum } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import { shuttleTime, shuttleTrips } from "../../../model/schedule/shuttle";
import { TOLERANCE } from "../../../model/tolerances";
import { daysOf, planOfDays, type DayLoads, type FleetSearchContext } from "../../core/fleet";
import { Random } from "../../core/random";
import type { Coroutine } from "../../core/coroutine";
import { FleetNeighbourhood } from "./neighbourhood";
import { MINIMISED_FIGURE, PenalisedObjective } from "./penalised-objective";
import { FleetSolution, type SolutionFigures } from "./solution";
import { initialDays } from "./construction";

/** Each run draws these two settings from their ranges, since problems differ in what suits them. */
const INITIAL_TEMPERATURE = { least: 0.025, most: 0.07 };
const TIME_WEIGHT = { least: 0.012, most: 0.08 };
const FINAL_TEMPERATURE = 0.0015;
/** Moves for each stop in the first run, and in the longest that is worth it. */
const FIRST_MOVES_PER_STOP = 300;
const MAX_MOVES_PER_STOP = 40_000;
/** Moves between updates of the clock, the temperature and the penalties. */
const BATCH_SIZE = 2000;
/**
 * The target finish is earlier than the best by this fraction, times the temperature. Tiny gains wait until it is low.
 */
const TARGET_GAIN = 0.1;
/** A move that is worse by this many temperatures is rejected without a random draw. */
const MAX_WORSENING = 12;

/** Offers plans for as long as it is run. Each run starts from the best plan, or else from these loads. */
export function* annealVehicleDays(context: FleetSearchContext, loads: Plan): Coroutine {
  const { fleet, state, endsAt } = context;
  const initial = initialDays(fleet, loads);
  state.offer(planOfDays(fleet, initial));
  if (fleet.routes.length === 0) return;
  const annealer = new FleetAnnealer(context);
  let movesPerStop = FIRST_MOVES_PER_STOP;
  for (;;) {
    const began = Date.now();
    const days = state.plan ? daysOf(fleet, state.plan) : initial;
    yield* annealer.run(days, movesPerStop * (days.flat().length + 1));
    const next = Math.min(MAX_MOVES_PER_STOP, 4 * movesPerStop);
    // One slow run beats two quick ones, so the last gets all the time that is left.
    const margin = next < MAX_MOVES_PER_STOP ? 4 : 1.7;
    const isLast = endsAt - Date.now() < (margin * (Date.now() - began) * next) / movesPerStop;
    movesPerStop = isLast ? Infinity : next;
  }
}

class FleetAnnealer {
  private readonly solution: FleetSolution;
  private readonly random: Random;
  private readonly neighbourhood: FleetNeighbourhood;

  constructor(private readonly context: FleetSearchContext) {
    const { fleet, criterion, seed } = context;
    this.solution = new FleetSolution(fleet);
    this.random = new Random(seed);
    const ranksByCost = isMoney(criterion);
    this.neighbourhood = new FleetNeighbourhood(this.solution, this.random, (route) => {
      const load = Math.min(route.most, route.capacity);
      const cost = route.routeCost + shuttleTrips(route, load) * route.tripCost + load * route.unitCost;
      return (ranksByCost ? cost : route.ready + shuttleTime(route, load) + route.back) / load;
    });
  }

  /** Cools geometrically, over so many moves or over the time that is left, whichever ends first. */
  *run(days: readonly DayLoads[], moveCount: number): Coroutine {
    const { solution, context } = this;
    const { state, criterion, fleet, endsAt } = context;
    const began = Date.now();
    const initialTemperature = this.logUniform(INITIAL_TEMPERATURE);
    const timeWeight = this.logUniform(TIME_WEIGHT);
    solution.reset(days, Infinity);
    const objective = new PenalisedObjective(solution, criterion, timeWeight);
    const isDirect = MINIMISED_FIGURE[criterion] !== undefined;
    let limitsSetAt = { value: NaN, temperature: Infinity };
    let fractionDone = 0;
    for (let movesMade = 0; fractionDone < 1; movesMade += BATCH_SIZE) {
      const temperature = initialTemperature * (FINAL_TEMPERATURE / initialTemperature) ** fractionDone;
      const hasNewBest = !isDirect && state.value !== limitsSetAt.value;
      const hasCooled = isBottleneck(criterion) && temperature < limitsSetAt.temperature / 2;
      if (movesMade === 0 || hasNewBest || hasCooled) {
        this.setLimits(objective.limits, TARGET_GAIN * temperature);
        limitsSetAt = { value: state.value, temperature };
      }
      const found = this.runBatch(objective, isDirect ? 2 * temperature : temperature);
      if (found) state.offer(planOfDays(fleet, found));
      // Where tardiness is the thing to be lowered, its weight stays as it is.
      objective.adaptPenalties(isDirect || !state.plan);
      fractionDone = Math.max(movesMade / moveCount, (Date.now() - began) / Math.max(1, endsAt - 20 - began));
      yield;
    }
  }

  private logUniform({ least, most }: { least: number; most: number }): number {
    return least * (most / least) ** this.random.next();
  }

  /** Accepts moves by the Metropolis rule. Returns the best days that it met, if they beat the best plan. */
  private runBatch(objective: PenalisedObjective, temperature: number): DayLoads[] | undefined {
    const { solution, neighbourhood, random } = this;
    const figure = MINIMISED_FIGURE[this.context.criterion];
    let toBeat = this.context.state.cutoff;
    let current = objective.value();
    let isAtBest = false;
    let found: DayLoads[] | undefined;
    for (let k = 0; k < BATCH_SIZE; k++) {
      neighbourhood.proposeMove();
      const next = solution.evaluateMove() ? objective.value() : Infinity;
      const isRejected =
        next > current &&
        (next - current > MAX_WORSENING * temperature || random.next() > Math.exp((current - next) / temperature));
      if (isRejected) {
        solution.rollBack();
        continue;
      }
      const isBetter = (!figure || solution.figures[figure] <= toBeat) && objective.isFeasible();
      // The best days are copied only as the search leaves them.
      if (isAtBest && !isBetter) found = solution.days();
      solution.commit();
      current = next;
      isAtBest = isBetter;
      if (!isBetter) continue;
      if (!figure) break;
      toBeat = solution.figures[figure] * (1 - TOLERANCE);
    }
    return isAtBest ? solution.days() : found;
  }

  /** Sets the caps as limits. A criterion that is not lowered directly gets one that only a better plan keeps. */
  private setLimits(limits: SolutionFigures, relativeGain: number): void {
    const { solution } = this;
    const { state, criterion, caps, fleet } = this.context;
    const { cutoff, value, bound } = state;
    const sooner = value - relativeGain * (value - fleet.routes[0].ready);
    const targetFinish = state.plan ? Math.min(cutoff, Math.max(bound, sooner)) : cutoff;
    solution.reset(solution.days(), isBottleneck(criterion) ? targetFinish : Infinity);
    for (const name of MINIMIZED_CRITERIA) if (!isBottleneck(name)) limits[name] = Infinity;
    for (const cap of caps) limits[cap.criterion] = cap.value;
    if (!isBottleneck(criterion) && !MINIMISED_FIGURE[criterion]) limits[criterion] = Math.floor(cutoff);
    if (limits.vehicles < Infinity) this.markSurplusVehicles(limits.vehicles);
  }

  /** The vehicles beyond the limit are to be emptied. They are the least busy ones, with some noise. */
  private markSurplusVehicles(limit: number): void {
    const { solution, random } = this;
    const unshared = sum(solution.vehicles.map(({ isShared, day }) => (isShared ? 0 : day.vehiclesUsed)));
    solution.vehicles
      .filter(({ isShared }) => isShared)
      .map((vehicle) => ({ vehicle, use: vehicle.day.workingTime * (1 + random.next()) + vehicle.day.vehiclesUsed }))
      .sort((a, b) => b.use - a.use)
      .forEach(({ vehicle }, rank) => solution.setSurplus(vehicle, rank + unshared >= limit));
  }
}
