import { largest } from "../../../model/numbers";
import type { Attempt } from "../../core/method";
import { loadsOf, routesAt, type Loads } from "../../core/network";
import { lotOf } from "../../core/objective";
import { Random } from "../../core/random";
import type { Work } from "../../core/work";
import { Knapsacks } from "./knapsack";
import { menuOf, narrowed, type Menu } from "./menu";
import { Tree, type Branch } from "./tree";

/** How likely each route is to be in a good plan. Those left out have next to no chance. */
type Chances = ReadonlyMap<number, number>;

/** Heats are parts of what an average place pays. Sweeps get cheaper as choices are dropped. */
const COOLING = [
  { heat: 0.4, sweeps: 15 },
  { heat: 0.2, sweeps: 30 },
  { heat: 0.1, sweeps: 30 },
  { heat: 0.05, sweeps: 60 },
  { heat: 0.025, sweeps: 60 },
];
const REGION_HEATS = [0.05, 0.025, 0.012];
const REGION_SWEEPS = 12;
/** A choice with a regret of more heats than this is dropped. */
const UNLIKELY = 16;
/** The choices that the first region may sweep, and how that grows with each region that gains nothing. */
const [FIRST_EFFORT, PATIENCE] = [3e5, 1.01];

/**
 * Looks for plans among the few choices that the shares favour: first by `roam`, then by solving region after region.
 * It proves nothing, and needs a plan to start from.
 */
export function* likelySearch(attempt: Attempt, roam: (attempt: Attempt, chances: Chances) => Work): Work {
  const { network, objective, progress } = attempt;
  const places = network.least.length;
  const perPlace = (progress.value - objective.offset) / places;
  if (!(perPlace > 0 && perPlace < Infinity)) return;
  const { menu, chances } = yield* likelyChoices(menuOf(network, objective, lotOf(network)), perPlace);
  yield* roam(attempt, chances);
  const [tree, random] = [new Tree(attempt, menu), new Random(attempt.seed)];
  for (let [size, effort] = [places / 4, FIRST_EFFORT]; progress.plan; yield) {
    const [before, stopAt] = [progress.value, tree.effort + effort];
    const loads = loadsOf(network, progress.plan);
    const part = within(attempt, menu, loads, growRegion(attempt, menu, chances, loads, size, random));
    let region: Branch | undefined = part && { menu: part, bound: objective.offset };
    for (const heat of REGION_HEATS) region &&= yield* tree.examine(region, heat * perPlace, REGION_SWEEPS, Infinity);
    const search = region && tree.search(region, Infinity, size);
    while (tree.effort < stopAt && search?.next().done === false) yield;
    size = Math.max(2, Math.min(places, size + (tree.effort < stopAt ? 1 : -1)));
    if (progress.value === before && size < places) effort *= PATIENCE;
  }
}

/** Cools the shares on ever fewer choices. Every route may stay unused, so none is settled with a load. */
function* likelyChoices(menu: Menu, perPlace: number): Work<{ menu: Menu; chances: Chances }> {
  const knapsacks = new Knapsacks(menu);
  let chances: Chances = new Map();
  for (const { heat, sweeps } of COOLING) {
    const { route, load } = menu;
    knapsacks.open(menu);
    const chance = yield* knapsacks.agree(heat * perPlace, sweeps);
    chances = new Map(Array.from(route, (number, r) => [number, chance[r]]));
    knapsacks.bound();
    const room = UNLIKELY * heat * perPlace;
    const keep = Uint8Array.from(knapsacks.regrets(), (regret, c) => Number(regret <= room || load[c] === 0));
    menu = narrowed(menu, keep) ?? menu;
  }
  return { menu, chances };
}

/** Marks places that used routes and likely ones tie together. */
function growRegion(
  { network }: Attempt,
  menu: Menu,
  chances: Chances,
  loads: Loads,
  size: number,
  random: Random,
): Uint8Array {
  const isInside = new Uint8Array(network.least.length);
  const pull = Float64Array.from(isInside, () => 1e-6);
  for (let count = 0; count < size; count++) {
    const draws = pull.map((strength, place) => (isInside[place] ? -1 : strength * random.next()));
    const place = draws.indexOf(largest(draws));
    isInside[place] = 1;
    for (const r of routesAt(menu.incidence, place)) {
      const route = menu.route[r];
      pull[menu.from[r] + menu.to[r] - place] += (chances.get(route) ?? 0) + (loads[route] > 0 ? 1 : 0);
    }
  }
  return isInside;
}

/** The menu of the routes within a region. All others are settled at the loads that they have. */
function within({ network, objective }: Attempt, menu: Menu, loads: Loads, isInside: Uint8Array): Menu | undefined {
  const lot = lotOf(network);
  const [least, most] = [menu.least.slice(), menu.most.slice()];
  let { settled, settledCost } = menu;
  loads.forEach((amount, route) => {
    if (amount === 0 || (isInside[network.from[route]] && isInside[network.to[route]])) return;
    const load = Math.round(amount / lot);
    settled = { route, load, earlier: settled };
    settledCost += objective.fixed[route] + objective.perUnit[route] * amount;
    for (const place of [network.from[route], network.to[route]]) {
      least[place] = Math.max(0, least[place] - load);
      most[place] = Math.max(0, most[place] - load);
    }
  });
  const keep = new Uint8Array(menu.load.length);
  menu.from.forEach((from, r) => {
    const to = menu.to[r];
    const room = isInside[from] && isInside[to] ? Math.min(most[from], most[to]) : 0;
    for (let c = menu.start[r]; c < menu.start[r + 1]; c++) keep[c] = Number(menu.load[c] <= room);
  });
  return narrowed({ ...menu, least, most, settled, settledCost }, keep);
}
