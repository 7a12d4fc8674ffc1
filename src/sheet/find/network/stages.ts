// Joins tables that share places into a network, and works out which way the goods go through each.

import { sum } from "../../../model/numbers";
import { listRole } from "../../vocabulary/roles";
import { sharedPart } from "./labels";
import { forEachRoute, type RouteTable } from "./route-tables";

/** Every way of turning the stages is tried, so there cannot be many. */
const MAX_STAGES = 6;

/** The tables for the same routes. The first is a table of times, costs or profits, and lays them out. */
export type RouteStage = readonly RouteTable[];

export interface DirectedStage {
  readonly tables: RouteStage;
  /** The goods go from the columns of its first table to the rows. */
  readonly isTurned: boolean;
}

export interface StagedNetwork {
  readonly stages: readonly DirectedStage[];
  /** The keys of the places with a route out, and of those with a route in. */
  readonly senders: ReadonlySet<string>;
  readonly receivers: ReadonlySet<string>;
}

/** The places that have a supply, and those that have a demand. */
export interface KnownAmounts {
  readonly supplied: ReadonlySet<string>;
  readonly demanding: ReadonlySet<string>;
}

function mayLead({ caption }: RouteTable): boolean {
  return [undefined, "TravelTime", "UnitCost", "UnitRevenue", "distance"].includes(caption?.role);
}

function areAlike(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  return sharedPart(a, b) * Math.min(a.size, b.size) > 0.7 * Math.max(a.size, b.size);
}

export function isSquare({ places }: RouteTable): boolean {
  return areAlike(places[0], places[1]);
}

function haveSameRoutes({ places: [rows, columns], list }: RouteTable, other: RouteTable): boolean {
  const [a, b] = other.places;
  const isAlike = (areAlike(rows, a) && areAlike(columns, b)) || (areAlike(rows, b) && areAlike(columns, a));
  return isAlike && !list === !other.list;
}

function stagesOf(tables: readonly RouteTable[]): RouteStage[] {
  const stages: RouteTable[][] = [];
  for (const table of [...tables.filter(mayLead), ...tables.filter((each) => !mayLead(each))]) {
    const stage = stages.find(([first]) => haveSameRoutes(first, table));
    if (stage) stage.push(table);
    else if (mayLead(table)) stages.push([table]);
  }
  return stages;
}

/** A list beside a table may be a copy of it, or a record of what was sent. It adds routes only under the same caption. */
function mayMix(a: RouteTable, b: RouteTable): boolean {
  if (!a.list === !b.list) return true;
  const [{ keys: starts }, { keys: ends }] = (a.list ? a : b).ends;
  const [rows, columns] = (a.list ? b : a).places;
  const isInTable = (start: string, k: number): boolean =>
    (rows.has(start) && columns.has(ends[k])) || (columns.has(start) && rows.has(ends[k]));
  return !!a.caption && a.caption.role === b.caption?.role && !starts.some(isInTable);
}

/** The groups of stages that share places. A square table stands alone. */
export function joinedStages(tables: readonly RouteTable[]): RouteStage[][] {
  // Rows and columns that are both numbered from 1 share their labels by chance.
  const standsAlone = (table: RouteTable): boolean =>
    isSquare(table) || (!table.list && table.places.every((keys) => keys.has("1")));
  const areJoined = ([a]: RouteStage, [b]: RouteStage): boolean =>
    ![a, b].some(standsAlone) &&
    a.places.some((keys) => b.places.some((others) => sharedPart(keys, others) >= 0.5)) &&
    mayMix(a, b);
  let groups: RouteStage[][] = [];
  for (const stage of stagesOf(tables)) {
    const joined = groups.filter((group) => group.some((other) => areJoined(stage, other)));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), stage]];
  }
  return groups.filter((group) => group.length <= MAX_STAGES);
}

/** The places at a table's two ends that have a route to another place. */
function openEnds(table: RouteTable): readonly ReadonlySet<string>[] {
  if (sharedPart(...table.places) === 0) return table.places;
  const ends = [new Set<string>(), new Set<string>()];
  forEachRoute(table, (first, second) => {
    if (first === second) return;
    ends[0].add(first);
    ends[1].add(second);
  });
  return ends;
}

/**
 * The likeliest networks of some of the stages: those in which goods go from places with a supply to places with a demand.
 * There are several only where nothing tells them apart.
 */
export function networksOf(stages: readonly RouteStage[], amounts: KnownAmounts): StagedNetwork[] {
  const ends = new Map(stages.map((tables) => [tables, openEnds(tables[0])]));
  const endOf = ({ tables, isTurned }: DirectedStage, end: 0 | 1): string[] => [
    ...(ends.get(tables)?.[isTurned ? 1 - end : end] ?? []),
  ];
  let choices: DirectedStage[][] = [[]];
  for (const tables of stages) {
    const ways = tables[0].list?.isDirected || isSquare(tables[0]) ? [false] : [false, true];
    choices = choices.flatMap((chosen) => [chosen, ...ways.map((isTurned) => [...chosen, { tables, isTurned }])]);
  }
  const scored = choices.slice(1).flatMap((chosen) => {
    const senders = new Set(chosen.flatMap((stage) => endOf(stage, 0)));
    const receivers = new Set(chosen.flatMap((stage) => endOf(stage, 1)));
    const starts = [...senders].filter((key) => !receivers.has(key));
    const finishes = [...receivers].filter((key) => !senders.has(key));
    const mostlyHave = (keys: readonly string[], known: ReadonlySet<string>): boolean =>
      2 * keys.filter((key) => known.has(key)).length >= keys.length;
    const isFed = (stage: DirectedStage): boolean => {
      const own = endOf(stage, 0).filter((key) => !receivers.has(key));
      // Sources may have no limit, but only a caption then shows that the table is one of routes.
      const isUnlimited = !own.some((key) => amounts.supplied.has(key) || amounts.demanding.has(key));
      const { caption } = stage.tables[0];
      const isOfRoutes = !!caption && !listRole(caption.text) && own.length > 1;
      return mostlyHave(own, amounts.supplied) || (isUnlimited && isOfRoutes);
    };
    const isDrained = (stage: DirectedStage): boolean =>
      mostlyHave(
        endOf(stage, 1).filter((key) => !senders.has(key)),
        amounts.demanding,
      );
    const isCircle = chosen.length > 1 && (starts.length === 0 || finishes.length === 0);
    if (isCircle || !chosen.every((stage) => isFed(stage) && isDrained(stage))) return [];
    const turned = chosen.filter(({ isTurned }) => isTurned).length;
    const passingShops = [...senders].some((key) => amounts.demanding.has(key));
    const isStocked = starts.every((key) => amounts.supplied.has(key));
    // Each of these outweighs all that follow it.
    const merits = [
      chosen.length,
      Number(!passingShops),
      Number(isStocked),
      Number(turned === 0 || turned === chosen.length),
      MAX_STAGES - turned,
    ];
    const score = sum(merits.map((merit, k) => merit * 10 ** (merits.length - k)));
    return { network: { stages: chosen, senders, receivers }, score };
  });
  const best = Math.max(...scored.map(({ score }) => score));
  return scored.filter(({ score }) => score === best).map(({ network }) => network);
}
