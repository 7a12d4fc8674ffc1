// Decides whether places at both ends of the routes pass goods on, or are two places of one name.

import { largest } from "../../../model/numbers";
import { fullAddressOf, overlap, type Area } from "../../area";
import type { CandidateReading } from "../candidates/ranking";
import { weightOf, WEIGHTS } from "../evidence/weights";
import { areasAt, sharedPart } from "./labels";
import { isSquare, type RouteStage, type StagedNetwork } from "./stages";
import { positiveIn, signedAmountsIn } from "./place-inputs";
import { placesIn, type NumberLine } from "./number-lines";
import type { RouteChoice } from "./route-choices";
import { forEachRoute, type RouteTable } from "./route-tables";

/** The numbers of a table, without those from a place to itself. */
function numbersBetweenPlaces(table: RouteTable): number[] {
  const numbers: number[] = [];
  forEachRoute(table, (first, second, value) => first !== second && numbers.push(value));
  return numbers;
}

/** A table of all towns has a road between most of them. A network's has blanks, zeros or one huge number instead. */
function isOfAllTowns(table: RouteTable): boolean {
  const numbers = numbersBetweenPlaces(table);
  const most = largest(numbers);
  const count = new Set([...table.places[0], ...table.places[1]]).size;
  const open = numbers.filter((value) => value !== 0 && value !== most).length;
  return 2 * open >= count * (count - 1) - count;
}

/** The keys of the hubs. `plain` are the readings without hubs, which stand wherever they explain the same cells. */
export function hubsOf(
  network: StagedNetwork,
  lines: readonly NumberLine[],
  plain: readonly CandidateReading[],
): Set<string> {
  const { stages, senders, receivers } = network;
  const both = [...senders].filter((key) => receivers.has(key));
  if (both.length === 0 || signedAmountsIn(lines, network).length > 0) return new Set(both);
  const tables = stages.flatMap((stage) => stage.tables);
  const [supplies, demands] = ["Supply", "Demand"].map((role) => lines.filter((line) => line.role === role));
  const [supplied, demanding] = [supplies, demands].map((some) => new Set(some.flatMap(placesIn)));
  const withAmount = new Set([...supplies, ...demands].flatMap(positiveIn));
  const passesOn = (key: string): boolean => !withAmount.has(key) || !supplied.has(key) || !demanding.has(key);
  if (stages.length > 1) return new Set(both);

  const [first] = tables;
  const isOwn = ({ lead }: CandidateReading): boolean => tables.some(({ area }) => overlap(area, lead));
  const isHeaded = ({ amounts }: CandidateReading): boolean =>
    amounts.every(({ clues }) => weightOf(clues) > WEIGHTS.heading);
  const isBesidePlain = isSquare(first) && plain.some((each) => !isOwn(each) && isHeaded(each));
  const own = plain.filter(isOwn);
  const isRead = first.list ? own.some(({ isOfAllPlaces }) => isOfAllPlaces) : own.length > 0 && isOfAllTowns(first);
  const isNumbered = !first.list && !isSquare(first) && first.places.every((keys) => keys.has("1"));
  const isOneList = supplies.some(({ places }) =>
    demands.some(
      (line) =>
        line.places.grid === places.grid &&
        line.places.column === places.column &&
        line.places.rows[0] === places.rows[0],
    ),
  );
  const hasStart = both.length < senders.size;
  const hasHubs = (both.some(passesOn) && (hasStart || supplies.length > 0)) || (isOneList && hasStart);
  return new Set(hasHubs && !isBesidePlain && !isRead && !isNumbered ? both : []);
}

/** Beside the tables into and out of the hubs, a square table of just the hubs leads from one to another. */
export function withStageBetweenHubs(
  network: StagedNetwork,
  hubs: ReadonlySet<string>,
  groups: readonly (readonly RouteStage[])[],
): StagedNetwork {
  const isOfHubs = ([table]: RouteStage): boolean =>
    isSquare(table) &&
    !table.list === !network.stages[0].tables[0].list &&
    table.places[0].size <= hubs.size &&
    sharedPart(table.places[0], hubs) === 1;
  const tables = network.stages.length > 1 ? groups.flat().find(isOfHubs) : undefined;
  return tables ? { ...network, stages: [...network.stages, { tables, isTurned: false }] } : network;
}

/** Cells that name the hubs. In a list of routes, the whole column of starts stands for them. */
export function hubCellsOf(hubs: ReadonlySet<string>, { leads, areas }: RouteChoice): readonly Area[] {
  if (hubs.size === 0) return [];
  if (areas.RouteFrom && leads.every(({ list }) => list)) return areas.RouteFrom;
  const missing = new Set(hubs);
  return [0, 1]
    .flatMap((end) => leads.map(({ ends }) => ends[end]))
    .flatMap(({ grid, column, rows, keys }) =>
      areasAt(
        grid,
        column,
        rows.filter((_, k) => missing.delete(keys[k])),
      ),
    );
}

/** Many analysts write 0 where there is no route, and the planner would send everything that way. */
export function zerosRefusal(hubs: ReadonlySet<string>, { leads, areas }: RouteChoice): string | undefined {
  const hasManyZeros = (table: RouteTable): boolean => {
    if (table.list || sharedPart(...table.places) === 0) return false;
    const numbers = numbersBetweenPlaces(table);
    return 5 * numbers.filter((value) => value === 0).length > numbers.length;
  };
  const table = hubs.size > 0 && !areas.RouteCapacity ? leads.find(hasManyZeros) : undefined;
  return (
    table &&
    `${fullAddressOf(table.area)} leads through hubs and has 0 for many routes, which would make them free. ` +
      'Enter "-" where there is no route. If they are free, name the ranges yourself, with Hubs.'
  );
}
