// The changes that a scenario can start with.

import { showNumber } from "../../model/format";
import { hubAtSource } from "../../model/network/hubs";
import { clean, sum } from "../../model/numbers";
import { onRoute, packOf, type PerRoute, type Problem } from "../../model/problem";

export type ScenarioChange =
  | { readonly kind: "none" }
  | { readonly kind: "close"; readonly source: number }
  | { readonly kind: "demand"; readonly percent: number; readonly isRounded: boolean };

/** Excel allows 31, and a second sheet of one name gets a number. */
const MAX_NAME_LENGTH = 27;
const CLOSED_SUFFIX = " closed";

/** A typed change of demand, such as "10", "+7,5" or "-20%". Demand cannot fall by all that there is. */
export function parsePercent(text: string): number | undefined {
  const number = text.replace(/\s|%\s*$/g, "").replace(/^[−–]/, "-");
  // "1,000" may be a thousand or one.
  const percent = /^[+-]?\d{1,4}([.,]\d{1,2})?$/.test(number) ? Number(number.replace(",", ".")) : NaN;
  return percent > -100 ? percent : undefined;
}

/** The nearest whole number of packs. An order is never rounded away. */
export function roundedDemand(demand: number, pack: number): number {
  return demand > 0 ? clean(pack * Math.max(1, Math.round(clean(demand / pack)))) : demand;
}

export function withChange(problem: Problem, change: ScenarioChange): Problem {
  if (change.kind === "none") return problem;
  if (change.kind === "close") return withSourceClosed(problem, change.source);
  return withAmounts(problem, "demand", (demands) => {
    const scaled = demands.map((demand) => clean((demand * (100 + change.percent)) / 100));
    return change.isRounded ? scaled.map((demand) => roundedDemand(demand, packOf(problem))) : scaled;
  });
}

/** With products, the amounts of each are changed, and the problem's own stay their sums. */
function withAmounts(
  problem: Problem,
  key: "supply" | "demand",
  changed: (amounts: readonly number[]) => number[],
): Problem {
  const products = problem.products?.map((product) => ({ ...product, [key]: changed(product[key]) }));
  if (!products) return { ...problem, [key]: changed(problem[key]) };
  const totals = problem[key].map((_, place) => sum(products.map((product) => product[key][place])));
  return { ...problem, products, [key]: totals };
}

/** The source keeps its row, with no supply and with no rule that would make it send something. A hub passes nothing on. */
function withSourceClosed(problem: Problem, source: number): Problem {
  const { supplyRule, throughput, travelTime, destinations } = problem;
  const withBlankRow = (table: PerRoute, blank: number): PerRoute =>
    Object.is(table, blank)
      ? table
      : travelTime.map((time, route) => {
          const isClosed = time === Infinity || Math.floor(route / destinations.length) === source;
          return isClosed ? blank : onRoute(table, route);
        });
  return {
    ...withAmounts(problem, "supply", (supply) => supply.with(source, 0)),
    throughput: hubAtSource(problem, source) ? throughput.with(source, 0) : throughput,
    supplyRule: supplyRule[source] === ">=" ? supplyRule.with(source, "<=") : supplyRule,
    routeMinimum: withBlankRow(problem.routeMinimum, 0),
    fixedLoad: withBlankRow(problem.fixedLoad, NaN),
  };
}

/** A name that Excel accepts for a sheet, whatever the source is called. */
export function sheetNameFor({ sources }: Problem, change: ScenarioChange): string {
  if (change.kind === "none") return "Scenario";
  if (change.kind === "demand")
    return `Demand ${change.percent < 0 ? "down" : "up"} ${showNumber(Math.abs(change.percent))}%`;
  const allowed = sources[change.source].replace(/[\s\p{Cc}[\]:*?/\\]+/gu, " ").replace(/^[' ]+/, "");
  const short = allowed.slice(0, MAX_NAME_LENGTH - CLOSED_SUFFIX.length).replace(/\p{Cs}$/u, "");
  return (short.trim() || "Source") + CLOSED_SUFFIX;
}
