// Recognises products and hubs where no whole network could be read, and places that have no distances.
// Each function gives a message that says what is missing, since a plain reading would prove the wrong thing.

import { listed } from "../../../model/format";
import { largest } from "../../../model/numbers";
import { cellCount, fullAddressOf } from "../../area";
import { columnsOf, labelsLeftOf, rowsOf } from "../blocks/frames";
import { valuesOf } from "../blocks/lists";
import { labelSimilarity, type BlockAxis } from "../blocks/matrices";
import type { RouteList } from "../blocks/route-lists";
import { signsBefore, type ListMatch } from "../candidates/amounts";
import type { ClassifiedMatrix } from "../evidence/classification";
import type { BlockInventory } from "../inventory";
import { normalised } from "../../vocabulary/patterns";
import { isAmount, listRole, namesProduct } from "../../vocabulary/roles";

const BY_PRODUCT = "Add the supply and the demand of each product, under headings that name it.";

/** Prices and profits stand in many a model of what to make, where the numbers around them are no amounts. */
export function productMixRefusal(
  { area, caption }: ClassifiedMatrix,
  amounts: readonly (ListMatch | undefined)[],
): string | undefined {
  const isHeaded = amounts.every((match) => !match || isAmount(match.list.heading.role) || signsBefore(match.list));
  return caption?.role === "UnitRevenue" && !isHeaded
    ? `${fullAddressOf(area)} goes with "${caption.text}", but has no Supply and Demand beside it. If it holds what each route earns, head the amounts so.`
    : undefined;
}

export function productColumnRefusal(list: RouteList): string | undefined {
  const { grid, header, from, to } = list;
  const column = columnsOf(list).find(
    (each) =>
      each !== from &&
      each !== to &&
      namesProduct(grid.text(header, each)) &&
      grid.isWord(list.top, each) &&
      rowsOf(list).some((row) => grid.text(row, each) !== grid.text(list.top, each)),
  );
  return column === undefined
    ? undefined
    : `${fullAddressOf(grid.area(list.top, column, rowsOf(list).length))} lists several products. ${BY_PRODUCT}`;
}

/** One table under another, with the same sources in each and the product's name to their left. */
export function stackedProductsRefusal({ source, rows, area }: ClassifiedMatrix): string | undefined {
  const [labels] = labelsLeftOf(source, rows.lines);
  const count = new Set(labels?.keys).size;
  const repeats =
    count > 1 && rows.lines.length > count && labels.keys.every((key, k) => key === labels.keys[k % count]);
  if (!repeats) return undefined;
  const names = [...new Set(rows.lines.map((row) => source.grid.text(row, labels.column - 1)).filter(Boolean))];
  return names.length > 1 ? `${fullAddressOf(area)} has a part for each of ${listed(names)}. ${BY_PRODUCT}` : undefined;
}

/** Hubs show as two tables, one into them and one out, or as places on both sides that have no amount. */
export function hubRefusal(
  { matrices }: BlockInventory,
  matrix: ClassifiedMatrix,
  amounts: readonly (ListMatch | undefined)[],
): string | undefined {
  const namesIn = ({ source, rows }: ClassifiedMatrix, isWanted: (key: string) => boolean): string[] => {
    const [labels] = labelsLeftOf(source, rows.lines);
    return rows.lines.flatMap((row, k) =>
      labels && isWanted(labels.keys[k]) ? source.grid.text(row, labels.column) : [],
    );
  };
  const refusal = (names: readonly string[], where: string): string | undefined =>
    names.length > 0
      ? `${where} goods pass through ${listed(names)}. The tables need captions that say the same, such as Cost, the first places a Supply, and the last a Demand.`
      : undefined;
  const isNamed = ({ lines, labels }: BlockAxis): boolean =>
    lines.length > 1 &&
    labels.length > 0 &&
    new Set(labels[0]).size === lines.length &&
    labels[0].every((key) => /\p{L}/u.test(key));
  const leadsInto = (a: ClassifiedMatrix, b: ClassifiedMatrix): boolean =>
    [a.rows, a.columns, b.columns].every(isNamed) &&
    !a.result &&
    !b.result &&
    labelSimilarity(a.columns, b.rows) === 1 &&
    [
      [a.rows, a.columns],
      [a.rows, b.columns],
      [b.rows, b.columns],
    ].every(([one, other]) => labelSimilarity(one, other) === 0);
  const next = matrices.find((other) => leadsInto(matrix, other) || leadsInto(other, matrix));
  if (next) {
    const inbound = leadsInto(matrix, next) ? matrix : next;
    const outbound = inbound === matrix ? next : matrix;
    return refusal(
      namesIn(outbound, () => true),
      `In ${fullAddressOf(inbound.area)} and ${fullAddressOf(outbound.area)},`,
    );
  }

  // A table of the distances between all towns also has places without an amount, but few of its routes are closed.
  const most = largest(matrix.numbers);
  const closed = matrix.numbers.filter((value) => value === 0 || value === most).length;
  const isAllTowns = labelSimilarity(matrix.rows, matrix.columns) === 1 && 2 * closed <= matrix.numbers.length;
  if (![matrix.rows, matrix.columns].every(isNamed) || isAllTowns) return undefined;
  const ends = new Set(matrix.columns.labels[0]);
  const hasAmount = (key: string): boolean =>
    amounts.some(
      (match) =>
        match &&
        valuesOf(match.list).some((value, k) => value > 0 && match.list.axis.labels.some((keys) => keys[k] === key)),
    );
  const isUnlabelled = amounts.length === 0 || amounts.some((match) => !match || match.list.axis.labels.length === 0);
  return isUnlabelled
    ? undefined
    : refusal(
        namesIn(matrix, (key) => ends.has(key) && !hasAmount(key)),
        `In ${fullAddressOf(matrix.area)},`,
      );
}

/** X and Y may be degrees, metres or no unit at all, so no distance follows from them. */
export function planeRefusal({ frames }: BlockInventory, sheets: readonly string[]): string | undefined {
  const isAxis = (text: string, letter: string): boolean =>
    new RegExp(`^${letter}( ?coord\\S*)?$|^coord\\S* ${letter}$`).test(normalised(text));
  for (const frame of frames.filter(({ grid }) => sheets.includes(grid.sheet))) {
    const { grid, top } = frame;
    for (const row of [top - 1, top]) {
      const column = columnsOf(frame).find(
        (at) => isAxis(grid.text(row, at), "x") && isAxis(grid.text(row, at + 1), "y"),
      );
      const hasDemand = columnsOf(frame).some((at) => listRole(grid.text(row, at)) === "Demand");
      if (column === undefined || !hasDemand) continue;
      return (
        `${fullAddressOf(grid.area(row, column, 1, 2))} gives the places as X and Y, which does not say how far apart they are. ` +
        "If they are degrees, head them Lon and Lat, and add a Speed. Otherwise add a square table of the times between all places."
      );
    }
  }
  return undefined;
}

/** Tables of capacities and of fixed costs for the same places, with no routes of their shape, are for sizes of sites. */
export function siteSizesRefusal({ matrices }: BlockInventory, lead: ClassifiedMatrix): string | undefined {
  const tables = matrices.filter(({ area, result }) => !result && area.rows > 1 && area.columns > 1);
  const sharesPlaces = (a: ClassifiedMatrix, b: ClassifiedMatrix): boolean =>
    [a.rows, a.columns].some((own) => [b.rows, b.columns].some((other) => labelSimilarity(own, other) === 1));
  for (const costs of tables.filter((table) => table.caption?.role === "RouteCost" && sharesPlaces(table, lead))) {
    const related = tables.filter((other) => other.frame !== costs.frame && sharesPlaces(other, costs));
    const alike = related.filter(({ area }) => cellCount(area) === cellCount(costs.area));
    const areCapacities = alike.length > 0 && alike.every(({ caption }) => caption?.role === "RouteCapacity");
    if (areCapacities && related.length > alike.length)
      return (
        `${fullAddressOf(alike[0].area)} and ${fullAddressOf(costs.area)} give each site several sizes, and the planner takes one capacity and one fixed cost for a site. ` +
        "Keep one size, or give each size a row of its own, as in Leeds small and Leeds large. Both may then open."
      );
  }
  return undefined;
}
