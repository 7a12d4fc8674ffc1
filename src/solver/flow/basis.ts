// The spanning-tree basis of the network simplex method, with its pivot.

import { DRIFT, ROUNDING } from "../../model/tolerances";
import { movedBy, type Loads, type Network } from "../core/network";
import type { Objective } from "../core/objective";
import type { Random } from "../core/random";

/** The entering arc's position in the traced cycle. The tree arcs follow it, from 0. */
const ENTERING = -1;

/**
 * A basic feasible solution. Some such solution is optimal for any concave objective, fixed charges included.
 * The nodes are the places and an artificial root. The arcs are the routes, then a slack arc between each place and the
 * root, which carries what the place moves above its minimum.
 */
export class SpanningTreeBasis {
  /** By arc. */
  readonly flow: Float64Array;
  readonly capacity: Float64Array;
  readonly inTree: Uint8Array;
  /** The most flow that can be pushed round the traced cycle. It is 0 for a degenerate pivot. */
  amount = 0;
  /** How many more routes would then be used. It is counted with the change of the objective. */
  routesOpened = 0;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  /** By node. */
  private readonly parent: Int32Array;
  private readonly parentArc: Int32Array;
  /**
   * The direction and residual capacities of each node's arc to its parent, cached since tracing is most of the work.
   */
  private readonly signUp: Int32Array;
  private readonly residualUp: Float64Array;
  private readonly residualDown: Float64Array;
  /** By node: the number of the last trace that marked it. */
  private readonly markedBy: Float64Array;
  private traceCount = 0;
  private enteringArc = 0;
  private enteringSign = 1;
  /** The tree arcs of the traced cycle, each by its child node. Flow goes up the first `upCount`, and down the rest. */
  private readonly cycle: Int32Array;
  private cycleLength = 0;
  private upCount = 0;
  /** By node: the cost of its path from the root, the sum of those rates' sizes, and the tree that both are from. */
  private readonly potential: Float64Array;
  private readonly pathSize: Float64Array;
  private readonly pricedAt: Float64Array;
  private readonly stale: Int32Array;
  private treeCount = 1;
  private readonly routeCount: number;
  private readonly epsilon: number;

  /** Starts from feasible loads, and moves to a basic solution that is no worse. */
  constructor(
    network: Network,
    objective: Objective,
    loads: Loads,
    private readonly random: Random,
  ) {
    const { from, to, least, most, limit, sourceCount } = network;
    const root = least.length;
    const routeCount = loads.length;
    const arcCount = routeCount + root;
    const nodeCount = root + 1;
    this.routeCount = routeCount;
    this.epsilon = network.epsilon;
    this.flow = new Float64Array(arcCount);
    this.capacity = new Float64Array(arcCount);
    this.inTree = new Uint8Array(arcCount).fill(1, routeCount);
    this.tail = new Int32Array(arcCount);
    this.head = new Int32Array(arcCount);
    this.parent = new Int32Array(nodeCount).fill(root);
    this.parentArc = new Int32Array(nodeCount);
    this.signUp = new Int32Array(nodeCount);
    this.residualUp = new Float64Array(nodeCount);
    this.residualDown = new Float64Array(nodeCount);
    this.markedBy = new Float64Array(nodeCount);
    this.cycle = new Int32Array(nodeCount);
    this.potential = new Float64Array(nodeCount);
    this.pathSize = new Float64Array(nodeCount);
    this.pricedAt = new Float64Array(nodeCount);
    this.stale = new Int32Array(nodeCount);

    this.flow.set(loads);
    // A limit that the route's ends impose anyway would keep full routes out of the tree, and block most pivots.
    this.capacity.set(limit.map((own, r) => (own < Math.min(most[from[r]], most[to[r]]) ? own : Infinity)));
    this.tail.set(from);
    this.head.set(to);

    // The first tree has only the slack arcs.
    const moved = movedBy(network, loads);
    this.parent[root] = -1;
    for (let place = 0; place < root; place++) {
      const arc = routeCount + place;
      const isSource = place < sourceCount;
      this.parentArc[place] = arc;
      this.tail[arc] = isSource ? root : place;
      this.head[arc] = isSource ? place : root;
      this.capacity[arc] = most[place] - least[place];
      this.flow[arc] = moved[place] - least[place];
      this.cacheParentArc(place);
    }
    loads.forEach((load, route) => {
      if (load <= this.epsilon) return;
      // The objective is concave along a cycle, so pushing all the way in one of the two directions is no worse.
      this.traceCycle(route, true);
      if (this.objectiveChange(objective) > 0) this.traceCycle(route, false);
      this.pivot();
    });
  }

  /**
   * Finds the cycle that a non-tree arc closes when its flow increases or decreases, and does the ratio test.
   * With `skipsDegenerate` it gives up at a blocked arc, so no pivot may follow if the amount is 0.
   */
  traceCycle(arc: number, increases: boolean, skipsDegenerate = false): void {
    const { parent, markedBy, cycle, residualUp, residualDown, epsilon } = this;
    const start = increases ? this.head[arc] : this.tail[arc];
    const end = increases ? this.tail[arc] : this.head[arc];
    const mark = ++this.traceCount;
    const giveUpAt = skipsDegenerate ? epsilon : -Infinity;
    for (let node = end; node >= 0; node = parent[node]) markedBy[node] = mark;
    this.enteringArc = arc;
    this.enteringSign = increases ? 1 : -1;
    this.amount = 0;
    let amount = increases ? this.capacity[arc] - this.flow[arc] : this.flow[arc];
    let length = 0;
    let apex = start;
    for (; markedBy[apex] !== mark; apex = parent[apex]) {
      if (residualUp[apex] < amount) {
        amount = residualUp[apex];
        if (amount <= giveUpAt) return;
      }
      cycle[length++] = apex;
    }
    this.upCount = length;
    for (let node = end; node !== apex; node = parent[node]) {
      if (residualDown[node] < amount) {
        amount = residualDown[node];
        if (amount <= giveUpAt) return;
      }
      cycle[length++] = node;
    }
    this.cycleLength = length;
    if (amount > epsilon) this.amount = amount;
  }

  /**
   * What the pivot on the traced cycle would add to an objective, with the fixed charges of routes that open or close.
   */
  objectiveChange({ fixed, perUnit }: Objective): number {
    const { flow, amount, epsilon, routeCount } = this;
    this.routesOpened = 0;
    if (amount === 0) return 0;
    let change = 0;
    for (let k = ENTERING; k < this.cycleLength; k++) {
      const arc = this.arcAt(k);
      if (arc >= routeCount) continue;
      const sign = this.signAt(k);
      change += sign * perUnit[arc] * amount;
      const lesserFlow = sign > 0 ? flow[arc] : flow[arc] - amount;
      if (lesserFlow > epsilon) continue;
      change += sign * fixed[arc];
      this.routesOpened += sign;
    }
    return change;
  }

  /** What one unit round the traced cycle costs at these rates, or 0 if that is within their rounding error. */
  reducedCost(rate: Float64Array, tolerance = ROUNDING): number {
    let cost = 0;
    let magnitude = 0;
    for (let k = ENTERING; k < this.cycleLength; k++) {
      const arc = this.arcAt(k);
      if (arc >= this.routeCount) continue;
      cost += this.signAt(k) * rate[arc];
      magnitude += Math.abs(rate[arc]);
    }
    return Math.abs(cost) > tolerance * magnitude ? cost : 0;
  }

  /**
   * Prices an arc by the potentials of its ends, which is far quicker than tracing its cycle but gathers the rounding
   * error of both paths to the root. The rates must be the same at every call.
   */
  isClearlyDearer(arc: number, increases: boolean, rate: Float64Array): boolean {
    const { potential, pathSize, pricedAt } = this;
    const tail = this.tail[arc];
    const head = this.head[arc];
    if (pricedAt[tail] !== this.treeCount) this.updatePotential(tail, rate);
    if (pricedAt[head] !== this.treeCount) this.updatePotential(head, rate);
    const cost = (arc < this.routeCount ? rate[arc] : 0) + potential[tail] - potential[head];
    return (increases ? cost : -cost) > DRIFT * (pathSize[tail] + pathSize[head]);
  }

  /** Works down from the node's nearest ancestor whose potential is up to date. */
  private updatePotential(node: number, rate: Float64Array): void {
    const { potential, pathSize, pricedAt, parent, parentArc, stale } = this;
    let count = 0;
    for (; parent[node] >= 0 && pricedAt[node] !== this.treeCount; node = parent[node]) stale[count++] = node;
    while (count > 0) {
      const child = stale[--count];
      const own = parentArc[child] < this.routeCount ? rate[parentArc[child]] : 0;
      potential[child] = potential[parent[child]] - this.signUp[child] * own;
      pathSize[child] = pathSize[parent[child]] + Math.abs(own);
      pricedAt[child] = this.treeCount;
    }
  }

  /** Pushes flow round the traced cycle. One of the arcs that this fills or empties leaves the tree. */
  pivot(): void {
    const { cycle, flow, capacity, amount, epsilon } = this;
    let leaving = ENTERING;
    let blockedCount = 0;
    for (let k = ENTERING; k < this.cycleLength; k++) {
      const arc = this.arcAt(k);
      const sign = this.signAt(k);
      flow[arc] += sign * amount;
      const residual = sign > 0 ? capacity[arc] - flow[arc] : flow[arc];
      if (residual > epsilon) continue;
      flow[arc] = sign > 0 ? capacity[arc] : 0;
      // A uniformly random choice among the blocked arcs keeps degenerate pivots from cycling.
      blockedCount++;
      if (blockedCount === 1 || this.random.below(blockedCount) === 0) leaving = k;
    }
    if (leaving !== ENTERING) this.exchangeArcs(leaving);
    for (let k = 0; k < this.cycleLength; k++) this.cacheParentArc(cycle[k]);
  }

  loads(): Loads {
    return this.flow.slice(0, this.routeCount);
  }

  /** Hangs the subtree below the leaving arc from the entering arc, which reverses the path between the two. */
  private exchangeArcs(leaving: number): void {
    const { cycle, parent, parentArc } = this;
    let arc = this.enteringArc;
    this.treeCount++;
    this.inTree[arc] = 1;
    this.inTree[this.arcAt(leaving)] = 0;
    const first = leaving < this.upCount ? 0 : this.upCount;
    let newParent = this.tail[arc] + this.head[arc] - cycle[first];
    for (let k = first; k <= leaving; k++) {
      const node = cycle[k];
      const formerArc = parentArc[node];
      parent[node] = newParent;
      parentArc[node] = arc;
      newParent = node;
      arc = formerArc;
    }
  }

  private arcAt(position: number): number {
    return position < 0 ? this.enteringArc : this.parentArc[this.cycle[position]];
  }

  /** 1 where the arc at this position of the cycle gains flow, and -1 where it loses some. */
  private signAt(position: number): number {
    if (position < 0) return this.enteringSign;
    const sign = this.signUp[this.cycle[position]];
    return position < this.upCount ? sign : -sign;
  }

  private cacheParentArc(node: number): void {
    const arc = this.parentArc[node];
    const pointsUp = this.tail[arc] === node;
    const unused = this.capacity[arc] - this.flow[arc];
    this.signUp[node] = pointsUp ? 1 : -1;
    this.residualUp[node] = pointsUp ? unused : this.flow[arc];
    this.residualDown[node] = pointsUp ? this.flow[arc] : unused;
  }
}
