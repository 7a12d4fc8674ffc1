import { sum } from "../../../model/numbers";
import { incidenceOf, pick, type Incidence, type Network } from "../../core/network";
import { chargeFor, type Objective } from "../../core/objective";

/** The routes whose load is already decided, newest first. */
export interface Settled {
  readonly route: number;
  readonly load: number;
  readonly earlier: Settled | undefined;
}

/**
 * A problem in small whole quantities, written as a choice of one load per route.
 * The choices of route r are those from `start[r]` up to `start[r + 1]`, in order of load.
 */
export interface Menu {
  /** What each place still has to move, and may. */
  readonly least: Int32Array;
  readonly most: Int32Array;
  /** Per undecided route: its number in the network, and its ends. */
  readonly route: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly start: Int32Array;
  readonly incidence: Incidence;
  /** Per choice. The source pays `share` of the cost and the destination the rest. */
  readonly load: Int32Array;
  readonly cost: Float64Array;
  readonly share: Float64Array;
  /** Where costs have steps: each choice's value in heats, when the ends last agreed. The lower, the likelier. */
  readonly belief?: Float64Array;
  readonly settled: Settled | undefined;
  readonly settledCost: number;
}

/** The steps that one pass over the network's menu takes. */
export function menuWork({ from, to, limit, most }: Network, lot: number): number {
  if (lot === 0) return Infinity;
  return limit.reduce((work, load, r) => work + (load / lot + 1) * ((most[from[r]] + most[to[r]]) / lot + 2), 0);
}

/** Loads are counted in lots of `lot` units. */
export function menuOf(network: Network, objective: Objective, lot: number): Menu {
  const { from, to, limit } = network;
  const lots = (amounts: Float64Array): Int32Array => Int32Array.from(amounts, (amount) => Math.round(amount / lot));
  const most = lots(limit);
  const start = new Int32Array(limit.length + 1);
  most.forEach((count, route) => (start[route + 1] = start[route] + count + 1));
  const load = new Int32Array(start[limit.length]);
  const cost = new Float64Array(load.length);
  most.forEach((count, route) => {
    for (let k = 1; k <= count; k++) {
      load[start[route] + k] = k;
      cost[start[route] + k] = chargeFor(objective, route, k * lot);
    }
  });
  return {
    least: impliedLeast(lots(network.least), lots(network.most), network.sourceCount),
    most: lots(network.most),
    route: Int32Array.from(limit.keys()),
    from,
    to,
    start,
    incidence: incidenceOf(network.least.length, from, to),
    load,
    cost,
    share: cost.map((whole) => whole / 2),
    belief: objective.steps && new Float64Array(load.length),
    settled: undefined,
    settledCost: objective.offset,
  };
}

/**
 * A place must move whatever the others on its side cannot. Where supply only just meets demand, the shares would take
 * thousands of sweeps to find that out.
 */
function impliedLeast(least: Int32Array, most: Int32Array, sourceCount: number): Int32Array {
  const spareAtSources = sum(most.subarray(0, sourceCount)) - sum(least.subarray(sourceCount));
  const spareAtDestinations = sum(most.subarray(sourceCount)) - sum(least.subarray(0, sourceCount));
  return least.map((amount, place) =>
    Math.max(amount, most[place] - Math.max(0, place < sourceCount ? spareAtSources : spareAtDestinations)),
  );
}

/** The menu with fewer choices, or nothing if that leaves no plan. A route with one choice left is settled. */
export function narrowed(menu: Menu, keep: Uint8Array): Menu | undefined {
  const [least, most] = [menu.least.slice(), menu.most.slice()];
  let { settled, settledCost } = menu;
  const open: number[] = [];
  const choices: number[] = [];
  const start = [0];
  for (let r = 0; r < menu.route.length; r++) {
    const before = choices.length;
    for (let c = menu.start[r]; c < menu.start[r + 1]; c++) if (keep[c]) choices.push(c);
    if (choices.length === before) return undefined;
    if (choices.length > before + 1) {
      open.push(r);
      start.push(choices.length);
      continue;
    }
    const only = choices[before];
    choices.length = before;
    const load = menu.load[only];
    if (load === 0) continue;
    settled = { route: menu.route[r], load, earlier: settled };
    settledCost += menu.cost[only];
    for (const place of [menu.from[r], menu.to[r]]) {
      least[place] = Math.max(0, least[place] - load);
      if ((most[place] -= load) < 0) return undefined;
    }
  }
  const [from, to] = [pick(menu.from, open), pick(menu.to, open)];
  return {
    least,
    most,
    route: pick(menu.route, open),
    from,
    to,
    start: Int32Array.from(start),
    incidence: incidenceOf(least.length, from, to),
    load: pick(menu.load, choices),
    cost: pick(menu.cost, choices),
    share: pick(menu.share, choices),
    belief: menu.belief && pick(menu.belief, choices),
    settled,
    settledCost,
  };
}
