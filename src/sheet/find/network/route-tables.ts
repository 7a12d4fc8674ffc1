// The tables and the columns of lists that hold a number for each route, with the places at their two ends.

import { overlap, type Area } from "../../area";
import { keyOf } from "../../cell";
import { roleBesidePlaces, roleOfTitle, subjectOf } from "../../vocabulary/network-words";
import { isAmount, listRole, matrixRole, namesProduct, type MatrixRole } from "../../vocabulary/roles";
import {
  areaOfFrame,
  columnsOf,
  labelColumnAfter,
  labelsLeftOf,
  rowsOf,
  transposed,
  type Frame,
} from "../blocks/frames";
import type { RouteList } from "../blocks/route-lists";
import { numberColumnsOf } from "../candidates/from-route-lists";
import { range } from "../cells/grid";
import type { ClassifiedMatrix } from "../evidence/classification";
import { weightOf } from "../evidence/weights";
import type { BlockInventory } from "../inventory";
import { hasRepeats, nameLineAt, sharedPart, titlesAt, type NameLine } from "./labels";

/** Only the first tables of a workbook are joined, so that pairing them stays quick. */
const MAX_TABLES = 80;

export interface RouteTable {
  readonly area: Area;
  /** The labels of its rows and of its columns, or a list's two columns of places. */
  readonly ends: readonly [NameLine, NameLine];
  readonly places: readonly [ReadonlySet<string>, ReadonlySet<string>];
  readonly caption?: { readonly text: string; readonly role: MatrixRole };
  /** The texts that may name its product. */
  readonly titles: readonly string[];
  /** Where each row or column has a product of its own. */
  readonly products?: NameLine;
  /** The list that it is a column of. */
  readonly list?: RouteList;
  /** It may be a plan, or other numbers are worked out from it. */
  readonly isDoubtful: boolean;
}

export function routeTablesIn(inventory: BlockInventory): RouteTable[] {
  const matrices = inventory.matrices.filter(({ result }) => !result).slice(0, MAX_TABLES);
  const tables = matrices.flatMap((matrix) => tableOf(matrix) ?? []);
  const whole = tables.filter(({ area }, k) => tables.findIndex((other) => overlap(other.area, area)) === k);
  const hasMargins = ({ area }: RouteTable): boolean =>
    inventory.lists.some(
      (list) =>
        list.owner &&
        isAmount(list.heading.role) &&
        overlap(areaOfFrame(list.owner), area) &&
        !overlap(areaOfFrame(list), area),
    );
  const amounts = whole.filter(
    (table) => !table.caption && table.titles.some((title) => isAmount(roleOfTitle(title))) && !hasMargins(table),
  );
  // What a table of supplies and one of demands have in common are the products.
  const isOfProducts = (places: ReadonlySet<string>): boolean =>
    [...places].every(namesProduct) ||
    ["Supply", "Demand"].every((role) =>
      amounts.some(
        (table) =>
          table.titles.some((title) => roleOfTitle(title) === role) &&
          table.places.some((other) => sharedPart(other, places) === 1),
      ),
    );
  return [
    ...whole.filter((table) => !amounts.includes(table) && !table.places.some(isOfProducts)),
    ...inventory.routeLists.flatMap((list) => columnsOfList(inventory, list)),
  ];
}

function tableOf(matrix: ClassifiedMatrix): RouteTable | undefined {
  const turned = { ...transposed(matrix), frame: transposed(matrix.frame) };
  const [labelColumn, labelRow] = [matrix, turned].map(labelColumnOf);
  if (labelColumn === undefined || labelRow === undefined) return undefined;
  const wide = transposed(withoutAmounts(widened(transposed(matrix), labelRow, labelColumn), labelRow));
  const body = withoutAmounts(widened(wide, labelColumn, labelRow), labelColumn);
  const rows = axisAt(body, labelColumn, labelRow);
  const columns = axisAt(transposed(body), labelRow, labelColumn);
  // A list's columns are headed by what they hold, where a table's are headed by places.
  const areHeadings = ({ keys }: NameLine): boolean =>
    keys.some((key) => listRole(key)) && keys.every((key) => listRole(key) ?? matrixRole(key));
  if (areHeadings(rows.places) || areHeadings(columns.places)) return undefined;
  const outerColumn = Math.min(rows.places.column, rows.products?.column ?? Infinity);
  return {
    area: areaOfFrame(body),
    ends: [rows.places, columns.places],
    places: [keySet(rows.places), keySet(columns.places)],
    caption: matrix.caption,
    titles: titlesAt(matrix.grid, labelRow, outerColumn),
    products: rows.products ?? columns.products,
    isDoubtful: weightOf(matrix.clues) < 0,
  };
}

function keySet({ keys }: NameLine): Set<string> {
  return new Set(keys.filter(Boolean));
}

/** Numbers that name the rows stand at the edge of the frame. */
function labelColumnOf(side: Frame & { readonly frame: Frame }): number | undefined {
  const words = labelsLeftOf(side, rowsOf(side)).at(0)?.column;
  const isNumbered = side.frame.left < side.left && (words === undefined || words < side.frame.left - 1);
  if (isNumbered) return side.frame.left;
  return words ?? (side.grid.isTransposed ? undefined : labelColumnAfter(side));
}

/** Where most routes are blank, the numbers are found in pieces. The labels show how far the table reaches. */
function widened(body: Frame, labelColumn: number, labelRow: number): Frame {
  const { grid } = body;
  const own = new Set(rowsOf(body).map((row) => keyOf(grid.text(row, labelColumn))));
  const isPlace = (row: number): boolean => {
    const text = grid.text(row, labelColumn);
    const isNew = text !== "" && !own.has(keyOf(text)) && !listRole(text) && !listRole(grid.text(row, labelColumn - 1));
    return isNew && !columnsOf(body).some((column) => grid.isWord(row, column));
  };
  let { top, bottom } = body;
  while (top > labelRow + 1 && isPlace(top - 1)) top--;
  while (isPlace(bottom + 1)) bottom++;
  return { ...body, top, bottom };
}

/** Amounts are found as a part of the table where they outnumber the places, or where one heading spans several. */
function withoutAmounts(body: Frame, labelColumn: number): Frame {
  const { grid } = body;
  const spanned = rowsOf(body).find((row) => row > body.top && isAmount(roleOfTitle(grid.text(row, labelColumn - 1))));
  const isPlace = (row: number): boolean => !isAmount(roleBesidePlaces(grid.text(row, labelColumn)));
  const bottom = spanned ? spanned - 1 : (rowsOf(body).findLast(isPlace) ?? body.bottom);
  // One last row such as "Hull Supply Depot" is a place.
  const mayBePlace = bottom === body.bottom - 1 && subjectOf(grid.text(body.bottom, labelColumn)).length > 0;
  return mayBePlace ? body : { ...body, bottom };
}

/** With a row for each place and product, there are two columns of labels. The inner one repeats. */
function axisAt(body: Frame, labelColumn: number, labelRow: number): { places: NameLine; products?: NameLine } {
  const { grid } = body;
  const inner = nameLineAt(grid, labelColumn, rowsOf(body));
  const outer = nameLineAt(grid, labelColumn - 1, rowsOf(body));
  if (!hasRepeats(inner) || !grid.isWord(body.top, outer.column) || keySet(outer).size < 2) return { places: inner };
  const isHeaded = ({ column, keys }: NameLine): boolean =>
    namesProduct(grid.text(labelRow, column)) || keys.every(namesProduct);
  // The products come again in the rows of demands, where the sources do not.
  const below = range(body.bottom + 1, body.bottom + 3).flatMap((row) =>
    [outer, inner].map(({ column }) => keyOf(grid.text(row, column))),
  );
  const isRepeatedBelow = ({ keys }: NameLine): boolean => below.some((text) => text.split(" ").includes(keys[0]));
  const isOuter = isHeaded(outer) || (!isHeaded(inner) && isRepeatedBelow(outer));
  return isOuter ? { places: inner, products: outer } : { places: outer, products: inner };
}

function columnsOfList(inventory: BlockInventory, list: RouteList): RouteTable[] {
  const { grid, header, from, to, left } = list;
  if ([from, to].some((column) => namesProduct(grid.text(header, column)))) return [];
  const rows = rowsOf(list);
  const ends = [nameLineAt(grid, from, rows), nameLineAt(grid, to, rows)] as const;
  const places = [keySet(ends[0]), keySet(ends[1])] as const;
  const products = columnsOf(list)
    .filter((column) => column !== from && column !== to && namesProduct(grid.text(header, column)))
    .map((column) => nameLineAt(grid, column, rows))
    .find((labels) => grid.isWord(list.top, labels.column) && keySet(labels).size > 1);
  return numberColumnsOf(inventory, list, true).map(({ area, text, role }) => ({
    area,
    ends,
    places,
    caption: role && { text, role: role as MatrixRole },
    titles: [text, ...titlesAt(grid, header, left).slice(1)],
    products,
    list,
    isDoubtful: false,
  }));
}

/** Calls back for each route that has a number, with the keys of its two ends. */
export function forEachRoute(
  { ends, list, area }: RouteTable,
  visit: (first: string, second: string, value: number) => void,
): void {
  const [{ grid, rows, keys }, across] = ends;
  const offer = (first: string, second: string, row: number, column: number): void => {
    if (grid.isNumber(row, column)) visit(first, second, grid.number(row, column));
  };
  rows.forEach((row, i) => {
    if (list) offer(keys[i], across.keys[i], row, area.column);
    else across.rows.forEach((column, j) => offer(keys[i], across.keys[j], row, column));
  });
}
