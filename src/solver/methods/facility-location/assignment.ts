// A search for plans with one source for each customer, among given facilities. Customers shift and swap between them
// while overloads pay a penalty, which each facility raises until they are gone.

import { sum } from "../../../model/numbers";
import { TOLERANCE } from "../../../model/tolerances";
import type { Coroutine } from "../../core/coroutine";
import { Random } from "../../core/random";
import type { FacilityLocation } from "./instance";

const NONE = -1;
/** In a round. With very large penalties, rounding error could pass for a gain without end. */
const MAX_SWEEPS = 30;
/** After a round, the penalties of the overloaded facilities grow by about this factor. If there is none, all shrink. */
const PENALTY_FACTOR = { overloaded: 1.3, feasible: 0.5 };

export class AssignmentSearch {
  /** By facility and then customer: the cost of the whole demand, or Infinity where the search may not assign it. */
  private readonly cost: Float64Array;
  /** By customer. */
  private readonly facilityOf: Int32Array;
  private choices: number[][] = [];
  /** By facility. */
  private members: number[][] = [];
  private readonly excess: Float64Array;
  private readonly penalty: Float64Array;
  private readonly random = new Random(1);
  /** Smaller gains could be rounding error. */
  private leastGain = NaN;

  constructor(private readonly instance: FacilityLocation) {
    const { capacity, demand } = instance;
    this.cost = new Float64Array(capacity.length * demand.length);
    this.facilityOf = new Int32Array(demand.length);
    this.excess = new Float64Array(capacity.length);
    this.penalty = new Float64Array(capacity.length);
  }

  /**
   * Returns the routes of the cheapest feasible assignment that it finds in so many rounds, if any. It uses only
   * `routes`, and each customer starts on the one that has the highest `preference`.
   */
  *run(routes: Int32Array, preference: Float64Array, rounds: number): Coroutine<Int32Array | undefined> {
    const { excess, penalty, facilityOf, random } = this;
    const { network, customerOf, epsilon } = this.instance;
    if (!this.start(routes, preference)) return undefined;
    let best: Int32Array | undefined;
    let bestCost = Infinity;
    for (let round = 0; round < rounds; round++) {
      for (let sweeps = 0; sweeps < MAX_SWEEPS && this.sweep(); sweeps++) yield;
      const isFeasible = excess.every((amount) => amount <= epsilon);
      const cost = isFeasible ? this.totalCost() : Infinity;
      if (cost < bestCost) {
        bestCost = cost;
        best = facilityOf.slice();
      }
      for (let facility = 0; facility < penalty.length; facility++) {
        if (isFeasible) penalty[facility] *= PENALTY_FACTOR.feasible ** (2 * random.next());
        else if (excess[facility] > epsilon) penalty[facility] *= PENALTY_FACTOR.overloaded ** (2 * random.next());
      }
    }
    return best && routes.filter((route) => best[customerOf[route]] === network.from[route]);
  }

  private start(routes: Int32Array, preference: Float64Array): boolean {
    const { cost, facilityOf, excess } = this;
    const { network, customerOf, rate, demand, capacity, requiredDemand } = this.instance;
    const preferred = new Int32Array(demand.length).fill(NONE);
    this.choices = Array.from(demand, () => []);
    this.members = Array.from(capacity, () => []);
    cost.fill(Infinity);
    for (const route of routes) {
      const customer = customerOf[route];
      const rival = preferred[customer];
      cost[network.from[route] * demand.length + customer] = rate[route] * demand[customer];
      this.choices[customer].push(network.from[route]);
      if (rival === NONE || (preference[route] - preference[rival] || rate[rival] - rate[route]) > 0)
        preferred[customer] = route;
    }
    if (preferred.some((route, customer) => route === NONE && demand[customer] > 0)) return false;

    excess.set(capacity.map((amount) => -amount));
    facilityOf.fill(NONE);
    let magnitude = 0;
    for (const [customer, route] of preferred.entries()) {
      if (route === NONE) continue;
      this.assign(customer, network.from[route]);
      magnitude += Math.abs(rate[route]) * demand[customer];
    }
    this.penalty.fill(magnitude / requiredDemand || 1);
    this.leastGain = TOLERANCE * (magnitude || requiredDemand);
    return true;
  }

  /** Makes each customer's best shift or swap, and says whether there was any. */
  private sweep(): boolean {
    const { cost, facilityOf, excess, penalty, choices, members } = this;
    const { demand } = this.instance;
    const width = demand.length;
    let hasMoved = false;
    for (let customer = 0; customer < width; customer++) {
      if (choices[customer].length < 2) continue;
      const home = facilityOf[customer];
      const homePenalty = penalty[home] * Math.max(0, excess[home]);
      let bestChange = -this.leastGain;
      let bestFacility = NONE;
      let bestPartner = NONE;
      for (const other of choices[customer]) {
        const moveCost = cost[other * width + customer] - cost[home * width + customer];
        // One of the two customers of a good swap gains by its own move, so the swap is found from that one.
        if (other === home || moveCost >= homePenalty) continue;
        const base = moveCost - homePenalty - penalty[other] * Math.max(0, excess[other]);
        const homeExcess = excess[home] - demand[customer];
        const otherExcess = excess[other] + demand[customer];
        const partners = members[other];
        for (let k = NONE; k < partners.length; k++) {
          const partner = k === NONE ? NONE : partners[k];
          const returned = k === NONE ? 0 : demand[partner];
          let change = k === NONE ? base : base + cost[home * width + partner] - cost[other * width + partner];
          if (change >= bestChange) continue;
          change += penalty[home] * Math.max(0, homeExcess + returned);
          change += penalty[other] * Math.max(0, otherExcess - returned);
          if (change >= bestChange) continue;
          bestChange = change;
          bestFacility = other;
          bestPartner = partner;
        }
      }
      if (bestFacility === NONE) continue;
      this.assign(customer, bestFacility);
      if (bestPartner !== NONE) this.assign(bestPartner, home);
      hasMoved = true;
    }
    return hasMoved;
  }

  private assign(customer: number, facility: number): void {
    const { facilityOf, members, excess } = this;
    const demand = this.instance.demand[customer];
    const former = facilityOf[customer];
    if (former !== NONE) {
      members[former].splice(members[former].indexOf(customer), 1);
      excess[former] -= demand;
    }
    facilityOf[customer] = facility;
    members[facility].push(customer);
    excess[facility] += demand;
  }

  private totalCost(): number {
    const { openingCost, demand } = this.instance;
    const costOf = (customers: number[], facility: number): number =>
      customers.reduce(
        (total, customer) => total + this.cost[facility * demand.length + customer],
        customers.length > 0 ? openingCost[facility] : 0,
      );
    return sum(this.members.map(costOf));
  }
}
