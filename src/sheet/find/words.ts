import type { RangeName } from "../setup";

/** A heading is taken for the first of these that it matches. */
const LIST_HEADINGS: readonly (readonly [RangeName | "total", RegExp])[] = [
  ["SupplyRule", /^supply ?rule/],
  ["DemandRule", /^demand ?rule/],
  ["UnloadTime", /\b(unload|offload|off load|rozlad|entlad|decharg|descarg)/],
  ["LoadTime", /\b(loading|load ?time|zalad|belad|ladezeit|chargement)/],
  ["RouteCapacity", /\b(route|truck|vehicle|lane) ?cap|\bmax(imum)? load/],
  ["Budget", /^(budget|budzet)\b/],
  [
    "total",
    /\b(shipped|sent|received|delivered|used|unused|left|slack|spare|surplus|excess|unmet|met|remaining|balance)\b/,
  ],
  [
    "Supply",
    /\b(suppl(y|ies)|capacit|output|availab|stocks?\b|inventory|production|on hand|podaz|zapas|angebot|kapazit|vorrat|bestand|offre|oferta|disponib)|^a ?i$/,
  ],
  [
    "Demand",
    /\b(demand|requir|need|order(s|ed)\b|order (qty|quant|size)|request|consumption|popyt|zapotrzeb|bedarf|nachfrage|besoin)|^b ?j$|^order$/,
  ],
  [
    "total",
    /^(grand |sub ?|row |column )?(totals?|sums?|average|mean|avg|min|max|minimum|maximum|fastest|slowest|razem|suma|summe|gesamt)\b|^(notes?|comments?|remarks?)$/,
  ],
];

const TABLE_CAPTIONS: readonly (readonly [RangeName | "plan" | "other", RegExp])[] = [
  ["UnitTime", /\b(unit ?time|time per unit|slow ?down)/],
  ["RouteCost", /\b(fixed|route) ?(cost|charge)|cost per route/],
  ["RouteCapacity", /\b(route|truck|vehicle|lane) ?cap|\bmax(imum)? load|^capacit/],
  ["TravelTime", /\b(travel|transit|driv(e|ing)|lead|transport(ation)?) ?(time|hour|min|day)/],
  [
    "plan",
    /\b(shipments?|shipped|solution|solver|decision|allocation|flows?|quantit|variables|results?|optimal|(old|last|current|previous|shipping) plan)|^plan\b/,
  ],
  ["UnitCost", /\b(costs?|price|tariff|freight|koszt|kosten)/],
  [
    "TravelTime",
    /\b(times?|hours?|hrs|h|minutes|mins?|days|duration|travel|czas|godz|zeit|fahrzeit|dauer|stunden|temps|duree|tiempo)\b/,
  ],
  ["other", /\b(distances?|km|miles)\b/],
];

/** Small letters without accents, with one space between words. */
function plain(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replaceAll("ł", "l")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

function firstMatch<Kind>(patterns: readonly (readonly [Kind, RegExp])[], text: string): Kind | undefined {
  const words = plain(text);
  return patterns.find(([, pattern]) => pattern.test(words))?.[0];
}

/** What the numbers under or beside a heading are. */
export function listHeading(text: string): RangeName | "total" | undefined {
  if (text.length > 60) return undefined;
  const kind = firstMatch(LIST_HEADINGS, text);
  // "Supply point" and "Demand 2" are labels of places.
  const namesPlace = /^(supply|demand|production|stock) ?(\d+|points?|nodes?|sites?|cent(er|re)s?|locations?)\b/.test(
    plain(text),
  );
  return namesPlace ? undefined : kind;
}

/** What a table with this caption, or a column of a route list, holds. */
export function tableCaption(text: string): RangeName | "plan" | "other" | undefined {
  return firstMatch(TABLE_CAPTIONS, text);
}

export function routeEnd(text: string): "RouteFrom" | "RouteTo" | undefined {
  const words = plain(text);
  if (/^(from|source|origin|depot|warehouse|plant|supplier|factory|start|z|od|von|de)\b/.test(words))
    return "RouteFrom";
  return /^(to|dest|destination|customer|store|shop|client|market|site|end|do|nach|vers)\b/.test(words)
    ? "RouteTo"
    : undefined;
}
