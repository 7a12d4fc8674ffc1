// Chooses, for each stage of a network, the tables that give its times, its costs and its other inputs.

import type { Criterion } from "../../../model/criteria";
import { INPUTS, type InputName } from "../../../model/inputs/declarations";
import type { Area } from "../../area";
import type { RangeName } from "../../setup";
import { meaningOf, PER_ROUTE } from "../candidates/route-inputs";
import { areaOfLabels } from "./labels";
import type { DirectedStage, RouteStage } from "./stages";
import { productIn } from "./products";
import { forEachRoute, type RouteTable } from "./route-tables";

const MAX_CHOICES = 3;
const LEADS = ["TravelTime", "UnitCost", "UnitRevenue"] as const;

export interface RouteChoice {
  readonly name: InputName;
  /** The tables that lay out the routes. */
  readonly leads: readonly RouteTable[];
  readonly areas: Partial<Record<RangeName, readonly Area[]>>;
}

interface RouteContext {
  /** Where a stage has tables on several sheets, this one's count. */
  readonly sheet: string;
  readonly products: readonly string[];
  readonly goal?: Criterion;
  readonly seemsCost: boolean;
}

function haveSameNumbers(a: RouteTable, b: RouteTable): boolean {
  const numbersOf = (table: RouteTable): string => {
    const numbers: number[] = [];
    forEachRoute(table, (_first, _second, value) => numbers.push(value));
    return String(numbers);
  };
  return a === b || numbersOf(a) === numbersOf(b);
}

/** The first table of each product. */
function oneForEach(tables: RouteStage, products: readonly string[]): RouteStage {
  const names = tables.map(({ titles }) => titles.map((title) => productIn(title, products)).find(Boolean));
  return tables.filter((_, k) => names[k] && names.indexOf(names[k]) === k);
}

/** The ways to take one input from some tables of a stage: all together if each is a product's, or else one of them. */
function alternativesOf(name: InputName, tables: RouteStage, { sheet, products }: RouteContext): RouteStage[] {
  const preferring = (some: RouteStage, test: (table: RouteTable) => boolean): RouteStage =>
    some.some(test) ? some.filter(test) : some;
  const sure = preferring(tables, ({ isDoubtful }) => !isDoubtful);
  const byProduct = oneForEach(sure, products);
  if (byProduct.length > 1 && INPUTS[name].byProduct) return [byProduct];
  // Products share a route's vehicle, so tables whose times differ are problems of their own.
  if (!byProduct.every((table) => haveSameNumbers(table, byProduct[0]))) return [];
  const near = preferring(sure, ({ area }) => area.sheet === sheet);
  return near
    .filter((table, k) => near.findIndex((other) => haveSameNumbers(other, table)) === k)
    .map((table) => [table]);
}

/** There are several choices where a stage has different tables for one input, and none where the stages measure different things. */
export function routeChoicesOf(stages: readonly DirectedStage[], context: RouteContext): RouteChoice[] {
  const captioned = (tables: RouteStage, role: string | undefined): RouteStage =>
    tables.filter(({ caption }) => caption?.role === role);
  const all = stages.flatMap(({ tables }) => tables);
  const leading = (tables: RouteStage, role: string | undefined): RouteStage => {
    const own = captioned(tables, role);
    const bare = role ? captioned(tables, undefined) : [];
    // One caption may stand over the tables of all products.
    return [...own, ...(own.length > 0 ? oneForEach(bare, context.products) : bare)];
  };
  const roles = [...LEADS, "distance" as const].filter((role) => captioned(all, role).length > 0);
  const covering = (roles.length > 0 ? roles : [undefined]).filter((role) =>
    stages.every(({ tables }) => leading(tables, role).length > 0),
  );
  if (covering.length === 0) return [];
  const [role] = covering;
  const name = meaningOf(role, context.goal, context.seemsCost);
  const leadsOfStages = stages.map(({ tables }) => alternativesOf(name, leading(tables, role), context));
  if (leadsOfStages.some(({ length }) => length === 0)) return [];
  const count = Math.min(MAX_CHOICES, Math.max(...leadsOfStages.map(({ length }) => length)));
  return Array.from({ length: count }, (_, k): RouteChoice => {
    const chosen = leadsOfStages.map((alternatives) => alternatives.at(k) ?? alternatives[0]);
    const areas: Partial<Record<RangeName, Area[]>> = { [name]: chosen.flat().map(({ area }) => area) };
    const used = chosen.flat();
    for (const other of PER_ROUTE.filter((each) => each !== name && !INPUTS[each].makesTrips)) {
      const tables = stages.flatMap((stage, at) => {
        const all = captioned(stage.tables, other);
        const inLeadsList = all.filter(({ list }) => chosen[at].some((lead) => lead.list === list));
        return alternativesOf(other, inLeadsList.length > 0 ? inLeadsList : all, context).at(0) ?? [];
      });
      if (tables.length > 0) areas[other] = tables.map(({ area }) => area);
      used.push(...tables);
    }
    return { name, leads: chosen.flat(), areas: { ...areas, ...endsOfLists(stages, used) } };
  });
}

/** The columns of places in each list that one of the tables is a column of. */
function endsOfLists(stages: readonly DirectedStage[], used: RouteStage): RouteChoice["areas"] {
  const lists = used.filter(({ list }, k) => list && used.findIndex((other) => other.list === list) === k);
  const ends = lists.map((table) => {
    const isTurned = stages.some((stage) => stage.isTurned && stage.tables.includes(table));
    return (isTurned ? table.ends.toReversed() : table.ends).map(areaOfLabels);
  });
  return { RouteFrom: ends.map(([from]) => from), RouteTo: ends.map(([, to]) => to) };
}
