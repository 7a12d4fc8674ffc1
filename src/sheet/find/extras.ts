import { INPUTS, parseRule, type InputName } from "../../model/inputs";
import { timeUnitOf } from "../read/numeral";
import type { Areas } from "../setup";
import { range } from "./grid";
import { areAlike, areaOfList, labelsOf, ofKind, type List } from "./lists";
import { captionsOf, type Table } from "./tables";

const OPTIONAL = ["LoadTime", "UnloadTime", "SupplyRule", "DemandRule", "RouteCapacity", "Budget"] as const;

/** For each further input, the list that runs beside the supplies or demands, has their labels, or is one number. */
export function optionalLists(lists: readonly List[], supply: List | undefined, demand: List | undefined): List[] {
  const isSameSheet = (list: List): boolean => [supply, demand].some((main) => main && sheetOf(main) === sheetOf(list));
  const distance = ({ first, heading, grid }: List): number => first - heading.row - (grid.isTurned ? 0.5 : 0);
  return OPTIONAL.flatMap((kind) => {
    const { per } = INPUTS[kind];
    const main = per === "source" ? supply : per === "destination" ? demand : undefined;
    const all = ofKind(lists, kind);
    const singles = all.filter((list) => isSingle(list) && distance(list) <= 2 && isSameSheet(list));
    const single = singles.sort((a, b) => distance(a) - distance(b)).map((list) => ({ ...list, last: list.first }));
    return (main && companionOf(main, all)) ?? single.slice(0, 1);
  });
}

function sheetOf({ grid }: List): string {
  return grid.bounds.sheet;
}

function isSingle({ grid, first, last, column }: List): boolean {
  return range(first + 1, last).every((row) => grid.text(row, column) === "");
}

function companionOf(main: List, lists: readonly List[]): List | undefined {
  const gap = (list: List): number => Math.abs(list.column - main.column);
  const [beside] = lists
    .filter((list) => list.grid.isTurned === main.grid.isTurned && sheetOf(list) === sheetOf(main))
    .filter((list) => list.heading.row < main.first && list.first <= main.last && list.last >= main.first)
    .filter((list) => !isSingle(list) || gap(list) === 1)
    .map((list) => ({ ...list, first: main.first, last: main.last }))
    .sort((a, b) => gap(a) - gap(b));
  if (beside && String(labelsOf(beside)) === String(labelsOf(main))) return beside;
  const hasLabels = (list: List): boolean =>
    labelsOf(list).some((own) => labelsOf(main).some((labels) => areAlike(own, labels)));
  return lists.find((list) => !isSingle(list) && hasLabels(list)) ?? beside;
}

/** A Solver model has its signs just before the amounts. */
export function rulesBeside(supply: List, demand: List): Areas {
  const signs = (name: InputName, list: List): Areas =>
    range(list.first, list.last).every((row) => parseRule(list.grid.text(row, list.column - 1)))
      ? { [name]: areaOfList({ ...list, column: list.column - 1 }) }
      : {};
  return { ...signs("SupplyRule", supply), ...signs("DemandRule", demand) };
}

export function unitWarnings(table: Table, lists: readonly List[]): string[] {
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
