import { ROUNDING } from "../../model/tolerances";
import { movedBy, type Loads, type Network } from "../core/network";
import type { Objective } from "../core/objective";
import type { Random } from "../core/random";

/**
 * A corner of the feasible set, as the spanning tree of the network simplex method. Some corner is always optimal.
 * The arcs are the routes, then one per place that links it to a root and carries what it moves above its minimum.
 */
export class Basis {
  readonly flow: Float64Array;
  readonly capacity: Float64Array;
  readonly inTree: Uint8Array;
  /** What the traced cycle can move. */
  amount = 0;
  /** How many more routes would then be used. `change` counts them. */
  opened = 0;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly parent: Int32Array;
  private readonly parentArc: Int32Array;
  /** Each place's arc to its parent, as seen from the place: tracing is most of the work, and needs no more. */
  private readonly signUp: Int32Array;
  private readonly roomUp: Float64Array;
  private readonly roomDown: Float64Array;
  private readonly visit: Float64Array;
  private visits = 0;
  /** The traced cycle: the entering arc at position -1, then the place below each tree arc. */
  private entering = 0;
  private enteringSign = 1;
  private readonly below: Int32Array;
  private length = 0;
  private firstHalf = 0;
  private readonly routeCount: number;
  private readonly dust: number;

  /** Starts from feasible loads, and moves to a corner that is no worse. */
  constructor(
    network: Network,
    objective: Objective,
    loads: Loads,
    private readonly random: Random,
  ) {
    const root = network.least.length;
    const routes = (this.routeCount = loads.length);
    this.dust = network.dust;
    [this.flow, this.capacity] = [0, 1].map(() => new Float64Array(routes + root));
    [this.tail, this.head] = [0, 1].map(() => new Int32Array(routes + root));
    [this.parent, this.parentArc, this.signUp, this.below] = [0, 1, 2, 3].map(() => new Int32Array(root + 1));
    this.inTree = new Uint8Array(routes + root).fill(1, routes);
    [this.roomUp, this.roomDown, this.visit] = [0, 1, 2].map(() => new Float64Array(root + 1));
    this.flow.set(loads);
    // A limit that the route's ends impose anyway would keep full routes out of the tree, and block most pivots.
    const { from, to, most } = network;
    this.capacity.set(
      network.limit.map((limit, r) => (limit < Math.min(most[from[r]], most[to[r]]) ? limit : Infinity)),
    );
    this.tail.set(network.from);
    this.head.set(network.to);
    const moved = movedBy(network, loads);
    this.parent.fill(root)[root] = -1;
    for (let place = 0; place < root; place++) {
      const arc = (this.parentArc[place] = routes + place);
      [this.tail[arc], this.head[arc]] = place < network.sourceCount ? [root, place] : [place, root];
      this.capacity[arc] = network.most[place] - network.least[place];
      this.flow[arc] = moved[place] - network.least[place];
      this.survey(place);
    }
    loads.forEach((load, route) => {
      if (load <= this.dust) return;
      // The objective is concave along a cycle, so one of its two ends is no worse.
      this.trace(route, true);
      if (this.change(objective) > 0) this.trace(route, false);
      this.pivot();
    });
  }

  /**
   * Finds the cycle that a non-tree arc closes when it gains or loses flow.
   * A hasty trace gives up at a blocked arc, so no pivot may follow it if the amount is 0.
   */
  trace(arc: number, gain: boolean, isHasty = false): void {
    const { parent, visit, below, roomUp, roomDown, dust } = this;
    const start = gain ? this.head[arc] : this.tail[arc];
    const end = gain ? this.tail[arc] : this.head[arc];
    const stamp = ++this.visits;
    const floor = isHasty ? dust : -Infinity;
    for (let place = end; place >= 0; place = parent[place]) visit[place] = stamp;
    this.entering = arc;
    this.enteringSign = gain ? 1 : -1;
    this.amount = 0;
    let amount = gain ? this.capacity[arc] - this.flow[arc] : this.flow[arc];
    let length = 0;
    let top = start;
    for (; visit[top] !== stamp; top = parent[top]) {
      if (roomUp[top] < amount && (amount = roomUp[top]) <= floor) return;
      below[length++] = top;
    }
    this.firstHalf = length;
    for (let place = end; place !== top; place = parent[place]) {
      if (roomDown[place] < amount && (amount = roomDown[place]) <= floor) return;
      below[length++] = place;
    }
    this.length = length;
    if (amount > dust) this.amount = amount;
  }

  /** What moving round the traced cycle would add to an objective. */
  change({ fixed, perUnit }: Objective): number {
    const { flow, amount, dust, routeCount } = this;
    this.opened = 0;
    if (amount === 0) return 0;
    let change = 0;
    for (let k = -1; k < this.length; k++) {
      const arc = this.arcAt(k);
      if (arc >= routeCount) continue;
      const sign = this.signAt(k);
      change += sign * perUnit[arc] * amount;
      if ((sign > 0 ? flow[arc] : flow[arc] - amount) > dust) continue;
      change += sign * fixed[arc];
      this.opened += sign;
    }
    return change;
  }

  /** What one unit round the traced cycle costs at these rates, or 0 if that is within their rounding error. */
  slope(rate: Float64Array): number {
    let slope = 0;
    let size = 0;
    for (let k = -1; k < this.length; k++) {
      const arc = this.arcAt(k);
      if (arc >= this.routeCount) continue;
      slope += this.signAt(k) * rate[arc];
      size += Math.abs(rate[arc]);
    }
    return Math.abs(slope) > ROUNDING * size ? slope : 0;
  }

  /** Moves round the traced cycle. One of the arcs that this fills or empties leaves the tree. */
  pivot(): void {
    const { below, flow, capacity, amount, dust, parent, parentArc } = this;
    let leaving = -1;
    for (let k = -1, blocked = 0; k < this.length; k++) {
      const arc = this.arcAt(k);
      const sign = this.signAt(k);
      flow[arc] += sign * amount;
      if ((sign > 0 ? capacity[arc] - flow[arc] : flow[arc]) > dust) continue;
      flow[arc] = sign > 0 ? capacity[arc] : 0;
      if (++blocked === 1 || this.random.below(blocked) === 0) leaving = k;
    }
    if (leaving >= 0) {
      let arc = this.entering;
      this.inTree[arc] = 1;
      this.inTree[this.arcAt(leaving)] = 0;
      const first = leaving < this.firstHalf ? 0 : this.firstHalf;
      let above = this.tail[arc] + this.head[arc] - below[first];
      for (let k = first; k <= leaving; k++) {
        const place = below[k];
        const former = parentArc[place];
        parent[place] = above;
        parentArc[place] = arc;
        above = place;
        arc = former;
      }
    }
    for (let k = 0; k < this.length; k++) this.survey(below[k]);
  }

  private arcAt(k: number): number {
    return k < 0 ? this.entering : this.parentArc[this.below[k]];
  }

  /** 1 where the arc gains flow, -1 where it loses some. */
  private signAt(k: number): number {
    if (k < 0) return this.enteringSign;
    return k < this.firstHalf ? this.signUp[this.below[k]] : -this.signUp[this.below[k]];
  }

  private survey(place: number): void {
    const arc = this.parentArc[place];
    const leadsUp = this.tail[arc] === place;
    const spare = this.capacity[arc] - this.flow[arc];
    this.signUp[place] = leadsUp ? 1 : -1;
    this.roomUp[place] = leadsUp ? spare : this.flow[arc];
    this.roomDown[place] = leadsUp ? this.flow[arc] : spare;
  }

  loads(): Loads {
    return this.flow.slice(0, this.routeCount);
  }
}
