// A lower bound on each criterion. All of them assume that some vehicle can bring something to each destination in need.

import type { MinimizedCriterion } from "../../../model/criteria";
import type { VehiclePool } from "../../../model/fleet";
import { atMost, largest } from "../../../model/numbers";
import { earliestDone, reachesOf } from "./reach";
import type { Requirements } from "./requirements";
import { costTariff, drivingTariff, quickBound, workTariff, type Tariff } from "./tariff";

/** How a criterion is bounded: by a value of its own, and through a bound on a tariff. */
interface Bounding {
  readonly floor: number;
  readonly tariff?: Tariff;
  readonly fromTariff?: (charge: number) => number;
}

/** The bounds hold for the plans that are done by the deadline. */
export function boundingOf(requirements: Requirements, criterion: MinimizedCriterion, deadline: number): Bounding {
  const { needy, vehicleCount, pools, problem } = requirements;
  if (needy.length === 0) return { floor: 0 };
  switch (criterion) {
    case "latest": {
      const reaches = reachesOf(requirements);
      const floor = largest(needy.map((j) => earliestDone(reaches, j)));
      if (vehicleCount === Infinity) return { floor };
      const start = Math.min(...pools.map(({ source }) => problem.readyTime[source]));
      return { floor, tariff: workTariff(requirements, "done"), fromTariff: (work) => start + work / vehicleCount };
    }
    case "total":
      return { floor: 0, tariff: workTariff(requirements, "done") };
    case "routes":
      return { floor: needy.length };
    case "cost":
      return { floor: 0, tariff: costTariff(requirements, workloadOf(requirements, deadline).fewestVehicles) };
    case "vehicles":
      return { floor: workloadOf(requirements, deadline).fewestVehicles };
    case "driving":
      return { floor: 0, tariff: drivingTariff(requirements) };
  }
}

/** The work that has to be done, beside the time that the vehicles have for it. */
interface Workload {
  readonly work: number;
  /** What ends the vehicles' time: their shifts, or the last moment at which a delivery may be done. */
  readonly until: "back" | "done";
  /** Where it is more than there are, the further ones have as much time as any. */
  readonly fewestVehicles: number;
}

/** Whichever takes more vehicles. */
export function workloadOf(requirements: Requirements, deadline: number): Workload {
  const { problem, needy } = requirements;
  const closing = Math.min(deadline, largest(needy.map((j) => problem.dueTime[j])));
  const workloadUntil = (until: Workload["until"], timeOf: (pool: VehiclePool) => number): Workload => {
    const pools = requirements.pools.toSorted((a, b) => Math.sign(timeOf(b) - timeOf(a)) || 0);
    if (needy.length === 0 || timeOf(pools[0]) === Infinity)
      return { work: 0, until, fewestVehicles: Math.min(1, needy.length) };
    const work = quickBound(requirements, workTariff(requirements, until));
    return { work, until, fewestVehicles: Math.max(1, vehiclesFor(work, pools, timeOf)) };
  };
  const inShifts = workloadUntil("back", ({ source }) => problem.shiftLength[source]);
  const byClosing = workloadUntil("done", ({ source }) => Math.max(0, closing - problem.readyTime[source]));
  return byClosing.fewestVehicles > inShifts.fewestVehicles ? byClosing : inShifts;
}

/** The pools are in falling order of their time. */
function vehiclesFor(work: number, pools: readonly VehiclePool[], timeOf: (pool: VehiclePool) => number): number {
  let left = work * (1 - 1e-8);
  let vehicles = 0;
  for (const pool of pools) {
    if (left <= 0 || timeOf(pool) === 0) break;
    if (atMost(left, pool.count * timeOf(pool))) return vehicles + Math.min(pool.count, Math.ceil(left / timeOf(pool)));
    left -= pool.count * timeOf(pool);
    vehicles += pool.count;
  }
  return left > 0 ? vehicles + Math.ceil(left / timeOf(pools[0])) : vehicles;
}
