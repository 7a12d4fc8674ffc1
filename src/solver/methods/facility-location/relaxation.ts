// The Lagrangian relaxation of the customers' demands (Holmberg, Rönnqvist and Yuan 1999). Each customer offers a price
// for each pack, and each facility solves a knapsack over the customers that offer more than they cost. At any prices,
// the best selection of facilities gives a lower bound.

import { DRIFT } from "../../../model/tolerances";
import type { FacilityLocation } from "./instance";
import { Knapsack } from "./knapsack";
import { FacilitySelection, STATUS } from "./selection";

/** A part of the plans: those that respect each facility's status and use only these routes. */
export interface Restriction {
  readonly status: Uint8Array;
  /** In order of their facility. */
  readonly routes: Int32Array;
}

export class DemandRelaxation {
  /** By customer: the multiplier of its demand. */
  readonly prices: Float64Array;
  /** By customer: what the last solution leaves of its demand. It is negative for one that is served too often. */
  readonly unmet: Float64Array;
  /** The last solution: its `loadCount` loads, and their routes. */
  readonly loads: Float64Array;
  readonly loadRoutes: Int32Array;
  loadCount = 0;
  /** The present restriction, with what follows from it. */
  status: Uint8Array = new Uint8Array();
  /** By customer: how many routes it has left. With one source and one route, it is assigned. */
  readonly routeCounts: Int32Array;
  routes: Int32Array = new Int32Array();
  private readonly selection: FacilitySelection;
  private readonly knapsack: Knapsack;
  /** The routes of the customers that are not assigned, and by facility, where its own begin. */
  private readonly freeRoutes: Int32Array;
  private readonly firstFree: Int32Array;
  /** By facility: the capacity that its assigned customers leave, and its cost with them. */
  private readonly room: Float64Array;
  private readonly sunkCost: Float64Array;
  /** By customer: its demand, or 0 once it is assigned. */
  private readonly freeDemand: Float64Array;
  /** By facility, in the last solution: its value if open, and its knapsack's results. */
  private readonly values: Float64Array;
  private readonly criticalRatio: Float64Array;
  private readonly linearGap: Float64Array;
  /** The part of the last bound that does not depend on the selection. */
  private constant = NaN;

  constructor(readonly instance: FacilityLocation) {
    const { capacity, demand, rate } = instance;
    this.prices = new Float64Array(demand.length);
    this.unmet = new Float64Array(demand.length);
    this.loads = new Float64Array(rate.length);
    this.loadRoutes = new Int32Array(rate.length);
    this.routeCounts = new Int32Array(demand.length);
    this.selection = new FacilitySelection(instance);
    this.knapsack = new Knapsack(demand.length);
    this.freeRoutes = new Int32Array(rate.length);
    this.firstFree = new Int32Array(capacity.length + 1);
    this.room = new Float64Array(capacity.length);
    this.sunkCost = new Float64Array(capacity.length);
    this.freeDemand = new Float64Array(demand.length);
    this.values = new Float64Array(capacity.length);
    this.criticalRatio = new Float64Array(capacity.length);
    this.linearGap = new Float64Array(capacity.length);
  }

  /** By facility: 1 if the last solution opens it. */
  get isOpen(): Uint8Array {
    return this.selection.isOpen;
  }

  /** Returns false if the restriction plainly holds no plan. */
  restrict({ status, routes }: Restriction): boolean {
    const { routeCounts, room, sunkCost, freeDemand, freeRoutes, firstFree } = this;
    const { network, customerOf, demand, rate, isOptional, isSingleSource, epsilon } = this.instance;
    const { from } = network;
    const isLeft = (route: number): boolean => status[from[route]] !== STATUS.closed;
    this.status = status.slice();
    this.routes = routes.every(isLeft) ? routes : routes.filter(isLeft);
    routeCounts.fill(0);
    for (const route of this.routes) routeCounts[customerOf[route]]++;
    if (routeCounts.some((count, customer) => count === 0 && demand[customer] > 0 && !isOptional[customer]))
      return false;

    room.set(this.instance.capacity);
    sunkCost.set(this.instance.openingCost);
    freeDemand.set(demand);
    firstFree.fill(0);
    let freeCount = 0;
    for (const route of this.routes) {
      const facility = from[route];
      const customer = customerOf[route];
      if (isSingleSource && routeCounts[customer] === 1) {
        this.status[facility] = STATUS.open;
        room[facility] -= demand[customer];
        sunkCost[facility] += rate[route] * demand[customer];
        freeDemand[customer] = 0;
      } else {
        freeRoutes[freeCount++] = route;
        firstFree[facility + 1]++;
      }
    }
    for (let facility = 0; facility < room.length; facility++) firstFree[facility + 1] += firstFree[facility];
    return room.every((left) => left >= -epsilon);
  }

  /** The bound at the present prices, less the most that rounding can have added. */
  solve(): number {
    const { prices, unmet, freeDemand, values, status, loads, loadRoutes, sunkCost } = this;
    const { customerOf, network } = this.instance;
    let offered = 0;
    let magnitude = 0;
    for (let customer = 0; customer < prices.length; customer++) {
      offered += prices[customer] * freeDemand[customer];
      magnitude += Math.abs(prices[customer] * freeDemand[customer]);
    }
    this.loadCount = 0;
    for (let facility = 0; facility < values.length; facility++) {
      if (status[facility] === STATUS.closed) continue;
      const profit = this.pack(facility);
      values[facility] = sunkCost[facility] - profit;
      magnitude += Math.abs(sunkCost[facility]) + profit;
    }
    this.constant = offered - DRIFT * magnitude;
    const bound = this.constant + this.selection.solve(values, status);

    const { isOpen } = this;
    const packedCount = this.loadCount;
    unmet.set(freeDemand);
    this.loadCount = 0;
    for (let k = 0; k < packedCount; k++) {
      const route = loadRoutes[k];
      if (!isOpen[network.from[route]]) continue;
      unmet[customerOf[route]] -= loads[k];
      loads[this.loadCount] = loads[k];
      loadRoutes[this.loadCount++] = route;
    }
    return bound;
  }

  /** The bound at the last solution's prices if a free facility had this status. It overwrites `isOpen`. */
  boundWith(facility: number, facilityStatus: number): number {
    const { status } = this;
    const before = status[facility];
    status[facility] = facilityStatus;
    const bound = this.constant + this.selection.solve(this.values, status);
    status[facility] = before;
    return bound;
  }

  /** With one source: the least that using a route adds to its facility's value in the last solution. */
  penaltyOf(route: number): number {
    const { customerOf, rate, network } = this.instance;
    const customer = customerOf[route];
    const facility = network.from[route];
    const demand = this.freeDemand[customer];
    if (demand > this.room[facility] + this.instance.epsilon) return Infinity;
    const loss = (rate[route] - this.prices[customer]) * demand;
    return Math.max(0, loss, loss + this.criticalRatio[facility] * demand - this.linearGap[facility]);
  }

  /** Solves a facility's knapsack, appends its loads, and returns its profit. */
  private pack(facility: number): number {
    const { knapsack, prices, freeRoutes, loads, loadRoutes } = this;
    const { customerOf, rate, network, isSingleSource, epsilon } = this.instance;
    const { limit } = network;
    const room = this.room[facility] + epsilon;
    const end = this.firstFree[facility + 1];
    knapsack.clear();
    for (let k = this.firstFree[facility]; k < end; k++) {
      const route = freeRoutes[k];
      const margin = prices[customerOf[route]] - rate[route];
      if (margin > 0 && limit[route] <= room) knapsack.add(route, limit[route], margin);
    }
    const profit = isSingleSource ? knapsack.solveWhole(room) : knapsack.solveDivisible(room);
    this.criticalRatio[facility] = knapsack.criticalRatio;
    this.linearGap[facility] = knapsack.linearBound - profit;
    const { packedCount, weights, ids } = knapsack;
    const first = this.loadCount;
    for (let item = 0; item < packedCount; item++) {
      loads[first + item] = weights[item];
      loadRoutes[first + item] = ids[item];
    }
    this.loadCount += packedCount;
    return profit;
  }
}
