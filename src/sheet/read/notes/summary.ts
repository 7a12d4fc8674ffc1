import { counted, listed, showNumber } from "../../../model/format";
import type { Lead } from "../../../model/inputs/entries";
import { hubAtDestination, hubAtSource } from "../../../model/network/hubs";
import { clean, sum } from "../../../model/numbers";
import type { Problem, VehicleType } from "../../../model/problem";
import { addressOf, fullAddressOf, type Area } from "../../area";
import type { Target } from "../../target";
import { leadNoun } from "../cells/context";

/** What was taken: "3 sources can send 100, 3 destinations need 95, costs in B2:D4". */
export function summaryOf(
  problem: Problem,
  home: string,
  tables: readonly (readonly [Lead, Target | undefined])[],
): string {
  const side = (noun: string, verb: string, amounts: readonly number[]): string =>
    `${counted(amounts.length, noun)} ${verb} ${showNumber(clean(sum(amounts)))}`;
  const shown = (factor: Area | number): string =>
    typeof factor === "number" ? String(factor) : factor.sheet === home ? addressOf(factor) : fullAddressOf(factor);
  const places = tables.flatMap(([name, target]) => {
    if (target && "area" in target) return `${leadNoun(name)} in ${shown(target.area)}`;
    if (target && "areas" in target) return `${leadNoun(name)} in ${listed(target.areas.map(shown))}`;
    if (!target || !("terms" in target)) return [];
    return `${leadNoun(name)} from ${target.terms.map((term) => term.map(shown).join(" × ")).join(" + ")}`;
  });
  // A hub counts on a side only where it has an amount of its own there.
  const supplies = problem.supply.filter((amount, source) => amount > 0 || !hubAtSource(problem, source));
  const demands = problem.demand.filter((amount, destination) => amount > 0 || !hubAtDestination(problem, destination));
  const sites = problem.siteCost.filter((cost) => !Number.isNaN(cost)).length;
  return [
    side("source", "can send", supplies),
    side("destination", demands.length === 1 ? "needs" : "need", demands),
    ...(problem.hubs.length > 0 ? [counted(problem.hubs.length, "hub")] : []),
    ...(sites > 0 ? [`${counted(sites, "site")} to choose from`] : []),
    ...(problem.maxSites < Infinity ? [`at most ${counted(problem.maxSites, "site")} open`] : []),
    ...(problem.products ? [counted(problem.products.length, "product")] : []),
    ...(problem.fleet ? [describeKinds(problem.fleet)] : describeFleet(problem)),
    ...(problem.betweenTime ? ["several stops on a trip"] : []),
    ...(problem.packSize > 0 ? [`packs of ${showNumber(problem.packSize)}`] : []),
    ...places,
    ...(problem.estimate ? [`times estimated at ${showNumber(problem.estimate.speed)} km/h`] : []),
    ...(problem.currentPlan ? ["today's plan"] : []),
  ].join(", ");
}

function describeKinds(fleet: readonly VehicleType[]): string {
  return `${counted(new Set(fleet.map(({ name }) => name)).size, "kind")} of vehicle`;
}

/** "24 vehicles of 18". */
function describeFleet({ vehicles, vehicleCapacity }: Problem): string[] {
  const owned = vehicles.filter(Number.isFinite);
  let least = Infinity;
  let most = 0;
  for (const size of typeof vehicleCapacity === "number" ? [vehicleCapacity] : vehicleCapacity) {
    if (size === Infinity) continue;
    least = Math.min(least, size);
    most = Math.max(most, size);
  }
  if (owned.length === 0 && most === 0) return [];
  const count = owned.length > 0 ? counted(sum(owned), "vehicle") : "vehicles";
  const sizes = most > 0 ? ` of ${[...new Set([least, most].map(showNumber))].join(" to ")}` : "";
  const where = owned.length > 0 && owned.length < vehicles.length ? ` at ${owned.length} of the sources` : "";
  return [count + sizes + where];
}
