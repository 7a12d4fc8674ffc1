// Finds a feasible flow, that is, loads that keep every place within its bounds, by Dinic's maximum-flow algorithm.

import { incidenceOf, missedMinimum, movedBy, type Incidence, type Loads, type Network } from "../core/network";

/** The proof that there is no flow: places of one side whose minimums cannot all be met together (Hall's theorem). */
export interface InfeasibleFlow {
  readonly deficient: readonly number[];
}

type FlowResult = { readonly loads: Loads } | InfeasibleFlow;

/**
 * Finds loads within the network's limits by adding to `start`, which must exceed no maximum. A route minimum that
 * cannot be carried is reported as a deficient set of its destination alone.
 */
export function findFlow(network: Network, start?: Loads): FlowResult {
  const missed = missedMinimum(network);
  if (missed) return { deficient: [network.sourceCount + missed.destination] };
  const dinic = new Dinic(network, start?.slice() ?? new Float64Array(network.limit.length));
  return dinic.meetMinimums() ? { loads: dinic.loads } : { deficient: dinic.deficientPlaces() };
}

/**
 * Augments flow along shortest paths from the places of one side, the active side, that are below their minimum. It can
 * go on from its last flow after limits have changed.
 */
export class Dinic {
  private readonly incidence: Incidence;
  /** By place: what it sends or receives. */
  private readonly moved: Float64Array;
  /** By place: its distance from the origins in the residual graph, or -1 if it cannot be reached. */
  private readonly level: Int32Array;
  /** The queue of the breadth-first search, reused as the stack of the depth-first one. */
  private readonly queue: Int32Array;
  /** By place: the first position in its list of routes that this phase has not yet exhausted. */
  private readonly currentArc: Int32Array;
  private areSourcesActive = false;

  constructor(
    private readonly network: Network,
    readonly loads: Loads,
  ) {
    const placeCount = network.least.length;
    this.incidence = incidenceOf(placeCount, network.from, network.to);
    this.moved = movedBy(network, loads);
    this.level = new Int32Array(placeCount);
    this.queue = new Int32Array(placeCount);
    this.currentArc = new Int32Array(placeCount + 1);
  }

  /** Changes a route's limit in the network itself, and takes off any load above it. */
  setLimit(route: number, limit: number): void {
    const { network, loads, moved } = this;
    network.limit[route] = limit;
    const excess = loads[route] - limit;
    if (excess <= 0) return;
    loads[route] = limit;
    moved[network.from[route]] -= excess;
    moved[network.to[route]] -= excess;
  }

  /** Goes on from these loads, which must be within the limits. */
  setLoads(loads: Loads): void {
    this.loads.set(loads);
    this.moved.set(movedBy(this.network, loads));
  }

  /** Says whether all minimums are met. Meeting one side's never takes a place below its own, so one pass for each is enough. */
  meetMinimums(): boolean {
    return this.meetActiveMinimums(false) && this.meetActiveMinimums(true);
  }

  /** After a failure: the active side's places in the minimum cut. */
  deficientPlaces(): number[] {
    return [...this.level.keys()].filter((place) => this.isActive(place) && this.level[place] >= 0);
  }

  /** After a failure: how much the active side lacks. */
  shortfall(): number {
    const { least } = this.network;
    let lacking = 0;
    for (let place = 0; place < least.length; place++)
      if (this.level[place] === 0) lacking += least[place] - this.moved[place];
    return lacking;
  }

  /** After a failure: the route is full, and more on it would lessen the shortfall across the minimum cut. */
  crossesCut(route: number): boolean {
    const { from, to } = this.network;
    const isSourceReached = this.level[from[route]] >= 0;
    const isDestinationReached = this.level[to[route]] >= 0;
    return isSourceReached !== isDestinationReached && isSourceReached === this.areSourcesActive;
  }

  private meetActiveMinimums(areSourcesActive: boolean): boolean {
    const { least, epsilon, sourceCount } = this.network;
    const { moved } = this;
    this.areSourcesActive = areSourcesActive;
    const first = areSourcesActive ? 0 : sourceCount;
    const end = areSourcesActive ? sourceCount : least.length;
    for (;;) {
      const origins: number[] = [];
      for (let place = first; place < end; place++) if (least[place] - moved[place] > 4 * epsilon) origins.push(place);
      if (origins.length === 0) return true;
      if (!this.buildLevelGraph(origins)) return false;
      this.currentArc.set(this.incidence.start);
      for (const place of origins) {
        let gained = Infinity;
        while (gained > 0 && least[place] - moved[place] > epsilon) {
          gained = this.augment(place, least[place] - moved[place]);
          moved[place] += gained;
        }
      }
    }
  }

  private isActive(place: number): boolean {
    const isSource = place < this.network.sourceCount;
    return isSource === this.areSourcesActive;
  }

  /** A path can end at an active place that is above its minimum, or at another place that is below its maximum. */
  private slackOf(place: number): number {
    const { least, most } = this.network;
    return this.isActive(place) ? this.moved[place] - least[place] : most[place] - this.moved[place];
  }

  /** Breadth-first search of the residual graph. Says whether it reached a place at which a path can end. */
  private buildLevelGraph(origins: readonly number[]): boolean {
    const { level, queue, loads } = this;
    const { from, to, limit } = this.network;
    const epsilon = this.network.epsilon;
    const { start, routes } = this.incidence;
    level.fill(-1);
    queue.set(origins);
    for (const place of origins) level[place] = 0;
    let hasPath = false;
    let tail = origins.length;
    for (let head = 0; head < tail; head++) {
      const place = queue[head];
      const isForward = this.isActive(place);
      hasPath ||= this.slackOf(place) > epsilon;
      for (let k = start[place]; k < start[place + 1]; k++) {
        const route = routes[k];
        const otherEnd = from[route] + to[route] - place;
        if (level[otherEnd] >= 0) continue;
        const residual = isForward ? limit[route] - loads[route] : loads[route];
        if (residual <= epsilon) continue;
        level[otherEnd] = level[place] + 1;
        queue[tail++] = otherEnd;
      }
    }
    return hasPath;
  }

  /** Pushes flow along one path of the level graph, and returns how much. A path can be too long for recursion. */
  private augment(origin: number, wanted: number): number {
    const { level, currentArc, loads, queue: path } = this;
    const { from, to, limit } = this.network;
    const epsilon = this.network.epsilon;
    const { start, routes } = this.incidence;
    // A path adds load at even depths and takes it away at odd ones.
    const residual = (route: number, depth: number): number => (depth % 2 ? loads[route] : limit[route] - loads[route]);
    let depth = 0;
    path[0] = origin;
    while (depth === 0 || this.slackOf(path[depth]) <= epsilon) {
      const place = path[depth];
      const isDeadEnd = currentArc[place] === start[place + 1];
      if (isDeadEnd) {
        if (depth === 0) return 0;
        depth--;
        currentArc[path[depth]]++;
        continue;
      }
      const route = routes[currentArc[place]];
      const otherEnd = from[route] + to[route] - place;
      if (level[otherEnd] === depth + 1 && residual(route, depth) > epsilon) path[++depth] = otherEnd;
      else currentArc[place]++;
    }
    let amount = Math.min(wanted, this.slackOf(path[depth]));
    for (let k = 0; k < depth; k++) amount = Math.min(amount, residual(routes[currentArc[path[k]]], k));
    for (let k = 0; k < depth; k++) loads[routes[currentArc[path[k]]]] += k % 2 ? -amount : amount;
    this.moved[path[depth]] += depth % 2 ? amount : -amount;
    return amount;
  }
}
