import { INPUTS, parseRule, type InputName } from "../../model/inputs";
import { fullAddressOf, overlap, type Area } from "../area";
import { timeUnitOf } from "../read/numeral";
import type { Areas } from "../setup";
import { range, type Grid } from "./grid";
import { areAlike, labelsOf, listsIn, type List } from "./lists";
import { routeListsIn } from "./route-lists";
import { captionsOf, kindOf, looksLikePlan, tableBetween, tablesLabelled, unheadedLists, type Table } from "./tables";

/** Past this many headings of a kind, a sheet is no transportation table, and pairing them all would take long. */
const MAX_LISTS = 24;

/** One way to read a sheet. */
export interface Proposal {
  readonly areas: Areas & { readonly TravelTime: Area };
  /** What was assumed. */
  readonly notes: readonly string[];
}

interface Candidate extends Proposal {
  /** 2 if its caption says time, 1 if it has none, 0 if it says something else. */
  readonly rank: number;
  /** The same for candidates that differ only in where they take equal supplies and demands from. */
  readonly identity: string;
}

/** The readings whose travel times are in `grid`. Supplies and demands may be in the `others` too. */
export function propose(grid: Grid, others: readonly Grid[]): Proposal[] {
  const lists = [grid, ...others].flatMap((each) => [each, each.turned]).flatMap(listsIn);
  let candidates = [...fromTables(grid, lists), ...fromRouteLists(grid, lists)];
  if (candidates.length === 0) {
    const note = "The headings are not familiar, so supply and demand were recognised by their place in the table.";
    candidates = fromTables(grid, [...lists, ...unheadedLists(grid)]).map((found) => ({
      ...found,
      notes: [note, ...found.notes],
    }));
  }
  const best = Math.max(...candidates.map(({ rank }) => rank));
  const likely = candidates.filter(({ rank }) => rank >= Math.min(best, 1));
  return likely
    .filter(({ identity }, k) => likely.findIndex((other) => other.identity === identity) === k)
    .map(({ areas, notes }) => ({ areas, notes }));
}

function areaOfList({ grid, first, last, column }: List): Area {
  return grid.area(first, column, last - first + 1);
}

function areaOfTable({ grid, top, bottom, left, right }: Table): Area {
  return grid.area(top, left, bottom - top + 1, right - left + 1);
}

function ofKind(lists: readonly List[], kind: InputName): List[] {
  return lists.filter((list) => list.kind === kind).slice(0, MAX_LISTS);
}

function identityOf(travel: Area, ...lists: List[]): string {
  const amounts = lists.map(({ grid, first, last, column }) =>
    range(first, last)
      .map((row) => grid.text(row, column))
      .sort(),
  );
  return JSON.stringify([travel, amounts]);
}

function fromTables(grid: Grid, lists: readonly List[]): Candidate[] {
  const pairs = ofKind(lists, "Supply").flatMap((supply) =>
    ofKind(lists, "Demand").map((demand) => ({ supply, demand, own: tableBetween(supply, demand) })),
  );
  const isHere = (table: Table): boolean => areaOfTable(table).sheet === grid.bounds.sheet;
  const framing = pairs.filter(({ own }) => own);
  const isTaken = (list: List): boolean =>
    framing.some(
      ({ supply, demand }) =>
        supply.heading === list.heading ||
        demand.heading === list.heading ||
        [supply, demand].some((other) => overlap(areaOfList(other), areaOfList(list))),
    );
  // Lists that frame a table belong to it, and are not paired with any others.
  const loose = pairs.filter(({ supply, demand }) => !isTaken(supply) && !isTaken(demand));
  const framed = framing.flatMap(({ own }) => (own ? [areaOfTable(own)] : []));
  return [...framing, ...loose].flatMap(({ own, ...pair }) => {
    const supply = own ? { ...pair.supply, first: own.top, last: own.bottom } : pair.supply;
    const demand = own ? { ...pair.demand, first: own.left, last: own.right } : pair.demand;
    const twins = (own ? [own.grid] : [grid, grid.turned])
      .flatMap((side) =>
        labelsOf(supply).flatMap((rows) => labelsOf(demand).flatMap((columns) => tablesLabelled(side, rows, columns))),
      )
      .filter(
        (twin) => !overlap(areaOfTable(twin), areaOfList(supply)) && !overlap(areaOfTable(twin), areaOfList(demand)),
      );
    const all = [...(own ? [own] : []), ...twins].filter(isHere);
    // With the same towns on both sides, a table also fits turned round. The plain way is the one meant.
    const tables = all.filter(
      (table, k) => all.findIndex((other) => overlap(areaOfTable(other), areaOfTable(table))) === k,
    );
    const rankOf = (table: Table): number => {
      const kind = kindOf(table);
      if (kind === "plan" || (kind !== "TravelTime" && looksLikePlan(table, demand))) return -1;
      return kind === "TravelTime" ? (looksLikePlan(table, demand) ? 0.5 : 2) : kind ? 0 : 1;
    };
    const best = Math.max(0, ...tables.map(rankOf));
    const isOthers = (table: Table): boolean =>
      table !== own && framed.some((area) => overlap(area, areaOfTable(table)));
    return tables
      .filter((table) => rankOf(table) === best && !isOthers(table))
      .map((table): Candidate => {
        const extras = optionalLists(lists, supply, demand);
        const areas: Areas = {
          ...Object.fromEntries(extras.map((list) => [list.kind, areaOfList(list)])),
          ...rulesBeside(supply, demand),
        };
        for (const other of tables.filter((each) => each !== table)) {
          const kind = kindOf(other);
          if (kind && kind !== "plan" && kind !== "other" && kind !== "TravelTime") areas[kind] ??= areaOfTable(other);
        }
        const travel = areaOfTable(table);
        const notes = [
          ...(best === 0
            ? [`${fullAddressOf(travel)} is taken as the travel times, although its caption says otherwise.`]
            : []),
          ...unitWarnings(table, extras),
        ];
        const identity = identityOf(travel, supply, demand);
        return {
          areas: { ...areas, TravelTime: travel, Supply: areaOfList(supply), Demand: areaOfList(demand) },
          notes,
          rank: best,
          identity,
        };
      });
  });
}

function fromRouteLists(grid: Grid, lists: readonly List[]): Candidate[] {
  return routeListsIn(grid).flatMap(({ readings, sources, destinations }) =>
    readings.flatMap(({ TravelTime, ...areas }): Candidate[] => {
      if (!TravelTime) return [];
      const apart = lists.filter((list) => !Object.values(areas).some((area) => overlap(area, areaOfList(list))));
      const listing = (kind: "Supply" | "Demand", labels: readonly string[]): (List | undefined)[] =>
        areas[kind]
          ? [undefined]
          : ofKind(apart, kind).filter((list) => labelsOf(list).some((own) => areAlike(own, labels)));
      return listing("Supply", sources).flatMap((supply) =>
        listing("Demand", destinations).map((demand) => {
          const used = [supply ?? [], demand ?? []].flat();
          const found = [...optionalLists(apart, supply, demand), ...used].map(
            (list) => [list.kind, areaOfList(list)] as const,
          );
          return {
            areas: { ...Object.fromEntries(found), ...areas, TravelTime },
            notes: [],
            rank: 2,
            identity: identityOf(TravelTime, ...used),
          };
        }),
      );
    }),
  );
}

/** For each further input, the list that runs beside the supplies or demands, has their labels, or is one number. */
function optionalLists(lists: readonly List[], supply: List | undefined, demand: List | undefined): List[] {
  const kinds = ["LoadTime", "UnloadTime", "SupplyRule", "DemandRule", "RouteCapacity", "Budget"] as const;
  return kinds.flatMap((kind) => {
    const { per } = INPUTS[kind];
    const main = per === "source" ? supply : per === "destination" ? demand : undefined;
    const all = ofKind(lists, kind);
    const isSameSheet = (list: List): boolean =>
      [supply, demand].some((other) => other?.grid.bounds.sheet === list.grid.bounds.sheet);
    if (main) {
      const beside = all
        .filter(
          (list) => list.grid.isTurned === main.grid.isTurned && list.grid.bounds.sheet === main.grid.bounds.sheet,
        )
        .filter(
          (list) =>
            list.heading.row < main.first &&
            list.first <= main.last &&
            list.last >= main.first &&
            (list.last > list.first || list.heading.row >= main.heading.row - 1),
        )
        .sort((a, b) => Math.abs(a.column - main.column) - Math.abs(b.column - main.column));
      const labelled = all.find((list) =>
        labelsOf(list).some((own) => labelsOf(main).some((labels) => areAlike(own, labels))),
      );
      const [near] = beside;
      const isOwnList =
        near &&
        near === labelled &&
        JSON.stringify(labelsOf(near)[0]) !== JSON.stringify(labelsOf(main)[0]) &&
        near.last - near.first >= main.last - main.first;
      if (near && !isOwnList && (near.last > near.first || Math.abs(near.column - main.column) === 1)) {
        return [{ ...near, first: main.first, last: main.last }];
      }
      if (labelled && labelled.last > labelled.first) return [labelled];
    }
    const single = all.filter(
      (list) => list.first === list.last && list.first <= list.heading.row + 2 && isSameSheet(list),
    );
    return single
      .sort(
        (a, b) =>
          a.first - a.heading.row - (b.first - b.heading.row) || Number(b.grid.isTurned) - Number(a.grid.isTurned),
      )
      .slice(0, 1);
  });
}

/** A Solver model has its signs just before the amounts. */
function rulesBeside(supply: List, demand: List): Areas {
  const signs = (name: InputName, list: List): Areas =>
    range(list.first, list.last).every((row) => parseRule(list.grid.text(row, list.column - 1)))
      ? { [name]: areaOfList({ ...list, column: list.column - 1 }) }
      : {};
  return { ...signs("SupplyRule", supply), ...signs("DemandRule", demand) };
}

function unitWarnings(table: Table, lists: readonly List[]): string[] {
  const unitIn = (text: string): string | undefined =>
    text
      .split(/[^\p{L}']+/u)
      .filter((word) => !/^[sd]$/i.test(word))
      .map(timeUnitOf)
      .find(Boolean);
  const travel = captionsOf(table).map(unitIn).find(Boolean);
  return lists.flatMap(({ grid, heading, kind }) => {
    const own = kind.endsWith("Time") && unitIn(grid.text(heading.row, heading.column));
    return travel && own && own !== travel
      ? [
          `The heading of ${kind} says ${own}, and that of TravelTime says ${travel}. Plain numbers are used as they stand, so convert one of them.`,
        ]
      : [];
  });
}
