// The shape of an input, and what its entries may be.

import { MAX_NUMBER } from "../limits";
import type { Relation } from "../problem";
import { INPUTS, type InputDeclaration, type InputName } from "./declarations";

/** The input that lays out the routes. A blank in such a table closes the route. */
export type Lead = "TravelTime" | "UnitCost" | "TripCost" | "UnitRevenue" | "SourceLocation";

/** NaN for a list of names, which may have any length. */
export function entryCount(name: InputName, m: number, n: number): number {
  return { route: m * n, hop: n * n, source: m, destination: n, problem: 1, name: NaN }[INPUTS[name].per];
}

/** What the entries of an input stand for, given how many there are. */
export function perOf(name: InputName, entries: number, m: number, n: number): InputDeclaration["per"] {
  if (INPUTS[name].per === "name") return "name";
  if (entries === 1) return "problem";
  if (INPUTS[name].orPerDestination && entries === n && m > 1) return "destination";
  return INPUTS[name].orPerSource && entries === m && n > 1 ? "source" : INPUTS[name].per;
}

/** Which of an input's entries a route or place takes, given what those entries stand for. */
export function entryFor(name: InputName, per: InputDeclaration["per"], index: number, n: number): number {
  if (per === INPUTS[name].per) return index;
  return per === "source" ? Math.floor(index / n) : per === "destination" ? index % n : 0;
}

export function allowsSingleValue(name: InputName, lead: Lead): boolean {
  const { required, holds, per } = INPUTS[name];
  const isNumberOrRule = holds !== "label" && holds !== "location" && holds !== "list";
  return name !== lead && name !== "CurrentPlan" && !required && per !== "hop" && isNumberOrRule;
}

/** With costs alone, these can play no part. */
export function needsTimes(name: InputName): boolean {
  return INPUTS[name].holds === "time" || !!INPUTS[name].needsTimes;
}

/** Whether a mark such as "-" in a table of this input closes the route. */
export function canClose(name: InputName): boolean {
  return !!INPUTS[name].closesRoutes;
}

const CLOSED_SIGNS = /^([-–—−]+|[x×х*]+|[mм]|big[ -]?m|\+?(∞|inf\.?|infinit[yeo]|infini)|n[/.]?a\.?)$/iu;
const CLOSED_WORDS =
  /^(none|no|no route|closed|blocked|forbidden|not (allowed|possible|available)|brak|zamknięt[aey]|gesperrt|fermée?|cerrad[oa]|fechad[oa]|нет|закрыто?)$/iu;

export function meansClosed(text: string): boolean {
  return CLOSED_SIGNS.test(text.trim()) || CLOSED_WORDS.test(text.trim());
}

export function parseRelation(text: string): Relation | undefined {
  const sign = text.replace(/\s/g, "").replace("≤", "<=").replace("≥", ">=");
  return sign === "<=" || sign === "=" || sign === ">=" ? sign : undefined;
}

const RANK_WORDS = [
  /^(high|wysoki|hoch|haute?|alta|высокий)$/iu,
  /^(medium|med|średni|mittel|moyenne?|m[eé]dia|средний)$/iu,
  /^(low|niski|niedrig|basse|bas|baja|baixa|низкий)$/iu,
];

/** High, Medium and Low are 1, 2 and 3. */
export function parseRank(text: string): number | undefined {
  return RANK_WORDS.findIndex((words) => words.test(text.trim())) + 1 || undefined;
}

/** It follows the cell's name, and ends with the fix. */
export function numberFault(value: number, name?: InputName): string | undefined {
  const size = name && INPUTS[name].allowsNegative ? Math.abs(value) : value;
  if (!(size <= MAX_NUMBER)) return `is above the limit of ${MAX_NUMBER.toExponential()}. Use a larger unit.`;
  const ownFault = name && INPUTS[name].check?.(value);
  if (ownFault) return ownFault;
  return size < 0 ? `is negative (${value}). Enter 0 or more.` : undefined;
}
