import { incidenceOf, missedMinimum, movedBy, type Incidence, type Loads, type Network } from "../core/network";

/** Either loads that satisfy every place, or places of one side that cannot all be satisfied together. A missed minimum starves its destination. */
export type Flow = { readonly loads: Loads } | { readonly starved: readonly number[] };

/**
 * Finds loads within the network's limits, adding to `start`, which must exceed no maximum.
 * Filling one side never takes a place below its minimum, so each side is filled once.
 */
export function findFlow(network: Network, start?: Loads): Flow {
  const missed = missedMinimum(network);
  if (missed) return { starved: [network.sourceCount + missed.destination] };
  const filler = new Filler(network, start?.slice() ?? new Float64Array(network.limit.length));
  for (const side of ["destinations", "sources"] as const) {
    const starved = filler.fill(side);
    if (starved.length > 0) return { starved };
  }
  return { loads: filler.loads };
}

/** Dinic's algorithm, run from the places of one side that are below their minimum. */
class Filler {
  private readonly incidence: Incidence;
  private readonly moved: Float64Array;
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  private readonly cursor: Int32Array;
  private fillsSources = false;

  constructor(
    private readonly network: Network,
    readonly loads: Loads,
  ) {
    const places = network.least.length;
    this.incidence = incidenceOf(places, network.from, network.to);
    this.moved = movedBy(network, loads);
    [this.level, this.queue, this.cursor] = [0, 1, 2].map(() => new Int32Array(places));
  }

  /** Returns this side of the minimum cut, which is empty on success. */
  fill(side: "sources" | "destinations"): number[] {
    const { least, dust } = this.network;
    this.fillsSources = side === "sources";
    const own = [...least.keys()].filter((place) => this.isOwn(place));
    for (;;) {
      const short = own.filter((place) => least[place] - this.moved[place] > 4 * dust);
      if (!this.findLevels(short)) return own.filter((place) => this.level[place] >= 0);
      this.cursor.set(this.incidence.start.subarray(0, least.length));
      for (const place of short) {
        for (let gained = Infinity; gained > 0 && least[place] - this.moved[place] > dust;) {
          gained = this.augment(place, least[place] - this.moved[place]);
          this.moved[place] += gained;
        }
      }
    }
  }

  private isOwn(place: number): boolean {
    return place < this.network.sourceCount === this.fillsSources;
  }

  /** A path ends at a partner with room, or at a place of our own side that has more than it needs. */
  private spare(place: number): number {
    const { least, most } = this.network;
    return this.isOwn(place) ? this.moved[place] - least[place] : most[place] - this.moved[place];
  }

  private findLevels(short: readonly number[]): boolean {
    const { level, queue, loads } = this;
    const { from, to, limit, dust } = this.network;
    const { start, routes } = this.incidence;
    level.fill(-1);
    queue.set(short);
    for (const place of short) level[place] = 0;
    let found = false;
    for (let head = 0, tail = short.length; head < tail; head++) {
      const place = queue[head];
      const adds = this.isOwn(place);
      found ||= this.spare(place) > dust;
      for (let k = start[place]; k < start[place + 1]; k++) {
        const route = routes[k];
        const next = from[route] + to[route] - place;
        if (level[next] >= 0 || (adds ? limit[route] - loads[route] : loads[route]) <= dust) continue;
        level[next] = level[place] + 1;
        queue[tail++] = next;
      }
    }
    return found;
  }

  /** Moves what one path allows. It keeps its own stack, since a path can pass every place. */
  private augment(origin: number, wanted: number): number {
    const { level, cursor, loads, queue: path } = this;
    const { from, to, limit, dust } = this.network;
    const { start, routes } = this.incidence;
    const room = (route: number, depth: number): number => (depth % 2 ? loads[route] : limit[route] - loads[route]);
    let depth = 0;
    path[0] = origin;
    while (depth === 0 || this.spare(path[depth]) <= dust) {
      const place = path[depth];
      if (cursor[place] === start[place + 1]) {
        if (depth === 0) return 0;
        cursor[path[--depth]]++;
        continue;
      }
      const route = routes[cursor[place]];
      const next = from[route] + to[route] - place;
      if (level[next] === depth + 1 && room(route, depth) > dust) path[++depth] = next;
      else cursor[place]++;
    }
    let amount = Math.min(wanted, this.spare(path[depth]));
    for (let k = 0; k < depth; k++) amount = Math.min(amount, room(routes[cursor[path[k]]], k));
    for (let k = 0; k < depth; k++) loads[routes[cursor[path[k]]]] += k % 2 ? -amount : amount;
    this.moved[path[depth]] += depth % 2 ? amount : -amount;
    return amount;
  }
}
