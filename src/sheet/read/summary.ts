import type { Lead } from "../../model/inputs";
import { clean, sum } from "../../model/numbers";
import type { Problem } from "../../model/problem";
import { counted, showNumber } from "../../model/words";
import { addressOf, fullAddressOf, type Area } from "../area";
import type { Target } from "../target";

export function wordFor(lead: Lead): string {
  return lead === "TravelTime" ? "times" : "costs";
}

/** What was taken: "3 sources with 100, 3 destinations with 95, costs in B2:D4". */
export function summaryOf(
  problem: Problem,
  home: string,
  tables: readonly (readonly [Lead, Target | undefined])[],
): string {
  const side = (noun: string, amounts: readonly number[]): string =>
    `${counted(amounts.length, noun)} with ${showNumber(clean(sum(amounts)))}`;
  const shown = (factor: Area | number): string =>
    typeof factor === "number" ? String(factor) : factor.sheet === home ? addressOf(factor) : fullAddressOf(factor);
  const places = tables.flatMap(([name, target]) => {
    if (target && "area" in target) return `${wordFor(name)} in ${shown(target.area)}`;
    if (!target || !("terms" in target)) return [];
    return `${wordFor(name)} from ${target.terms.map((term) => term.map(shown).join(" × ")).join(" + ")}`;
  });
  return [side("source", problem.supply), side("destination", problem.demand), ...places].join(", ");
}
