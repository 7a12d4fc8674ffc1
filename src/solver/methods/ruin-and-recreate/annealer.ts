// One iteration of ruin and recreate under simulated annealing, and the best solution that the iterations have met.

import type { MinimizedCriterion } from "../../../model/criteria";
import { Random } from "../../core/random";
import { DestinationList } from "./destination-list";
import { RoutingObjective } from "./objective";
import { Recreate } from "./recreate";
import type { RoutingData } from "./routing-data";
import { Ruin } from "./ruin";
import { UnservedDemand } from "./shortfall";
import { RoutingSolution } from "./solution";
import type { Tour, DaySchedule } from "./tour";
import { TourMoves } from "./tour-moves";

/** The chances of each move other than plain string removal. */
const RESCHEDULE_RATE = 0.05;
const CHANGE_KIND_RATE = 0.05;
const EXCHANGE_TAILS_RATE = 0.05;
const REMOVE_DAY_RATE = 0.01;
/** The chance that a move starts on the day that ends last, where the finish is minimised. */
const LAST_DAY_RATE = 0.2;
/** An iteration usually stops once it cannot be accepted. Some go on, since a further stop can be a short cut. */
const EARLY_STOP_RATE = 0.95;
/** The most destinations that were short already and are tried again in one iteration. */
const MOST_RETRIED = 10;
/** A mean order that is not delivered weighs this many typical legs. */
const SHORTFALL_WEIGHT = 100;
/** A move starts fewer than this many places further along the order of the hop table. */
const SWEEP_STEP = 3;

export class RoutingAnnealer {
  readonly solution: RoutingSolution;
  readonly objective: RoutingObjective;
  /** In typical legs. */
  temperature = 0;
  /** The best solution that keeps every rule, as `RoutingSolution.save` writes it. Empty while there is none. */
  readonly best: number[] = [];
  readonly bestFigures: Float64Array;
  /** How often `best` has changed. */
  improvements = 0;

  private readonly random: Random;
  private readonly pending: DestinationList;
  private readonly shortfall: UnservedDemand;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  private readonly moves: TourMoves;
  private value = Infinity;
  private sweep = 0;
  private lacking = 0;
  private bestLacking = Infinity;

  /** With `servesMost`, quotas need not be met, and the best solution is the one that comes closest. */
  constructor(
    private readonly data: RoutingData,
    criteria: readonly MinimizedCriterion[],
    level: number,
    seed: number,
    private readonly servesMost = false,
  ) {
    this.random = new Random(seed);
    this.solution = new RoutingSolution(data);
    this.objective = new RoutingObjective(this.solution, criteria, level);
    this.bestFigures = this.objective.figures.slice();
    this.pending = new DestinationList(data.size);
    this.shortfall = new UnservedDemand(this.solution);
    this.ruin = new Ruin(this.solution, this.pending, this.random);
    this.recreate = new Recreate(this.solution, this.objective, this.shortfall, this.random);
    this.moves = new TourMoves(this.solution, this.ruin, this.random);
  }

  get unserved(): number[] {
    const { items, length } = this.shortfall.short;
    return [...items.subarray(0, length)].sort((a, b) => a - b);
  }

  /**
   * Builds a solution from nothing. Plain cheapest insertion fills trips with stops that lie far apart, and full trips
   * are slow to untangle. So it serves only to learn how many stops share a trip, and a new trip is then charged one
   * stop's part. Where that leaves more orders unserved, the part is raised.
   */
  construct(): void {
    const { solution } = this;
    this.build(1);
    this.calibrate();
    const { lacking } = this;
    for (let share = solution.tours.length / solution.stopCount; share > 0; share *= 3) {
      this.build(Math.min(1, share));
      if (share >= 1 || this.lacking <= lacking) return;
    }
  }

  /** Goes on from a saved solution. */
  resume(saved: readonly number[]): void {
    this.solution.restore(saved);
    if (this.objective.minimizesVehicles) this.objective.maxVehicles = Infinity;
    this.takeStock();
  }

  calibrate(): void {
    this.objective.calibrate();
    if (this.improvements > 0) this.objective.aimAt(this.bestFigures);
    this.value = this.objective.evaluate();
  }

  /** Call it now and then. Where a cap has got out of reach, the search goes back to the best solution. */
  adaptObjective(progress: number): void {
    const { objective } = this;
    objective.tighten(progress);
    objective.evaluate();
    if (!objective.adaptPenalties() && this.improvements > 0) this.resume(this.best);
    this.value = objective.evaluate();
  }

  /** Once every order is served, takes away the vehicle that carries least, and allows no more than are left. */
  dropVehicle(): void {
    const { solution } = this;
    if (this.lacking > 0 || solution.dayCount <= 1) return;
    const days = solution.daysByPool.flat().filter((day) => !day.hasKeptTour);
    if (days.length === 0) return;
    const loadOf = ({ tours }: DaySchedule): number => tours.reduce((load, tour) => load + tour.load, 0);
    this.ruin.removeDay(days.reduce((a, b) => (loadOf(b) < loadOf(a) ? b : a)));
    solution.commit();
    this.objective.maxVehicles = solution.dayCount;
    this.takeStock();
  }

  iterate(): void {
    const { solution, objective, shortfall, random, pending } = this;
    const threshold = this.value - this.temperature * Math.log(1 - random.next());
    const isComplete = this.lacking === 0;
    pending.clear();
    this.perturb();

    let allowance = Infinity;
    if (!isComplete) this.retryShort();
    else if (!objective.hasCaps && random.next() < EARLY_STOP_RATE) {
      const ruined = objective.evaluate();
      if (ruined < Infinity) allowance = threshold - ruined;
    }
    if (this.recreate.run(pending, isComplete, allowance)) {
      const value = objective.evaluate();
      const lacking = shortfall.measure(pending);
      if (value < Infinity && value + SHORTFALL_WEIGHT * (lacking - this.lacking) <= threshold) {
        solution.commit();
        this.accept(value, lacking);
      }
    }
    solution.undo();
    if (shortfall.short.length > 0) this.lacking = shortfall.countAbsences();
  }

  private build(newTourShare: number): void {
    this.solution.reset();
    this.listAll();
    this.recreate.construct(this.pending, newTourShare);
    this.solution.commit();
    this.takeStock();
  }

  private perturb(): void {
    const { solution, objective, random, data, moves } = this;
    if (solution.tours.length === 0) return;
    const { short } = this.shortfall;
    // Each move starts near the last one, where the table of hops is still in the processor's cache.
    this.sweep = (this.sweep + random.below(SWEEP_STEP)) % data.size;
    let seed = data.hops.order[this.sweep];
    if (short.length > 0 && random.next() < 0.5) seed = short.items[random.below(short.length)];
    else if (objective.perLateness > 0 && random.next() < LAST_DAY_RATE) seed = this.stopOfLastDay();
    const visiting = solution.toursTo[seed];
    if (visiting.length > 0) {
      const tour: Tour = visiting[visiting.length === 1 ? 0 : random.below(visiting.length)];
      const chargesVehicles = objective.perVehicle > 0 || objective.perCost * tour.day.pool.vehicleCost > 0;
      if ((objective.isTimed || chargesVehicles) && random.next() < RESCHEDULE_RATE) {
        moves.reschedule(tour);
        if (random.next() < 0.5) return;
      } else if (data.problem.fleet && random.next() < CHANGE_KIND_RATE) {
        moves.changeKind(tour.day);
        if (random.next() < 0.3) return;
      } else if (chargesVehicles && random.next() < REMOVE_DAY_RATE) this.ruin.removeDay(tour.day);
      else if (random.next() < EXCHANGE_TAILS_RATE) moves.exchangeTails(tour, seed);
    }
    this.ruin.removeStrings(seed);
  }

  private stopOfLastDay(): number {
    const { solution, random } = this;
    let last = solution.tours[0].day;
    for (let k = 0; k < solution.tours.length; k++) {
      const { day } = solution.tours[k];
      if (!day.hasFigures) day.updateFigures(this.data, true);
      if (day.finish > last.finish) last = day;
    }
    const { stops, size } = last.tours[random.below(last.tours.length)];
    return stops[random.below(size)];
  }

  private retryShort(): void {
    const { items, length } = this.shortfall.short;
    const first = this.random.below(length);
    for (let k = 0; k < length && k < MOST_RETRIED; k++) this.pending.add(items[(first + k) % length]);
  }

  private listAll(): void {
    for (let destination = 0; destination < this.data.size; destination++) this.pending.add(destination);
  }

  private takeStock(): void {
    this.listAll();
    this.accept(this.objective.evaluate(), this.shortfall.measure(this.pending));
  }

  private accept(value: number, lacking: number): void {
    const { objective, shortfall } = this;
    this.value = value;
    this.lacking = lacking;
    shortfall.accept();
    const isValid = value < Infinity && (this.servesMost ? shortfall.short.length === 0 : lacking === 0);
    if (!isValid || !objective.isWithinBudget) return;
    if (lacking > this.bestLacking) return;
    if (lacking === this.bestLacking && !objective.isBetter(objective.figures, this.bestFigures)) return;
    this.solution.save(this.best);
    this.bestFigures.set(objective.figures);
    this.bestLacking = lacking;
    this.improvements++;
    objective.aimAt(this.bestFigures);
    this.value = objective.evaluate();
  }
}
