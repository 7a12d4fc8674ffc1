import { indices } from "../numbers";
import type { Plan } from "../plan";
import { isGiven, type Problem } from "../problem";

/** Which sources to open is part of the question. */
export function hasSites(problem: Problem): boolean {
  return isGiven(problem, "SiteCost") || problem.maxSites < Infinity;
}

/** The sources that may be open or closed: those with a site cost, or all where there is only a limit on their number. */
export function sitesOf(problem: Problem): number[] {
  if (!hasSites(problem)) return [];
  const sources = indices(problem.sources.length);
  return isGiven(problem, "SiteCost") ? sources.filter((source) => !Number.isNaN(problem.siteCost[source])) : sources;
}

export function siteCostOf({ siteCost }: Problem, source: number): number {
  return siteCost[source] || 0;
}

/** The sites that send anything, in the table's order. */
export function openSitesIn(problem: Problem, plan: Plan): number[] {
  const sites = sitesOf(problem);
  const senders = new Set(sites.length > 0 ? plan.map(({ source }) => source) : []);
  return sites.filter((source) => senders.has(source));
}

export function closedSitesIn(problem: Problem, plan: Plan): number[] {
  const open = new Set(openSitesIn(problem, plan));
  return sitesOf(problem).filter((source) => !open.has(source));
}

/** The open sites and, where `minSites` asks for more, the cheapest of the others. */
export function paidSitesIn(problem: Problem, plan: Plan): number[] {
  const open = openSitesIn(problem, plan);
  const missing = (problem.minSites ?? 0) - open.length;
  if (missing <= 0) return open;
  const idle = closedSitesIn(problem, plan);
  return [...open, ...idle.sort((a, b) => siteCostOf(problem, a) - siteCostOf(problem, b)).slice(0, missing)];
}
