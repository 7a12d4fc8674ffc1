import type { RangeName } from "../setup";
import { FLEET_CAPTIONS, FLEET_HEADINGS } from "./fleet-words";
import { ESTIMATE_HEADINGS, namesCurrentPlan } from "./place-words";
import { firstMatch, plain, words } from "./spelling";

/** `limit` may be a supply or a demand, and `id` heads numbers that only name the places. */
export type ListRole = RangeName | "total" | "limit" | "id";
/** `distance` may serve as times or costs, and a `rate` is a cost per distance. */
export type MatrixRole = RangeName | "plan" | "profit" | "distance" | "rate";

const TOTAL =
  "(?:grand |sub ?|row |column |col )?(?:totals?|totale?s|totais|totaux|sums?|suma|soma|somme|summe|gesamt|razem|lacznie|итого|всего|сумма)";
const STATISTIC = "average|mean|avg|min|max|minimum|maximum|fastest|slowest";
const CAPACITY = "(?:route|lane|arc|link|road) ?cap*|max(?:imum)? (?:load|flow)|upper bound|przepustow*|пропускн*";
const COST =
  "costs?|costing|prices?|tariff*|freight|fares?|koszt*|stawk*|cen[ay]|\\S{0,15}kosten*|preise?|couts?|prix|tarif*|costos?|costes?|precios?|fletes?|custos?|precos?|fretes?|стоимост*|затрат*|тариф*|цен[аы]|издержк*|расход*|c ?ij";
const DISTANCE = "distances?|km|kilomet*|miles?|mileage|odleglos*|entfernung*|distanz*|distancias?|расстояни*|км";

/** In English, Polish, German, French, Spanish, Portuguese and Russian. A heading is the first that it matches. */
const LIST_HEADINGS: readonly (readonly [ListRole, RegExp])[] = [
  ["SupplyRule", /^supply ?rule/],
  ["DemandRule", /^demand ?rule/],
  ["UnloadTime", words("unload*|off ?load*|rozlad*|entlad*|decharg*|descarg*|разгруз*|выгруз*")],
  [
    "LoadTime",
    words(
      "loading|load (?:time|min*|h|hours?|sec*)|zalad*|belad*|ladezeit|chargement|(?:tiempo|tempo) de carg*|carregamento|погруз*|загрузк*",
    ),
  ],
  ["RouteCapacity", words(CAPACITY)],
  ...ESTIMATE_HEADINGS,
  ["Budget", /^(budget|budzet|presupuesto|orcamento|бюджет)( |$)/],
  [
    "total",
    words(
      "shipped|sent|received|delivered|assigned|supplied|used|unused|left|slack|spare|surplus|excess|unmet|met|remaining|balance|(?:in|out) ?flow|lhs",
      "wyslan*|dostarczon*|geliefert|versandt|livre|expedie*|enviad*|recibid*|recebid*|entregad*|utilizad*|отправлено|вывезено|получено|доставлено|остаток",
    ),
  ],
  [
    "Supply",
    words(
      "suppl(?:y|ies)|capacit(?:y|ies|es?|ad|ades?)|capacidad(?:es?)?|cap|output|availab*|stocks?|inventory|production|on hand|^a ?i$",
      "podaz|zapas[y]?|zasob[y]?|dostepn*|produkcja|\\S{0,12}angebot*|\\S{0,12}kapazit*|vorrat|vorrate|\\S{0,8}bestand|offres?|ofertas?|disponib*|suministros?|existencias|produccion|producao|estoques?|suprimentos?|запас(?:ы|ов)?|предложение|мощност*|наличие|производств[оа]",
    ),
  ],
  [
    "Demand",
    words(
      "demand(?:s|ed|as?|es?)?|require(?:d|ments?)|need(?:s|ed)?|order(?:s|ed)|order (?:qty|quant*|size)|^order(?! (?:no|nr|id|number|date))|requests?|requested|consumption|^b ?j$",
      "popyt|zapotrzeb*|zamowieni*|\\S{0,10}bedarfe?|bedarfsmengen?|nachfrage*|besoins?|commandes?|requerim*|requerid*|pedidos?|necesidad*|necessidad*|procura|потребност*|спрос|заказы?|заявк*",
    ),
  ],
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

const CAPTIONS: readonly (readonly [MatrixRole, RegExp])[] = [
  ...FLEET_CAPTIONS,
  ["UnitTime", words("unit ?time|time per unit|slow ?down")],
  [
    "RouteCost",
    words(
      "(?:fixed|route) ?(?:cost|charge)s?|cost per route|koszty? stal*|fixkosten|couts? fixes?|c[ou]st[oe]s? fi[jx]os?",
    ),
  ],
  ["RouteCapacity", words(CAPACITY, "^capacit(?:y|ies)$")],
  [
    "TravelTime",
    words("(?:travel|transit|driv(?:e|ing)|lead|delivery|shipping|transport(?:ation)?) ?(?:time|hour|min|day)*"),
  ],
  [
    "profit",
    words(
      "profits?|revenues?|margins?|earnings|scores?|ratings?|zysk*|\\S{0,8}gewinn*|deckungsbeitr*|benefices?|beneficios?|ganancias?|utilidad(?:es)?|lucros?|прибыл*|доход*",
    ),
  ],
  ["rate", words(`(?:${COST}|rates?) (?:\\S+ ){0,3}(?:${DISTANCE})`)],
  ["plan", words("(?:min(?:imum|imal)?|least|lowest|optimal) cost (?:\\S+ )?(?:plan|solution|method)")],
  ["UnitCost", words(COST)],
  [
    "plan",
    words(
      "shipments?|shipped|solution|solver|decisions?|allocations?|assignments?|flows?|quantit*|variables?|results?|optimal|plan|x ?ij",
      "rozwiazani*|przewoz*|losung|transportmeng*|solucion|solucao|envios?|cantidad*|quantidade*|variaveis|план|решение|объем*",
    ),
  ],
  [
    "TravelTime",
    words(
      "times?|hours?|hrs|h|minutes|mins?|days|duration|travel|czas*|godz*|\\S{0,10}zeit(?:en)?|\\S{0,6}dauer|stunden|temps|durees?|heures|tiempos?|horas|tempos?|время|времени|час(?:ы|ов|ах)|t ?ij",
    ),
  ],
  ["distance", words(DISTANCE)],
];

const ENDS: readonly (readonly ["RouteFrom" | "RouteTo", RegExp])[] = [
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
      "dest|destinations?|customers?|stores?|shops?|clients?|markets?|end|odbiorc*|sklep|ziel|kunde|filiale|magasin|destino|cliente|tienda|loja|потребител*|магазин*|получател*",
    ),
  ],
];

const PROFIT_AIM = words(
  "maximi[sz]*|total (?:profit|revenue)|maksymal\\S+ zysk*|gewinnmax*|(?:ganancia|utilidad|lucro|beneficio) total|максимиз*",
);
const COST_AIM = words(
  `(?:total|min*|least|lowest|laczn*|calkowit*|общ*|суммарн*|минимальн*) (?:\\S+ )?(?:${COST})|(?:${COST}) (?:\\S+ ){0,2}(?:total*|minim*|calkowit*)|gesamtkosten`,
);
const ASSIGNMENT = words("assign*|przydzial*|zuordnung*|affectation*|asignacion*|designacao|atribuicao|назначени*");
const PRODUCT = words(
  "products?|commodity|commodities|items?|sku|produkt|towar|artikel|produit|producto|produto|товар|продукт",
);

/** What the numbers under or beside a heading are. */
export function listRole(text: string): ListRole | undefined {
  return fleetRole(text) ?? roleWithoutFleet(text);
}

function fleetRole(text: string): RangeName | undefined {
  // "Availability" is a supply, and "Availability %" is not.
  return firstMatch(FLEET_HEADINGS, text.replace("%", " percent "), 80);
}

/** Where trucks are the goods, "Trucks available" is a supply. */
export function roleWithoutFleet(text: string): ListRole | undefined {
  // "Supply point" and "Demand 2" are labels of places.
  const namesPlace = /^\p{L}+ ?(\d+|[a-z]|points?|nodes?|sites?|cent(er|re)s?|locations?)( \S{1,2})?$/u;
  const role = firstMatch(LIST_HEADINGS, text, 80);
  const isAmount = role === "Supply" || role === "Demand";
  return isAmount &&
    /\d| /.test(plain(text)) &&
    !/[([]/.test(text) &&
    !/^[ab] [ij]$/.test(plain(text)) &&
    namesPlace.test(plain(text))
    ? undefined
    : role;
}

/** What a matrix with this caption, or a column of a route list, holds. */
export function matrixRole(text: string): MatrixRole | undefined {
  const role = firstMatch(CAPTIONS, text, 160) ?? (text.length < 40 && /\p{Sc}/u.test(text) ? "UnitCost" : undefined);
  // "Today's deliveries, in hours" are times, and "Current order quantity" is a demand.
  const isPlan = (role ?? "plan") === "plan" && namesCurrentPlan(text) && !/^[A-Z]/.test(listRole(text) ?? "");
  return isPlan ? "CurrentPlan" : role;
}

export function routeEnd(text: string): "RouteFrom" | "RouteTo" | undefined {
  return firstMatch(ENDS, text, 40);
}

export function namesProduct(text: string): boolean {
  return PRODUCT.test(plain(text));
}

/** What a text anywhere on a sheet says about the aim of its problem. */
export function aimIn(text: string): "cost" | "profit" | "assignment" | "TravelTime" | "UnitCost" | undefined {
  return (
    firstMatch(
      [
        ["profit", PROFIT_AIM],
        ["cost", COST_AIM],
        ["assignment", ASSIGNMENT],
      ] as const,
      text,
      300,
    ) ?? timeOrCost(text)
  );
}

function timeOrCost(text: string): "TravelTime" | "UnitCost" | undefined {
  const role = matrixRole(text);
  return role === "TravelTime" || roleWithoutFleet(text)?.endsWith("Time")
    ? "TravelTime"
    : role === "UnitCost"
      ? role
      : undefined;
}
