import { atMost, largest, sum } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import { shuttleTime, shuttleTrips } from "../../../model/shuttle";
import { TOLERANCE } from "../../../model/tolerances";
import { daysOf, planOfDays, type Day, type FleetAttempt } from "../../core/fleet";
import { Random } from "../../core/random";
import type { Work } from "../../core/work";
import { Moves } from "./moves";
import { Roster, Sums } from "./roster";
import type { Lane } from "./shift";
import { firstDays } from "./start";

/** Heats, as parts of what an average stop adds to the criterion. */
const [HOT, COLD] = [0.06, 0.003];
/** Beside lateness, time at work weighs this much. Short days are what leaves room for the late ones. */
const THRIFT = 0.2;
/** Moves between looks at the clock, the heat and the penalties. */
const ROUND = 2000;
/** The next finish to aim for is sooner by at least this part. */
const STRIDE = 2e-4;

/** Ever slower annealing of the vehicles' days. It starts from the best plan, or else from these loads. */
export function* rosterSearch(attempt: FleetAttempt, loads: Plan): Work {
  const { fleet, progress, endsAt } = attempt;
  if (fleet.routes.length === 0) return;
  const annealer = new Annealer(attempt);
  const first = firstDays(fleet, loads);
  progress.offer(planOfDays(fleet, first));
  for (let moves = 300 * first.flat().length; ;) {
    const began = Date.now();
    yield* annealer.cool(progress.plan ? daysOf(fleet, progress.plan) : first, moves);
    // One slow cooling beats two quick ones, so the last gets all the time that is left.
    moves = endsAt - Date.now() < 12 * (Date.now() - began) ? Infinity : 3 * moves;
  }
}

class Annealer {
  private readonly roster: Roster;
  private readonly random: Random;
  private readonly moves: Moves;
  /** What each sum weighs in itself, and for each unit above its limit. */
  private readonly weights = new Sums();
  private readonly penalties = new Sums();
  private readonly floors = new Sums();
  private readonly limits = new Sums();
  /** The value that the limits were set to beat. */
  private aimedAt = NaN;

  constructor(private readonly attempt: FleetAttempt) {
    const { fleet, criterion, seed } = attempt;
    this.roster = new Roster(fleet);
    this.random = new Random(seed);
    this.moves = new Moves(this.roster, this.random, ({ route }: Lane) => {
      const load = Math.min(route.most, route.capacity);
      const cost = route.routeCost + shuttleTrips(route, load) * route.tripCost + load * route.unitCost;
      return (criterion === "cost" ? cost : route.ready + shuttleTime(route, load) + route.back) / load;
    });
  }

  *cool(days: readonly Day[], moveCount: number): Work {
    const { roster, moves, random, attempt } = this;
    const { progress, criterion, endsAt } = attempt;
    const { sums } = roster;
    const began = Date.now();
    this.aim(days);
    this.setWeights();
    const isSum = criterion !== "latest" && criterion !== "vehicles";
    let [best, found] = [progress.cutoff, undefined as Day[] | undefined];
    for (let done = 0, part = 0; part < 1; done += ROUND) {
      const heat = HOT * (COLD / HOT) ** part;
      let energy = this.energy();
      let isRecord = false;
      for (let k = 0; k < ROUND; k++) {
        moves.propose();
        const next = roster.weigh() ? this.energy() : Infinity;
        if (next > energy && (next - energy > 12 * heat || random.next() > Math.exp((energy - next) / heat))) {
          roster.drop();
          continue;
        }
        const isBetter = this.isSound() && (!isSum || sums[criterion] <= best);
        // A plan is copied only as the search leaves it.
        if (isRecord && !isBetter) found = roster.days();
        roster.keep();
        energy = next;
        isRecord = isBetter;
        if (isBetter && !isSum) break;
        if (isBetter) best = sums[criterion as "total"] * (1 - TOLERANCE);
      }
      if (isRecord) found = roster.days();
      if (found) progress.offer(planOfDays(attempt.fleet, found));
      found = undefined;
      if (!isSum && progress.value !== this.aimedAt) this.aim(roster.days());
      this.adjustPenalties();
      part = Math.max(done / moveCount, (Date.now() - began) / (endsAt - 20 - began));
      yield;
    }
  }

  /** Sets limits that only a better plan keeps. */
  private aim(days: readonly Day[]): void {
    const { roster, limits, random } = this;
    const { progress, criterion, caps, fleet } = this.attempt;
    const { cutoff, value, bound } = progress;
    this.aimedAt = value;
    const stride = STRIDE * (value - fleet.routes[0].ready);
    const target = progress.plan ? Math.min(cutoff, Math.max(bound, value - stride)) : cutoff;
    roster.restart(days, criterion === "latest" ? target : Infinity);
    limits.total = limits.cost = limits.routes = limits.vehicles = Infinity;
    for (const cap of caps) limits[cap.criterion] = cap.value;
    if (criterion === "vehicles") limits.vehicles = Math.floor(cutoff);
    if (limits.vehicles === Infinity) return;
    const shared = roster.vehicles.filter((vehicle) => vehicle.isShared);
    const own = sum(roster.vehicles.map(({ isShared, shift }) => (isShared ? 0 : shift.vehicles)));
    shared
      .map((vehicle) => ({ vehicle, need: vehicle.shift.work * (1 + random.next()) + vehicle.shift.vehicles }))
      .sort((a, b) => b.need - a.need)
      .forEach(({ vehicle }, rank) => roster.spare(vehicle, rank + own >= limits.vehicles));
  }

  /** Weighs each sum so that an average stop adds about 1 to it. */
  private setWeights(): void {
    const { roster, weights, floors, penalties } = this;
    const { criterion } = this.attempt;
    const { sums, fleet } = roster;
    const stops = Math.max(1, sum(roster.vehicles.map(({ shift }) => shift.size)));
    const per = (amount: number): number => (amount > 0 ? stops / amount : 1);
    floors.late = floors.total = per(sums.total);
    floors.excess = 0.3 * per(largest([sum(roster.moved) / 2, sum(fleet.least) / 2]));
    floors.cost = per(sums.cost);
    floors.routes = floors.vehicles = 0.3;
    penalties.copy(floors);
    if (criterion === "latest" || criterion === "vehicles") weights.total = THRIFT * floors.total;
    if (criterion !== "latest") weights[criterion] = floors[criterion];
  }

  private energy(): number {
    const { weights, penalties, limits } = this;
    const { late, excess, total, cost, routes, vehicles } = this.roster.sums;
    return (
      penalties.late * late +
      penalties.excess * excess +
      (weights.total * total + penalties.total * Math.max(0, total - limits.total)) +
      (weights.cost * cost + penalties.cost * Math.max(0, cost - limits.cost)) +
      (weights.routes * routes + penalties.routes * Math.max(0, routes - limits.routes)) +
      (weights.vehicles * vehicles + penalties.vehicles * Math.max(0, vehicles - limits.vehicles))
    );
  }

  private isKept(name: keyof Omit<Sums, "copy">): boolean {
    const { sums, dust } = this.roster;
    if (name === "late") return sums.late * this.floors.late <= TOLERANCE;
    return name === "excess" ? sums.excess <= dust : atMost(sums[name], this.limits[name]);
  }

  private isSound(): boolean {
    return this.isKept("late") && LIMITED.every((name) => this.isKept(name));
  }

  /** A limit weighs more for as long as it is broken. Where the aim is to be on time, lateness is the measure of the rest. */
  private adjustPenalties(): void {
    const { penalties, floors } = this;
    const { criterion, progress } = this.attempt;
    const isMeasure = progress.plan && (criterion === "latest" || criterion === "vehicles");
    for (const name of isMeasure ? LIMITED : (["late", ...LIMITED] as const)) {
      const changed = penalties[name] * (this.isKept(name) ? 0.97 : 1.05);
      penalties[name] = Math.min(1000 * floors[name], Math.max(floors[name], changed));
    }
  }
}

const LIMITED = ["excess", "total", "cost", "routes", "vehicles"] as const;
