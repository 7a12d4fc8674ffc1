// What a heading or a caption says that its numbers are: an input, or something that must not be taken for one.

import { INPUTS, type InputName } from "../../model/inputs/declarations";
import { dimensionsOf, isBareHeading, spelledOut } from "./dimensions";
import { COST, DISTANCE, STATISTIC, TOTAL } from "./fragments";
import { INPUT_HEADINGS, isFleetInput, type InputHeadings } from "./input-headings";
import { firstMatch, normalised, words, type RolePatterns } from "./patterns";
import { namesCurrentPlan } from "./phrases";

/**
 * `total` heads results, `limit` may be a supply or a demand, and `id` heads numbers that only name the places. `other`
 * has the word of an input and measures something else, as "Loading bays" does.
 */
export type ListRole = InputName | "total" | "limit" | "id" | "other";
/** `distance` may serve as times or costs, and a `rate` is a cost per distance. */
export type MatrixRole = InputName | "plan" | "distance" | "rate";
export type RouteEnd = "RouteFrom" | "RouteTo";
/** A stated aim such as "Total cost", or else a mere mention of times or of costs. */
export type GoalHint = "cost" | "profit" | "assignment" | "TravelTime" | "UnitCost";

const MAX_HEADING_LENGTH = 80;
const MAX_CAPTION_LENGTH = 160;

/** One kind of pattern of each input that has it, in the order of the table. */
function patternsOf(
  pick: (input: InputHeadings, name: InputName) => RegExp | false | undefined,
): RolePatterns<InputName> {
  return (Object.keys(INPUT_HEADINGS) as InputName[]).flatMap((name) => {
    const pattern = pick(INPUT_HEADINGS[name], name);
    return pattern ? [[name, pattern] as const] : [];
  });
}

const headingOf = (input: InputHeadings): RegExp | undefined => input.heading ?? input.headingOrCaption;
const captionOf = (input: InputHeadings): RegExp | undefined => input.caption ?? input.headingOrCaption;

const FLEET_HEADINGS = patternsOf((input, name) => isFleetInput(name) && headingOf(input));
const FLEET_CAPTIONS = patternsOf((input, name) => isFleetInput(name) && captionOf(input));
const ESTIMATE_HEADINGS = patternsOf((input) => input.ofEstimate && headingOf(input));

const OTHER_HEADINGS: RolePatterns<ListRole> = [
  ...patternsOf((input, name) => !isFleetInput(name) && headingOf(input)),
  [
    "total",
    words(
      "shipped|sent|received|delivered|assigned|supplied|used|unused|left|slack|spare|surplus|excess|unmet|met|remaining|balance|(?:in|out) ?flow|lhs",
      "wyslan*|dostarczon*|geliefert|versandt|livre|expedie*|enviad*|recibid*|recebid*|entregad*|utilizad*|отправлено|вывезено|получено|доставлено|остаток",
    ),
  ],
  ...patternsOf((input) => input.generalHeading),
  [
    "total",
    new RegExp(
      `^(?:${TOTAL}|${STATISTIC})(?: (?:${TOTAL}|${COST}|time|hours|units|out|in|from|to))?$|^(?:notes?|comments?|remarks?)$`,
    ),
  ],
  [
    "limit",
    words(
      "limits?|limite?s?|max(?:imum)?|rhs|quota|quantity|qty|amount|units|ilosc|menge|quantite|cantidad|quantidade|количество|объем*",
    ),
  ],
  ["id", words("no|nr|id|code|number|num|index|kod|nummer|numero|codigo|номер|код")],
];

const CAPTIONS: RolePatterns<MatrixRole> = [
  ...patternsOf(captionOf),
  ["rate", words(`(?:${COST}|rates?) (?:\\S+ ){0,3}(?:${DISTANCE})`)],
  ["plan", words("(?:min(?:imum|imal)?|least|lowest|optimal) cost (?:\\S+ )?(?:plan|solution|method)")],
  ...patternsOf((input) => input.generalCaption),
  [
    "plan",
    words(
      "shipments?|shipped|solution|solver|decisions?|allocations?|assignments?|flows?|quantit*|variables?|results?|optimal|plan|x ?ij",
      "rozwiazani*|przewoz*|losung|transportmeng*|solucion|solucao|envios?|cantidad*|quantidade*|variaveis|план|решение|объем*",
    ),
  ],
  ...patternsOf((input) => input.vagueCaption),
  ["distance", words(DISTANCE)],
];

/** Prepositions come first: "To depot" is where a route ends. */
const ENDS: RolePatterns<RouteEnd> = [
  ["RouteFrom", words("from|^z|^od|skad|von|^de$|desde|откуда|^из")],
  ["RouteTo", words("to|^do|dokad|nach|vers|^a$|hacia|hasta|para|куда")],
  [
    "RouteFrom",
    words(
      "sources?|origins?|depots?|plants?|suppliers?|factory|factories|start|dostawc*|quelle|werk|origine|usine|origen|origem|fabrica|planta|поставщик*|отправител*",
    ),
  ],
  [
    "RouteTo",
    words(
      "dest|destinations?|^target$|customers?|stores?|shops?|clients?|markets?|end|odbiorc*|sklep|ziel|kunde|filiale|magasin|destino|cliente|tienda|loja|потребител*|магазин*|получател*",
    ),
  ],
];

const STATED_GOALS: RolePatterns<GoalHint> = [
  [
    "profit",
    words(
      "maximi[sz]*|total (?:profit|revenue)|maksymal\\S+ zysk*|gewinnmax*|(?:ganancia|utilidad|lucro|beneficio) total|максимиз*",
    ),
  ],
  [
    "cost",
    words(
      `(?:total|min*|least|lowest|laczn*|calkowit*|общ*|суммарн*|минимальн*) (?:\\S+ )?(?:${COST})|(?:${COST}) (?:\\S+ ){0,2}(?:total*|minim*|calkowit*)|gesamtkosten`,
    ),
  ],
  ["assignment", words("assign*|przydzial*|zuordnung*|affectation*|asignacion*|designacao|atribuicao|назначени*")],
];

/** Places that may be at either end of a route. */
const KIND_OF_PLACE = words(
  "mills?|warehouses?|dc|sites?|facility|branch|farm|mine|node|magazyn|lager|entrepot|almacen|склад",
);

const PRODUCT = words(
  "products?|commodity|commodities|items?|sku|produkt|towar|produkty|produkte|artikel|produits?|productos?|produtos?|товар|продукт",
);

export function isInputRole(role: ListRole | MatrixRole | undefined): role is InputName {
  return role !== undefined && role in INPUT_HEADINGS;
}

export function isAmount(role: ListRole | undefined): boolean {
  return role === "Supply" || role === "Demand";
}

/** What the numbers under or beside a heading are. */
export function listRole(text: string): ListRole | undefined {
  // "Availability" is a supply, and "Availability %" is not.
  const name = firstMatch(FLEET_HEADINGS, text.replace("%", " percent "), MAX_HEADING_LENGTH);
  return name ? (inputThatFits(name, text) ?? "other") : roleWithoutFleet(text);
}

/** Of the input that a text's words name and its counterpart, the one whose dimension the text allows. */
function inputThatFits(name: InputName, text: string): InputName | undefined {
  const { counterpart, namesActivity } = INPUT_HEADINGS[name];
  const dimensions = dimensionsOf(text);
  if (!dimensions) return namesActivity && !isBareHeading(text) ? undefined : name;
  return [name, counterpart].find((each) => each && dimensions.includes(INPUTS[each].dimension));
}

/** The role of a heading where trucks are the goods, so that "Trucks available" is a supply. */
export function roleWithoutFleet(text: string): ListRole | undefined {
  const role = firstMatch(OTHER_HEADINGS, text, MAX_HEADING_LENGTH);
  if (isAmount(role) && namesPlace(text)) return undefined;
  if (!isInputRole(role)) return role;
  return INPUT_HEADINGS[role].unless?.test(spelledOut(text)) ? "other" : (inputThatFits(role, text) ?? "other");
}

/** "Supply point" and "Demand 2" are labels of places. "Supply (t)" and the textbook's "a i" are headings. */
function namesPlace(text: string): boolean {
  const spelling = normalised(text);
  if (!/\d| /.test(spelling) || /[([]/.test(text) || /^[ab] [ij]$/.test(spelling)) return false;
  return /^\p{L}+ ?(\d+|[a-z]|points?|nodes?|sites?|cent(er|re)s?|locations?)( \S{1,2})?$/u.test(spelling);
}

/** What a matrix with this caption, or a column of a route list, holds. */
export function matrixRole(text: string): MatrixRole | undefined {
  const hasCurrencySign = text.length < 40 && /\p{Sc}/u.test(text);
  const worded = firstMatch(CAPTIONS, text, MAX_CAPTION_LENGTH) ?? (hasCurrencySign ? "UnitCost" : undefined);
  if (worded === "TravelTime" && namesOtherTime(text)) return undefined;
  // A caption is often a title, so one that fits neither input keeps the role of its words.
  const role = isInputRole(worded) ? (inputThatFits(worded, text) ?? worded) : worded;
  // "Today's deliveries, in hours" are times, and "Current order quantity" is a demand.
  const isCurrentPlan = (role ?? "plan") === "plan" && namesCurrentPlan(text) && !isInputRole(listRole(text));
  return isCurrentPlan ? "CurrentPlan" : role;
}

/** "Loading (min per truck)" speaks of minutes, but is no travel time. */
function namesOtherTime(text: string): boolean {
  const name = firstMatch(OTHER_HEADINGS, text, MAX_HEADING_LENGTH);
  const isActivity = isInputRole(name) && INPUT_HEADINGS[name].namesActivity && !inputThatFits(name, text);
  return !!isActivity && !INPUT_HEADINGS.TravelTime.caption?.test(normalised(text));
}

/** Whether a caption is that of a table in which most routes may be blank. */
export function namesSparseTable(text: string): boolean {
  return firstMatch(FLEET_CAPTIONS, text, MAX_CAPTION_LENGTH) !== undefined || namesCurrentPlan(text);
}

/** The input of the estimate of travel times, such as the speed, that a label names. */
export function estimateRole(text: string): InputName | undefined {
  return firstMatch(ESTIMATE_HEADINGS, text, 60);
}

export function routeEnd(text: string): RouteEnd | undefined {
  return firstMatch(ENDS, text, 40);
}

/** "Mill" heads places, where "Mill 2" and "Mill Lane" are places. */
export function namesKindOfPlace(text: string): boolean {
  const spelling = normalised(text);
  return /^\p{L}+$/u.test(spelling) && (routeEnd(text) !== undefined || KIND_OF_PLACE.test(spelling));
}

export function namesProduct(text: string): boolean {
  return PRODUCT.test(normalised(text));
}

/** What a text anywhere on a sheet says about the goal of its problem. */
export function goalHintIn(text: string): GoalHint | undefined {
  const stated = firstMatch(STATED_GOALS, text, 300);
  if (stated) return stated;
  const caption = matrixRole(text);
  if (caption === "TravelTime") return caption;
  const heading = roleWithoutFleet(text);
  if (isInputRole(heading) && INPUTS[heading].holds === "time") return "TravelTime";
  return caption === "UnitCost" ? caption : undefined;
}
