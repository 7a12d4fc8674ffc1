// Which facilities the relaxation opens, once each has a value: the cheapest set that has room for all the demand.

import { commonStep } from "../../core/objective";
import type { FacilityLocation } from "./instance";
import { Knapsack } from "./knapsack";

/** What a node of the tree has decided about a facility. */
export const STATUS = { free: 0, open: 1, closed: 2 } as const;

export class FacilitySelection {
  /** By facility: 1 if the last selection opens it. */
  readonly isOpen: Uint8Array;
  private readonly knapsack: Knapsack;
  /** Whole capacities are all multiples of this. Without rounding to it, equal capacities make a hard knapsack. */
  private readonly unit: number;

  constructor(private readonly instance: FacilityLocation) {
    const { capacity, network } = instance;
    const unit = Math.round(commonStep(capacity));
    this.isOpen = new Uint8Array(capacity.length);
    this.knapsack = new Knapsack(capacity.length);
    this.unit = network.whole && capacity.every((amount) => amount % unit === 0) ? unit : 0;
  }

  /**
   * A lower bound on the sum of the open facilities' values, or Infinity if no set will do. The need for capacity and
   * the limits on the number of sites are each solved without the other, and the higher bound is taken.
   */
  solve(values: Float64Array, status: Uint8Array): number {
    const { isSite, minSites, maxSites } = this.instance;
    const { isOpen } = this;
    const covering = this.coverDemand(values, status);
    let openSites = 0;
    for (let facility = 0; facility < isOpen.length; facility++) openSites += isOpen[facility] & isSite[facility];
    if (covering === Infinity || (minSites <= openSites && openSites <= maxSites)) return covering;

    const chosen = this.cheapestWithinLimits(values, status);
    if (!chosen) return Infinity;
    const limited = totalOver(chosen, values);
    if (limited < covering) return covering;
    isOpen.fill(0);
    for (const facility of chosen) isOpen[facility] = 1;
    return limited;
  }

  /** Returns nothing where no allowed number of sites has enough capacity. Only sites can be free. */
  private cheapestWithinLimits(values: Float64Array, status: Uint8Array): number[] | undefined {
    const { isSite, minSites, maxSites, capacity, requiredDemand, epsilon } = this.instance;
    const free: number[] = [];
    const open: number[] = [];
    for (let facility = 0; facility < status.length; facility++)
      if (status[facility] !== STATUS.closed) (status[facility] === STATUS.free ? free : open).push(facility);
    const openSites = totalOver(open, isSite);
    const most = maxSites - openSites;
    const least = minSites - openSites;
    if (most < 0 || least > free.length) return undefined;
    const largest = free.sort((a, b) => capacity[b] - capacity[a]).slice(0, most);
    if (totalOver(open.concat(largest), capacity) < requiredDemand - epsilon) return undefined;
    free.sort((a, b) => values[a] - values[b]);
    return open.concat(free.filter((facility, rank) => rank < least || (rank < most && values[facility] < 0)));
  }

  /** The facilities to close are the items of a knapsack, whose room is the capacity to spare. */
  private coverDemand(values: Float64Array, status: Uint8Array): number {
    const { capacity, requiredDemand, epsilon } = this.instance;
    const { isOpen, knapsack, unit } = this;
    let spare = epsilon - requiredDemand;
    let total = 0;
    for (let facility = 0; facility < status.length; facility++) {
      const isUseless = status[facility] === STATUS.free && capacity[facility] === 0;
      isOpen[facility] = Number(status[facility] !== STATUS.closed && !isUseless);
      if (!isOpen[facility]) continue;
      spare += capacity[facility];
      total += values[facility];
    }
    if (spare < 0) return Infinity;
    if (unit > 0) spare -= spare % unit;
    knapsack.clear();
    for (let facility = 0; facility < status.length; facility++)
      if (status[facility] === STATUS.free && isOpen[facility] && values[facility] > 0 && capacity[facility] <= spare)
        knapsack.add(facility, capacity[facility], values[facility] / capacity[facility]);
    const saved = knapsack.solveWhole(spare);
    for (let item = 0; item < knapsack.packedCount; item++) isOpen[knapsack.ids[item]] = 0;
    return total - saved;
  }
}

function totalOver(facilities: readonly number[], values: ArrayLike<number>): number {
  return facilities.reduce((total, facility) => total + values[facility], 0);
}
