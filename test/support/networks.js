// Tiny random problems with hubs, sites, products and revenue, and every whole-unit plan of each.

import fc from "fast-check";
import { CRITERION_NAMES } from "../../src/model/criteria";

const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const int = (min, max) => fc.noBias(fc.integer({ min, max }));
const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
/** The value once in so many times, and otherwise `usual`. */
const oneIn = (times, value, usual = undefined) =>
  fc.noBias(fc.oneof({ arbitrary: fc.constant(usual), weight: times - 1 }, value));
const named = (prefix, count) => Array.from({ length: count }, (_, k) => `${prefix}${k + 1}`);
const rate = oneOf(0, 1 / 6, 1 / 3, 0.1, 0.5, 1, 2);

/**
 * JSON problems. Plants come before hubs in the rows, and hubs before shops in the columns. The rule ">=" is on one
 * side only, so profit has a limit. Pass `hubs` or `products` an arbitrary to choose how many there are.
 */
export function networks({ hubs: hubCount = oneOf(0, 1, 1, 2, 2), products: productCount = oneOf(1, 1, 2) } = {}) {
  const shape = fc.tuple(oneOf(1, 2, 2), hubCount, oneOf(1, 2, 2), productCount, fc.boolean(), oneOf(1, 1, 1, 0));
  const drawn = shape.chain(([plantCount, h, shopCount, p, isSupplyOpen, hasTimes]) => {
    const hubs = named("H", h);
    const products = p > 1 ? named("K", p) : undefined;
    const m = plantCount + h;
    const n = h + shopCount;
    const table = (item) => list(list(item, n), m);
    const mostlyOpen = (item) => fc.noBias(fc.oneof({ arbitrary: item, weight: 4 }, fc.constant(null)));
    const joined = (...parts) => fc.tuple(...parts).map((lists) => lists.flat());
    const byProduct = (item) => (products ? fc.record(Object.fromEntries(products.map((name) => [name, item]))) : item);
    const own = list(oneIn(4, fc.constant(1), 0), h);
    const rule = (mayExceed) => oneOf(null, "<=", "=", mayExceed ? ">=" : null);
    const costs = byProduct(table(hasTimes ? int(0, 5) : mostlyOpen(int(0, 5))));
    return fc.record({
      sources: fc.constant([...named("P", plantCount), ...hubs]),
      destinations: fc.constant([...hubs, ...named("S", shopCount)]),
      hubs: fc.constant(h > 0 ? hubs : undefined),
      products: fc.constant(products),
      supply: byProduct(joined(list(int(1, 5 - p), plantCount), own)),
      demand: byProduct(joined(own, list(p > 1 ? int(0, 1) : int(1, 2), shopCount))),
      travelTime: hasTimes ? table(mostlyOpen(oneOf(0, 0, 0.5, 1, 1.5, 2, 3, 4, 7, 9))) : fc.constant(undefined),
      loadTime: hasTimes ? oneIn(3, list(rate, m)) : fc.constant(undefined),
      unloadTime: hasTimes ? oneIn(2, list(rate, n)) : fc.constant(undefined),
      stopTime: hasTimes ? oneIn(4, list(rate, n)) : fc.constant(undefined),
      unitCost: hasTimes ? oneIn(2, costs) : costs,
      routeCost: oneIn(3, table(int(0, 9))),
      routeCapacity: oneIn(4, table(oneIn(2, int(1, 2), null))),
      routeMinimum: oneIn(5, table(oneIn(8, fc.constant(1), 0))),
      fixedLoad: oneIn(8, table(oneIn(8, int(0, 1), null))),
      supplyRule: oneIn(4, list(rule(isSupplyOpen), m)),
      demandRule: oneIn(4, list(rule(!isSupplyOpen), n)),
      throughput: oneIn(3, list(oneIn(2, int(1, 3), null), m)),
      handlingCost: oneIn(3, list(oneOf(0, 0.25, 1, 2), m)),
      siteCost: oneIn(2, list(mostlyOpen(int(0, 9)), m)),
      maxSites: oneIn(5, int(1, 2)),
      unitRevenue: oneIn(2, byProduct(fc.oneof(int(1, 9), table(int(-2, 12))))),
      budget: oneIn(6, int(5, 30)),
    });
  });
  const keys = ["hubs", "products", "throughput", "handlingCost", "siteCost", "maxSites", "unitRevenue"];
  return drawn.map((data) => JSON.parse(JSON.stringify(data))).filter((data) => keys.some((key) => key in data));
}

/** With no times, leave out the times among the criteria, and the deadline. */
export const networkOptions = fc.record({
  minimize: oneOf(...CRITERION_NAMES, "latest", "cost", "profit"),
  tieBreakers: fc.shuffledSubarray([...CRITERION_NAMES], { maxLength: 3 }),
  deadline: oneIn(4, int(3, 14), null),
  shipAll: oneIn(8, fc.constant(true), false),
  singleSource: oneIn(4, fc.constant(true), false),
});

const at = (value, fallback, ...index) => index.reduce((v, k) => (Array.isArray(v) ? v[k] : v), value) ?? fallback;
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/**
 * The figures of every whole-unit plan, with its `loads` by product, source and destination. It shares no code with the
 * solver. Where there are more than `mostPlans` to look at, it returns nothing.
 */
export function everyNetworkPlan(data, options, mostPlans = 20_000) {
  const flows = (data.products ?? [undefined]).map((name) => everyFlow(forProduct(data, name), options));
  if (flows.reduce((count, { length }) => count * length, 1) > mostPlans) return undefined;
  const plans = flows.reduce((chosen, own) => chosen.flatMap((some) => own.map((flow) => [...some, flow])), [[]]);
  return plans.flatMap((loads) => figuresOf(data, options, loads) ?? []);
}

/** The best value of each criterion in turn, or nothing if there is no plan. */
export function bestNetworkFigures(plans, criteria) {
  if (plans.length === 0) return undefined;
  return criteria.map((criterion) => {
    const sign = criterion === "profit" ? -1 : 1;
    const best = plans.reduce((least, plan) => Math.min(least, sign * plan[criterion]), Infinity);
    plans = plans.filter((plan) => sign * plan[criterion] <= best + 1e-9);
    return sign * best;
  });
}

function forProduct(data, name) {
  const own = (key) => [key, data[key]?.[name] ?? data[key]];
  return { ...data, ...Object.fromEntries(["supply", "demand", "unitCost", "unitRevenue"].map(own)) };
}

/** The tables of one product's loads that keep the amounts of every place. */
function everyFlow(data, { shipAll = false, minimize }) {
  const { sources, destinations, hubs = [], supply, demand } = data;
  const range = (rule, amount) => [rule === "<=" ? 0 : amount, rule === ">=" ? Infinity : amount];
  const drawn = sources.map((_, i) => range(at(data.supplyRule, shipAll ? "=" : "<=", i), supply[i]));
  const kept = destinations.map((name, j) => {
    if (hubs.includes(name)) return range(shipAll ? "<=" : "=", demand[j]);
    return range(at(data.demandRule, shipAll || minimize === "profit" ? "<=" : "=", j), demand[j]);
  });
  const cells = sources.flatMap((_, i) => destinations.map((_name, j) => [i, j]));
  const minimums = total(cells.map(([i, j]) => Math.max(at(data.routeMinimum, 0, i, j), at(data.fixedLoad, 0, i, j))));
  const finiteTotal = (ranges) => total(ranges.map(([least, most]) => (most < Infinity ? most : least)));
  const mostLoad = Math.max(finiteTotal(drawn), finiteTotal(kept)) + minimums;
  const isOpen = ([i, j]) =>
    sources[i] !== destinations[j] && data.travelTime?.[i][j] !== null && data.unitCost?.[i][j] !== null;
  const routes = cells.filter(isOpen);

  const loads = sources.map(() => destinations.map(() => 0));
  const sent = (i) => total(loads[i]);
  const received = (j) => total(loads.map((row) => row[j]));
  const isWithin = (amount, [least, most]) => least <= amount && amount <= most;
  const places = [...new Set([...sources, ...destinations])].map((name) => {
    const i = sources.indexOf(name);
    const j = destinations.indexOf(name);
    const holds = () => {
      if (j < 0) return isWithin(sent(i), drawn[i]);
      if (i < 0) return isWithin(received(j), kept[j]);
      return isWithin(received(j) - sent(i), [kept[j][0] - drawn[i][1], kept[j][1] - drawn[i][0]]);
    };
    return { holds, lastRoute: routes.findLastIndex(([from, to]) => from === i || to === j) };
  });
  const flows = [];
  const visit = (k) => {
    if (places.some(({ holds, lastRoute }) => lastRoute === k - 1 && !holds())) return;
    if (k === routes.length) return void flows.push(loads.map((row) => [...row]));
    const [i, j] = routes[k];
    const most = Math.min(
      mostLoad,
      hubs.includes(sources[i]) ? Infinity : drawn[i][1] - sent(i),
      hubs.includes(destinations[j]) ? Infinity : kept[j][1] - received(j),
    );
    for (loads[i][j] = 0; loads[i][j] <= most; loads[i][j]++) visit(k + 1);
    loads[i][j] = 0;
  };
  visit(0);
  return flows;
}

/** Nothing where the loads break a rule that joins the products, or that is about times, routes or sites. */
function figuresOf(data, { deadline = null, singleSource = false }, loads) {
  const { sources, destinations, hubs = [], products = [undefined] } = data;
  const legs = [];
  let cost = 0;
  let revenue = 0;
  for (const i of sources.keys()) {
    for (const [j, destination] of destinations.entries()) {
      const load = total(loads.map((flow) => flow[i][j]));
      if (load < at(data.routeMinimum, 0, i, j) || load > at(data.routeCapacity, Infinity, i, j)) return undefined;
      if (load !== at(data.fixedLoad, load, i, j)) return undefined;
      if (load === 0) continue;
      const perUnit = at(data.loadTime, 0, i) + at(data.unloadTime, 0, j);
      const travel = at(data.travelTime, 0, i, j);
      legs.push({ i, j, load, travel, time: travel + at(data.stopTime, 0, j) + perUnit * load });
      cost += at(data.routeCost, 0, i, j) + at(data.handlingCost, 0, i) * load;
      products.forEach((name, k) => {
        cost += loads[k][i][j] * at(data.unitCost?.[name] ?? data.unitCost, 0, i, j);
        if (!hubs.includes(destination))
          revenue += loads[k][i][j] * at(data.unitRevenue?.[name] ?? data.unitRevenue, 0, i, j);
      });
    }
  }
  const senders = [...new Set(legs.map(({ i }) => i))];
  const sent = (i) => total(legs.map((leg) => (leg.i === i ? leg.load : 0)));
  if (senders.some((i) => sent(i) > at(data.throughput, Infinity, i))) return undefined;
  const hasSiteCosts = data.siteCost?.some((each) => each !== null);
  if (senders.filter((i) => !hasSiteCosts || data.siteCost[i] !== null).length > data.maxSites) return undefined;
  cost += total(senders.map((i) => at(data.siteCost, 0, i)));
  const served = legs.map(({ j }) => destinations[j]).filter((name) => !hubs.includes(name));
  if (cost > data.budget || (singleSource && new Set(served).size < served.length)) return undefined;

  // A chain of more legs than there are goes round a circle, and never ends.
  const done = (leg, depth) => {
    if (depth > hubs.length) return Infinity;
    const feeders = legs.filter(({ j }) => destinations[j] === sources[leg.i]);
    return leg.time + Math.max(0, ...feeders.map((feeder) => done(feeder, depth + 1)));
  };
  const latest = data.travelTime ? Math.max(0, ...legs.map((leg) => done(leg, 0))) : 0;
  if (latest === Infinity || latest > (deadline ?? Infinity) + 1e-9) return undefined;
  return {
    loads,
    latest,
    total: total(legs.map(({ time }) => time)),
    routes: legs.length,
    vehicles: legs.length,
    driving: 2 * total(legs.map(({ travel }) => travel)),
    cost,
    profit: revenue - cost,
  };
}
