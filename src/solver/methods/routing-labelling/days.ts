// Every day that a pool's vehicles may need: trips one after another.

import type { MinimizedCriterion } from "../../../model/criteria";
import type { VehiclePool } from "../../../model/fleet";
import { packOf } from "../../../model/problem";
import type { Itinerary, Stop } from "../../../model/schedule/itinerary";
import type { Coroutine } from "../../core/coroutine";
import { Fronts } from "./fronts";
import { withTolerance, type Labelling } from "./labelling";
import { VectorSet } from "./load-vectors";
import { labelTrips, stopsOnPath, type TripPath } from "./trips";

/** A day up to the vehicle's return from a trip. */
export interface DayPath {
  readonly pool: VehiclePool;
  readonly previous?: DayPath;
  readonly trip?: TripPath;
  readonly back: number;
  readonly driving: number;
  readonly cost: number;
}

export function itineraryOf(day: DayPath): Itinerary {
  const trips: Stop[][] = [];
  for (let path: DayPath | undefined = day; path?.trip; path = path.previous) trips.unshift(stopsOnPath(path.trip));
  return { source: day.pool.source, vehicleType: day.pool.vehicleType, trips };
}

/** The days by their load vector, with the tracked resources. Only vectors that `isAllowed` marks are made. */
export function* labelDays(labelling: Labelling, pool: VehiclePool, isAllowed: Uint8Array): Coroutine<Fronts<DayPath>> {
  const { vectors, effort } = labelling;
  const trips = yield* labelTrips(labelling, pool);
  const tripVectors = new VectorSet(vectors, trips.states());
  const labeller = new DayLabeller(labelling, pool);
  for (let code = 0; code < vectors.count; code++) {
    const days = labeller.underWay.byState[code]?.paths;
    if (!days) continue;
    for (const added of tripVectors.fitting(code, false)) {
      effort.steps++;
      if (!isAllowed[code + added]) continue;
      for (const day of days)
        for (const trip of trips.byState[added]?.paths ?? [])
          labeller.extend(code + added, day, trip, vectors.totals[added]);
      if (effort.isTimeToYield()) yield;
    }
  }
  trips.release();
  labeller.underWay.release();
  return labeller.finished;
}

class DayLabeller {
  /** Compared on when the vehicle is back, since another trip is to follow. */
  readonly underWay: Fronts<DayPath>;
  readonly finished: Fronts<DayPath>;
  private readonly underWayLabel = new Float64Array(3);
  private readonly finishedLabel: Float64Array;
  private readonly figures: Record<MinimizedCriterion, number> = {
    latest: 0,
    total: 0,
    routes: 0,
    cost: 0,
    vehicles: 1,
    driving: 0,
  };
  private readonly ready: number;
  private readonly endOfShift: number;
  private readonly loadingPerPack: number;
  private readonly tracksDriving: boolean;
  private readonly tracksCost: boolean;

  constructor(
    private readonly labelling: Labelling,
    private readonly pool: VehiclePool,
  ) {
    const { problem, vectors, effort, tracked } = labelling;
    this.underWay = new Fronts(vectors.count, effort);
    this.finished = new Fronts(vectors.count, effort);
    this.finishedLabel = new Float64Array(tracked.length);
    this.ready = problem.readyTime[pool.source];
    this.endOfShift = withTolerance(this.ready + problem.shiftLength[pool.source]);
    this.loadingPerPack = problem.loadTime[pool.source] * packOf(problem);
    this.tracksDriving = tracked.includes("driving");
    this.tracksCost = tracked.includes("cost");
    this.underWay.add(0, this.underWayLabel, { pool, back: this.ready, driving: 0, cost: pool.vehicleCost });
  }

  /** `code` is the vector of the day with the trip, which carries `packs`. */
  extend(code: number, previous: DayPath, trip: TripPath, packs: number): void {
    const { labelling, pool, figures, underWayLabel, finishedLabel } = this;
    labelling.effort.steps += 2;
    const leaves = previous.back + this.loadingPerPack * packs;
    const done = Math.max(leaves + trip.duration, trip.earliest);
    const back = done + trip.home;
    if (leaves > trip.lastDeparture || back > this.endOfShift) return;
    const driving = previous.driving + trip.driving + trip.home;
    const cost = previous.cost + trip.cost + pool.drivingCost * trip.home;
    figures.latest = done;
    figures.total = done - this.ready;
    figures.driving = driving;
    figures.cost = cost;
    for (let k = 0; k < finishedLabel.length; k++) finishedLabel[k] = figures[labelling.tracked[k]];
    if (!labelling.isWanted(finishedLabel)) return;

    underWayLabel[0] = labelling.isTimed ? back : 0;
    underWayLabel[1] = this.tracksDriving ? driving : 0;
    underWayLabel[2] = this.tracksCost ? cost : 0;
    const mayGoOn = !this.underWay.isDominated(code, underWayLabel);
    const mayEnd = !this.finished.isDominated(code, finishedLabel);
    if (!mayGoOn && !mayEnd) return;
    const path = { pool, previous, trip, back, driving, cost };
    if (mayGoOn) this.underWay.add(code, underWayLabel, path);
    if (mayEnd) this.finished.add(code, finishedLabel, path);
  }
}
