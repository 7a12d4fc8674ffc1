import { indices, sum } from "../src/model/numbers";
import { Random } from "../src/solver/core/random";
import type { RoadNetwork } from "./roads";

export const UNITS = ["pallets", "cases", "tonnes"] as const;

class Dice extends Random {
  whole(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** The distances between places that are scattered over a square. */
  distances(m: number, n: number, side: number): number[][] {
    const [depots, shops] = [m, n].map((count) => indices(count).map(() => [side * this.next(), side * this.next()]));
    return depots.map(([x, y]) => shops.map(([u, v]) => Math.hypot(x - u, y - v)));
  }

  /** Uneven parts of a total. */
  parts(total: number, count: number): number[] {
    const weights = indices(count).map(() => 0.7 + 0.6 * this.next());
    return weights.map((weight) => (total * weight) / sum(weights));
  }
}

/** Half an hour and 60 km/h, to six minutes. */
const hoursFor = (km: number): number => Math.round(5 + km / 6) / 10;

/** Depots and customers on a 700 km square, at 60 km/h and with 8% spare supply. */
export function depots(unit: (typeof UNITS)[number], m: number, n: number, seed: number): RoadNetwork {
  const dice = new Dice(seed);
  const travelTime = dice.distances(m, n, 700).map((row) => row.map(hoursFor));
  const draw = {
    pallets: { demand: () => dice.whole(6, 18), unload: () => dice.whole(1, 4) / 6, digits: 1 },
    cases: { demand: () => dice.whole(80, 900), unload: () => dice.whole(2, 5) / 1000, digits: 1 },
    tonnes: { demand: () => dice.whole(200, 2400) / 100, unload: () => dice.whole(1, 3) / 12, digits: 10 },
  }[unit];
  const demand = indices(n).map(draw.demand);
  const supply = dice.parts(1.08 * sum(demand), m).map((part) => Math.ceil(part * draw.digits) / draw.digits);
  return { supply, demand, travelTime, unloadTime: indices(n).map(draw.unload) };
}

/** Balanced, with amounts up to 20 and no time per unit, as the literature draws its hardest problems. */
export function travelOnly(n: number, seed: number): Omit<RoadNetwork, "unloadTime"> {
  const dice = new Dice(seed);
  const [supply, demand] = [0, 1].map(() => indices(n).map(() => dice.whole(1, 20)));
  while (sum(supply) !== sum(demand)) {
    const [side, k] = [sum(supply) < sum(demand) ? supply : demand, dice.below(n)];
    side[k] = Math.min(20, side[k] + 1);
  }
  return { supply, demand, travelTime: supply.map(() => demand.map(() => dice.whole(200, 800))) };
}

/** Depots and shops on a 160 km square, with 18-pallet trucks. Times are hours, to five minutes. */
export function deliveryDay(m: number, n: number, vehicles: number, seed: number): object {
  const dice = new Dice(seed);
  const travelTime = dice.distances(m, n, 160).map((row) => row.map((km) => Math.round(2.4 + km / 5) / 12));
  const demand = indices(n).map(() => dice.whole(4, 40));
  const unloadTime = demand.map(() => [2, 3, 5][dice.below(3)] / 60);
  const supply = dice.parts(1.15 * sum(demand), m).map(Math.round);
  return { supply, demand, travelTime, unloadTime, vehicleCapacity: 18, vehicles };
}

/** A problem in JSON whose hubs follow the plants in the rows, and come before the shops in the columns. */
interface HubDraw {
  readonly sources: string[];
  readonly destinations: string[];
  readonly hubs: string[];
  readonly supply: number[];
  readonly demand: number[];
  readonly throughput: (number | null)[];
  readonly travelTime: (number | null)[][];
  readonly unloadTime: number[];
}

/** Plants serve shops only through hubs, on a 700 km square at 60 km/h. Plants have 15% to spare, and hubs 40%. */
export function throughHubs(plantCount: number, hubCount: number, shopCount: number, seed: number): HubDraw {
  const dice = new Dice(seed);
  const named = (prefix: string, count: number): string[] => indices(count).map((k) => `${prefix}${k + 1}`);
  const plants = named("P", plantCount);
  const hubs = named("H", hubCount);
  const shops = named("S", shopCount);
  const hours = dice.distances(hubCount, plantCount + shopCount, 700).map((row) => row.map(hoursFor));
  const orders = shops.map(() => dice.whole(6, 18));
  return {
    sources: [...plants, ...hubs],
    destinations: [...hubs, ...shops],
    hubs,
    supply: [...plants.map(() => Math.ceil((1.15 * sum(orders)) / plantCount)), ...hubs.map(() => 0)],
    demand: [...hubs.map(() => 0), ...orders],
    throughput: [...plants.map(() => null), ...hubs.map(() => Math.ceil((1.4 * sum(orders)) / hubCount))],
    travelTime: [
      ...plants.map((_, plant) => [...hours.map((row) => row[plant]), ...shops.map(() => null)]),
      ...hours.map((row) => [...hubs.map(() => null), ...row.slice(plantCount)]),
    ],
    unloadTime: [...hubs.map(() => 1 / 60), ...shops.map(() => dice.whole(1, 4) / 12)],
  };
}

/** The same places with no times. A pallet costs 1.37 for each hour on the road, and up to 2 at a hub. */
export function costsThroughHubs(plantCount: number, hubCount: number, shopCount: number, seed: number): object {
  const { travelTime, ...drawn } = throughHubs(plantCount, hubCount, shopCount, seed);
  const dice = new Dice(seed + 1);
  return {
    ...drawn,
    unloadTime: undefined,
    unitCost: travelTime.map((row) => row.map((hours) => hours && Math.round(137 * hours) / 100)),
    handlingCost: drawn.sources.map((_, i) => (i < plantCount ? 0 : dice.whole(50, 200) / 100)),
  };
}
