import { movedBy, type Loads, type Network } from "../network";
import type { Objective } from "../objective";
import type { Random } from "./random";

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
  private readonly visit: Float64Array;
  private visits = 0;
  /** The traced cycle: its arcs, whether each gains flow, and the place below each tree arc. */
  private readonly cycle: Int32Array;
  private readonly gains: Uint8Array;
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
    [this.parent, this.parentArc, this.cycle, this.below] = [0, 1, 2, 3].map(() => new Int32Array(root + 2));
    this.inTree = new Uint8Array(routes + root).fill(1, routes);
    this.gains = new Uint8Array(root + 2);
    this.visit = new Float64Array(root + 1);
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
    }
    loads.forEach((load, route) => {
      if (load <= this.dust) return;
      // The objective is concave along a cycle, so one of its two ends is no worse.
      this.trace(route, true);
      if (this.change(objective) > 0) this.trace(route, false);
      this.pivot();
    });
  }

  /** Finds the cycle that a non-tree arc closes when it gains or loses flow. */
  trace(arc: number, gain: boolean): void {
    const { parent, parentArc, visit, tail, head, cycle, gains, below, flow, capacity } = this;
    const start = gain ? head[arc] : tail[arc];
    const end = gain ? tail[arc] : head[arc];
    const stamp = ++this.visits;
    for (let place = end; place >= 0; place = parent[place]) visit[place] = stamp;
    cycle[0] = arc;
    gains[0] = gain ? 1 : 0;
    let amount = gain ? capacity[arc] - flow[arc] : flow[arc];
    let length = 1;
    let top = start;
    for (; visit[top] !== stamp; top = parent[top]) {
      const step = (cycle[length] = parentArc[top]);
      const along = tail[step] === top;
      const room = along ? capacity[step] - flow[step] : flow[step];
      if (room < amount) amount = room;
      gains[length] = along ? 1 : 0;
      below[length++] = top;
    }
    this.firstHalf = length;
    for (let place = end; place !== top; place = parent[place]) {
      const step = (cycle[length] = parentArc[place]);
      const along = head[step] === place;
      const room = along ? capacity[step] - flow[step] : flow[step];
      if (room < amount) amount = room;
      gains[length] = along ? 1 : 0;
      below[length++] = place;
    }
    this.length = length;
    this.amount = amount > this.dust ? amount : 0;
  }

  /** What moving round the traced cycle would add to an objective. */
  change({ fixed, perUnit }: Objective): number {
    const { cycle, gains, flow, amount, dust, routeCount } = this;
    this.opened = 0;
    if (amount === 0) return 0;
    let change = 0;
    for (let k = 0; k < this.length; k++) {
      const arc = cycle[k];
      if (arc >= routeCount) continue;
      const sign = gains[k] ? 1 : -1;
      change += sign * perUnit[arc] * amount;
      if ((gains[k] ? flow[arc] : flow[arc] - amount) > dust) continue;
      change += sign * fixed[arc];
      this.opened += sign;
    }
    return change;
  }

  /** What one unit round the traced cycle costs at these rates. */
  slope(rate: Float64Array): number {
    let slope = 0;
    for (let k = 0; k < this.length; k++) {
      if (this.cycle[k] < this.routeCount) slope += this.gains[k] ? rate[this.cycle[k]] : -rate[this.cycle[k]];
    }
    return slope;
  }

  /** Moves round the traced cycle. One of the arcs that this fills or empties leaves the tree. */
  pivot(): void {
    const { cycle, gains, flow, capacity, amount, dust, parent, parentArc } = this;
    let leaving = 0;
    for (let k = 0, blocked = 0; k < this.length; k++) {
      const arc = cycle[k];
      flow[arc] += gains[k] ? amount : -amount;
      if ((gains[k] ? capacity[arc] - flow[arc] : flow[arc]) > dust) continue;
      flow[arc] = gains[k] ? capacity[arc] : 0;
      if (++blocked === 1 || this.random.below(blocked) === 0) leaving = k;
    }
    if (leaving === 0) return;
    let arc = cycle[0];
    this.inTree[arc] = 1;
    this.inTree[cycle[leaving]] = 0;
    const first = leaving < this.firstHalf ? 1 : this.firstHalf;
    let above = this.tail[arc] + this.head[arc] - this.below[first];
    for (let k = first; k <= leaving; k++) {
      const place = this.below[k];
      parent[place] = above;
      parentArc[place] = arc;
      above = place;
      arc = cycle[k];
    }
  }

  loads(): Loads {
    return this.flow.slice(0, this.routeCount);
  }
}
