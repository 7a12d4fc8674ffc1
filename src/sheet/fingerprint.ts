import type { Problem } from "../model/problem";
import { textOf, type Cell } from "./cell";

const number = new Float64Array(1);
const halves = new Uint32Array(number.buffer);

/** FNV-1a, with a shift so that high bits reach low ones. It notices changes; it is no defence against forgery. */
function mix(hash: number, item: number | string): number {
  const add = (word: number): void => {
    hash = Math.imul(hash ^ word, 0x01000193);
    hash ^= hash >>> 15;
  };
  if (typeof item === "string") for (let k = 0; k <= item.length; k++) add(item.charCodeAt(k) || 0);
  else {
    // A NaN can have any bits.
    number[0] = Number.isNaN(item) ? -1 : item;
    add(halves[0]);
    add(halves[1]);
  }
  return hash >>> 0;
}

/** Saved in workbooks, so the fields and their order must stay. An input added later counts only where it is given. */
export function problemFingerprint(problem: Problem): string {
  const { sources, destinations, supply, demand, travelTime, loadTime, unloadTime, unitTime, routeCapacity } = problem;
  const { supplyRule, demandRule, unitCost, routeCost, budget } = problem;
  const fields = [
    sources,
    destinations,
    supply,
    demand,
    travelTime,
    loadTime,
    unloadTime,
    unitTime,
    routeCapacity,
    supplyRule,
    demandRule,
    unitCost,
    routeCost,
    budget,
  ];
  const { routeMinimum, packSize, hasTrips, vehicleCapacity, vehicles, readiness, returnTime, tripCost } = problem;
  const { readyTime, dueTime, rechargeAbove, rechargeTime } = problem;
  const later = [
    ...(routeMinimum !== 0 || packSize > 0 ? [routeMinimum, packSize] : []),
    ...(hasTrips
      ? [vehicleCapacity, vehicles, readiness, returnTime, tripCost, readyTime, dueTime, rechargeAbove, rechargeTime]
      : []),
    ...(problem.currentPlan ? [["current"], problem.currentPlan] : []),
    ...Object.values(problem.locations ?? {}).map((side) => side.flatMap((at) => [at.latitude, at.longitude])),
  ];
  let hash = 0x811c9dc5;
  for (const field of [...fields, ...later])
    for (const item of typeof field === "number" ? [field] : field) hash = mix(hash, item ?? "");
  return `v1-${hash.toString(36)}`;
}

/** It ignores order, so that sorting the dispatch list is no change. */
export function cellsFingerprint(rows: Iterable<readonly Cell[]>): string {
  let hash = 0;
  for (const row of rows) {
    for (const cell of row) {
      const value = typeof cell === "object" && "days" in cell ? cell.days : cell;
      if (value !== "") hash = (hash + mix(1, typeof value === "number" ? Math.fround(value) : textOf(value))) >>> 0;
    }
  }
  return `v1-${hash.toString(36)}`;
}
