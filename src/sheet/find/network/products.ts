// Tells from the supplies and the demands whether there are several products, and which.

import { normalised } from "../../vocabulary/patterns";
import { mentions, namesPeriodOrCase, numbersProducts, subjectOf } from "../../vocabulary/network-words";
import { namesProduct } from "../../vocabulary/roles";
import { targetAt, type Target } from "../../target";
import { areaOfLabels, hasRepeats, nameLineAt, namesOf, type NameLine } from "./labels";
import { placesIn, type NumberLine } from "./number-lines";
import type { RouteTable } from "./route-tables";

/** Where a line's `titles` have the name of its sheet. */
const SHEET_TITLE = 4;

export interface FoundProducts {
  readonly names: readonly string[];
  readonly target: Target;
}

interface ProductNames {
  readonly names: readonly string[];
  /** A word such as "Product" says what they are. */
  readonly isStated: boolean;
  readonly labels?: readonly NameLine[];
}

/** The column of a long list that names each row's product. */
function productLabelsOf({ places }: NumberLine): NameLine | undefined {
  const { grid, column, rows, keys } = places;
  // Where each place comes once, a column of numbers tells no rows apart.
  const isNumbered = (at: number): boolean => numbersProducts(grid.text(rows[0] - 1, at)) && hasRepeats(places);
  const beside = [-1, 1, -2, 2]
    .filter((step) => grid.isWord(rows[0], column + step) || isNumbered(column + step))
    .map((step) => nameLineAt(grid, column + step, rows));
  const tellsRowsApart = (labels: NameLine): boolean =>
    !hasRepeats({ ...labels, keys: keys.map((key, k) => key && `${key}\n${labels.keys[k]}`) });
  return beside.find(isHeadedAsProducts) ?? (hasRepeats(places) ? beside.find(tellsRowsApart) : undefined);
}

function isHeadedAsProducts({ grid, column, rows }: NameLine): boolean {
  return namesProduct(grid.text(rows[0] - 1, column));
}

function distinct(names: readonly string[]): string[] {
  return [...new Map(names.map((name) => [normalised(name), name])).values()];
}

function namesInLabels(labels: readonly NameLine[]): ProductNames | undefined {
  const names = distinct(labels.flatMap(namesOf));
  const isStated = labels.some(isHeadedAsProducts) || names.every(namesProduct);
  return names.length > 1 && (isStated || !names.some(namesPeriodOrCase)) ? { names, isStated, labels } : undefined;
}

/** The names by which the titles of several lines for the same places differ. */
function namesInTitles(lines: readonly NumberLine[]): ProductNames | undefined {
  const entries = lines.flatMap((line) => [...new Set(placesIn(line))]);
  if (new Set(entries).size === entries.length) return undefined;
  for (let level = 0; level <= SHEET_TITLE; level++) {
    const subjects = lines.map(({ titles }) => subjectOf(titles[level])).filter((subject) => subject.length > 0);
    const isShared = (word: string): boolean =>
      !namesProduct(word) && subjects.every((subject) => subject.includes(word));
    const names = distinct(subjects.map((subject) => subject.filter((word) => !isShared(word)).join(" ")));
    if (names.length < 2 || names.includes("")) continue;
    const isStated = names.every(namesProduct) || lines.every(({ titles }) => titles.slice(1, -1).some(namesProduct));
    const isPeriodic = lines.some(({ titles }) => namesPeriodOrCase(titles[level].replace(/\(.*\)| per .*/, "")));
    // Sheets are more often cases than products, and the same amounts twice go with two ways to deliver them.
    const mayBeCases =
      isPeriodic || level === SHEET_TITLE || new Set(lines.map(({ values }) => String(values))).size === 1;
    const areNames = !mayBeCases && names.every((name) => /\p{L}/u.test(name));
    return names.every(namesProduct) || areNames ? { names, isStated } : undefined;
  }
  return undefined;
}

function namesAlong(lines: readonly NumberLine[]): ProductNames | undefined {
  return namesInLabels(lines.flatMap((line) => productLabelsOf(line) ?? [])) ?? namesInTitles(lines);
}

/** Whether a line's numbers are each for one of the products. */
export function isByProduct(line: NumberLine, names: readonly string[]): boolean {
  const labels = productLabelsOf(line);
  return [...line.titles, ...(labels ? namesOf(labels) : [])].some((text) => productIn(text, names) !== undefined);
}

/** The same, by its own heading or labels and not by the titles around it. */
export function isHeadedByProduct(line: NumberLine, names: readonly string[]): boolean {
  return isByProduct({ ...line, titles: line.titles.slice(0, 1) }, names);
}

export function productIn(text: string, names: readonly string[]): string | undefined {
  return names.find((name) => mentions(text, name));
}

/** Names count as products where the sheet says so, or where both the supplies and the demands go by them. */
export function productsAmong(
  supplies: readonly NumberLine[],
  demands: readonly NumberLine[],
  tables: readonly RouteTable[],
): FoundProducts | undefined {
  const ofRoutes = namesInLabels(tables.flatMap(({ products }) => products ?? []));
  const found = [namesAlong(demands), namesAlong(supplies), ofRoutes].filter((each) => each !== undefined);
  const [first] = found;
  if (found.length === 0) return undefined;
  const agreeing = found.filter(({ names }) => names.some((name) => productIn(name, first.names)));
  const isStated = agreeing.some((each) => each.isStated);
  const isOnBothSides = [supplies, demands].every((lines) =>
    lines.some((line) => isHeadedByProduct(line, first.names)),
  );
  if (!isStated && !isOnBothSides && agreeing.length < 2) return undefined;
  const names = distinct(agreeing.flatMap((each) => each.names));
  const labels = agreeing.find((each) => each.labels && each.names.length === names.length)?.labels;
  const cells = labels && targetAt(labels.map(areaOfLabels));
  return { names, target: cells ?? { list: names } };
}
