// What is wrong with the inputs for hubs, sites and products when they are seen together.

import { grouped, listed, showNumber } from "../format";
import { MAX_NETWORK_LOADS, MAX_PRODUCTS, MAX_ROUTES } from "../limits";
import { networkInputsOf } from "../network/inputs";
import { indices, sum } from "../numbers";
import type { Options } from "../options";
import { placesByProduct } from "../places";
import { isGiven, productsOf, type Problem } from "../problem";
import { FIELD_INPUTS, INPUTS, type InputName } from "./declarations";
import { MAX_OF_A_KIND, type InputFault } from "./fault";

/** A reader checks this before it builds the problem, which looks the hubs up by name. */
export function hubNameFaults(
  hubs: readonly string[],
  sources: readonly string[],
  destinations: readonly string[],
): InputFault[] {
  const rows = new Set(sources);
  const columns = new Set(destinations);
  return hubs.flatMap((hub, index) => {
    const missing = [!rows.has(hub) && "sources", !columns.has(hub) && "destinations"].filter((side) => side !== false);
    if (missing.length === 0) return [];
    const complaint = `is "${hub}", which is not among the ${missing.join(" or the ")}. A hub is both a source and a destination, under one name. Add it there, or check its spelling.`;
    return { name: "Hubs", index, complaint };
  });
}

/** A reader checks this before it reads a table for each product. It follows the name of `Products`. */
export function productSizeFault(products: number, table?: { m: number; n: number }): string | undefined {
  const most = table ? Math.min(MAX_PRODUCTS, Math.floor(MAX_ROUTES / (table.m * table.n))) : MAX_PRODUCTS;
  if (products <= most) return undefined;
  return `has ${products} products. The limit${table ? ` for a table of ${table.m} x ${table.n}` : ""} is ${most}. Plan similar products as one, or split the problem.`;
}

export function networkFaults(problem: Problem, options: Options): InputFault[] {
  const used = networkInputsOf(problem);
  if (used.length === 0) return [];
  const faults = [...vehicleFaults(problem, used), ...sizeFaults(problem, used[0]), ...currentPlanFaults(problem)];
  return faults.length > 0 ? faults : [...deadEndFaults(problem), ...unstockedFaults(problem, options)];
}

function vehicleFaults(problem: Problem, used: readonly InputName[]): InputFault[] {
  const given: InputName[] = [
    ...FIELD_INPUTS.filter((name) => INPUTS[name].makesTrips && isGiven(problem, name)),
    ...(problem.fleet ? (["Fleet"] as const) : []),
    ...(problem.betweenTime && !problem.estimate?.hasHops ? (["BetweenTime"] as const) : []),
  ];
  return given.map((name) => ({ name, complaint: vehicleComplaint(used) }));
}

/** For an input about vehicles, beside these inputs of a network. */
export function vehicleComplaint(used: readonly InputName[]): string {
  return `is about vehicles, and fleets and rounds don't combine with ${listed(used)} yet. Leave one or the other out.`;
}

function sizeFaults(problem: Problem, name: InputName): InputFault[] {
  const routes = problem.travelTime.reduce((open, time) => open + Number(time < Infinity), 0);
  const products = productsOf(problem).length;
  if (routes * products <= MAX_NETWORK_LOADS) return [];
  const size = `${routes} open routes${products > 1 ? ` times ${products} products` : ""}`;
  const complaint = grouped(
    `is given for ${size}. The limit with hubs, sites, products or revenue is ${MAX_NETWORK_LOADS}. Close the routes that would never be used, or split the problem.`,
  );
  return [{ name, complaint }];
}

function currentPlanFaults({ currentPlan, products }: Problem): InputFault[] {
  if (!currentPlan || !products) return [];
  const complaint = "does not say which product goes where, so it does not combine with Products. Leave it out.";
  return [{ name: "CurrentPlan", complaint }];
}

/** Where every place is a hub, as on a road map, a dead end is no slip. Nor is it at a hub that was shut on purpose. */
function deadEndFaults({
  hubs,
  sources,
  destinations,
  supply,
  supplyRule,
  demand,
  throughput,
  travelTime,
}: Problem): InputFault[] {
  const n = destinations.length;
  if (hubs.length === sources.length && hubs.length === n) return [];
  const faults = hubs.flatMap(({ source, destination }, index): InputFault[] => {
    if (throughput[source] === 0) return [];
    const hasWayIn = indices(sources.length).some((i) => travelTime[i * n + destination] < Infinity);
    const hasWayOut = indices(n).some((j) => travelTime[source * n + j] < Infinity);
    const hasStock = supply[source] > 0 || supplyRule[source] === ">=";
    const fault = (lack: string, fix: string): InputFault[] => [
      {
        name: "Hubs",
        index,
        complaint: `is ${sources[source]}, a hub with ${lack}. ${fix}. To shut it, give it a Throughput of 0.`,
      },
    ];
    if (!hasWayIn && !hasStock) return fault("no way in and no supply", "Open a route to it, or give it a supply");
    if (!hasWayOut && demand[destination] === 0)
      return fault("no way out and no demand", "Open a route from it, or give it a demand");
    return [];
  });
  return faults.slice(0, MAX_OF_A_KIND);
}

/** Where a shortage is allowed, such a product goes short. */
function unstockedFaults(problem: Problem, options: Options): InputFault[] {
  const { products, sources } = problem;
  if (!products || options.shortage) return [];
  return placesByProduct(problem, options).flatMap((places, index) => {
    const isStocked = places.slice(0, sources.length).some(({ most }) => most > 0);
    const isNeeded = places.slice(sources.length).some(({ least }) => least > 0);
    if (isStocked || !isNeeded) return [];
    const { name, demand } = products[index];
    const complaint = `names ${name}, of which ${showNumber(sum(demand))} are needed, but nobody has any. Give it a supply, or check its spelling.`;
    return { name: "Products", index, complaint };
  });
}
