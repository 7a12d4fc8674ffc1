import { fullAddressOf, overlap, type Area } from "../area";
import type { Areas } from "../setup";
import { optionalLists, rulesBeside, unitWarnings } from "./extras";
import { range, type Grid } from "./grid";
import { areAlike, areaOfList, labelsOf, listsIn, ofKind, type List } from "./lists";
import { routeListsIn } from "./route-lists";
import { kindOf, looksLikePlan, tableBetween, tablesLabelled, unheadedLists, type Table } from "./tables";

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

function areaOfTable({ grid, top, bottom, left, right }: Table): Area {
  return grid.area(top, left, bottom - top + 1, right - left + 1);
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
