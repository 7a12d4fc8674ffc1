import { fullAddressOf, parseAddress, type Area } from "./area";

export type Constant = string | number;

/** A sum of products, such as miles x rate + handling. As in Excel, a row, column or cell is repeated to fit. */
export type SumOfProducts = readonly (readonly (Area | number)[])[];

/** What a defined name stands for. */
export type Target =
  | { readonly area: Area }
  /** Two or more, perhaps on several sheets, such as the tables into and out of the hubs. */
  | { readonly areas: readonly Area[] }
  | { readonly constant: Constant }
  /** An array constant, such as {30,45,25}. */
  | { readonly list: readonly Constant[] }
  | { readonly terms: SumOfProducts }
  | { readonly broken: "deleted" }
  | { readonly broken: "formula"; readonly formula: string };

/** Reads a name's formula. One that is no area, constant or sum of products is `broken`: only Excel can work it out. */
export function targetOf(formula: string): Target {
  const text = formula.replace(/^=/, "").trim();
  const area = parseAddress(text);
  if (area) return { area };
  const constant = constantOf(text);
  if (constant !== undefined) return { constant };
  if (text.replace(/'([^']|'')*'/g, "").includes("#REF!")) return { broken: "deleted" };
  const list = /^\{.*\}$/.test(text) && parseAll(partsOf(text.slice(1, -1), ",;"), constantOf);
  if (list) return { list };
  const areas = parseAll(partsOf(text.replace(/^\((.*)\)$/, "$1"), ",;"), parseAddress);
  if (areas) return targetAt(areas);
  const factorOf = (part: string): Area | number | undefined => parseAddress(part) ?? numberOf(part);
  const terms = parseAll(partsOf(text, "+"), (term) => parseAll(partsOf(term, "*"), factorOf));
  return terms?.flat().some((factor) => typeof factor !== "number") ? { terms } : { broken: "formula", formula: text };
}

/** How the constants and the areas in a formula are written. */
interface ConstantSyntax {
  readonly listSeparator: string;
  readonly areaSeparator: string;
  readonly numberText: (value: number) => string;
}

const ENGLISH: ConstantSyntax = {
  listSeparator: ",",
  areaSeparator: ",",
  numberText: (value) => value.toString().replace("e+", "e"),
};

/** The inverse of `targetOf`, without the leading "=". */
export function formulaOf(
  target: Target,
  { listSeparator, areaSeparator, numberText }: ConstantSyntax = ENGLISH,
): string {
  const formulaText = (item: Area | Constant): string => {
    if (typeof item === "object") return fullAddressOf(item, "$");
    return typeof item === "string" ? `"${item.replaceAll('"', '""')}"` : numberText(item);
  };
  if ("area" in target) return formulaText(target.area);
  if ("constant" in target) return formulaText(target.constant);
  if ("list" in target) return `{${target.list.map(formulaText).join(listSeparator)}}`;
  if ("terms" in target) return target.terms.map((term) => term.map(formulaText).join("*")).join("+");
  if ("areas" in target) return target.areas.map(formulaText).join(areaSeparator);
  return "formula" in target ? target.formula : "#REF!";
}

/** The cells that a name reads. */
export function areasOf(target: Target | undefined): Area[] {
  if (target && "terms" in target) return target.terms.flat().filter((factor) => typeof factor !== "number");
  if (target && "areas" in target) return [...target.areas];
  return target && "area" in target ? [target.area] : [];
}

export function targetAt(areas: readonly Area[]): Target {
  return areas.length === 1 ? { area: areas[0] } : { areas };
}

export function areaOf(target: Target | undefined): Area | undefined {
  return target && "area" in target ? target.area : undefined;
}

/** The cells that give a name its shape and its labels. */
export function mainAreaOf(target: Target | undefined): Area | undefined {
  return areasOf(target).sort((a, b) => b.rows * b.columns - a.rows * a.columns)[0];
}

function constantOf(text: string): Constant | undefined {
  return /^"([^"]|"")*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"') : numberOf(text);
}

function numberOf(text: string): number | undefined {
  const [, numerator, denominator = "1"] = /^(-?[\d.]+(?:E[+-]?\d+)?)(?:\/([\d.]+))?$/i.exec(text) ?? [];
  const value = Number(numerator) / Number(denominator);
  return Number.isFinite(value) ? value : undefined;
}

/** Splits at the signs that stand outside quotes. */
function partsOf(text: string, signs: string): string[] {
  const parts = [""];
  for (const [piece] of text.matchAll(/'[^']*'|"[^"]*"|./gs)) {
    if (signs.includes(piece)) parts.push("");
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim());
}

/** Undefined unless every part can be read. */
function parseAll<Item>(parts: readonly string[], read: (part: string) => Item | undefined): Item[] | undefined {
  const items = parts.map(read);
  return items.every((item) => item !== undefined) ? items : undefined;
}
