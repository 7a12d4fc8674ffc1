import { INPUTS } from "../../../model/inputs/declarations";
import { parseRelation } from "../../../model/inputs/entries";
import { addressOf, overlap, type Area } from "../../area";
import { INPUT_HEADINGS } from "../../vocabulary/input-headings";
import { areaOfList, partFor, sideOf, valuesOf, type ListBlock } from "../blocks/lists";
import { labelSimilarity, shareNumbers, type BlockAxis } from "../blocks/matrices";
import { CELL_KIND } from "../cells/grid";
import { areEqual, rowSums } from "../evidence/arithmetic";
import type { ClassifiedMatrix } from "../evidence/classification";
import { weightOf, WEIGHTS, type Clue } from "../evidence/weights";
import type { BlockInventory } from "../inventory";
import { roleOfTitle } from "../../vocabulary/network-words";
import { isAmount, isInputRole, listRole, matrixRole, roleWithoutFleet } from "../../vocabulary/roles";

const MAX_CHOICES = 4;
/** Labels that agree only in their numbers count as labels that agree in part. */
const SHARE_BY_NUMBER = 0.5;

/** The sources or the destinations of a reading, for which lists are sought. */
export interface ProblemSide {
  readonly axis: BlockAxis;
  /** The places on the other side. */
  readonly others: BlockAxis;
  /** The cells that the reading uses already, with its times or costs first. */
  readonly taken: readonly Area[];
  /** A route list has none. */
  readonly matrix?: ClassifiedMatrix;
  readonly isTransposed?: boolean;
}

/** A list that may belong to one side, with the evidence for that. */
export interface ListMatch {
  readonly list: ListBlock;
  readonly area: Area;
  readonly clues: readonly Clue[];
}

/** The lists that have an entry for each place, with what ties them to those places. */
export function listsFor({ lists, matrices }: BlockInventory, places: ProblemSide): ListMatch[] {
  const { axis, others, matrix, isTransposed } = places;
  // A line of a plan, or of another matrix for the same routes, is no list.
  const isSame = (other: ClassifiedMatrix): boolean =>
    !!matrix && sizeOf(other) === sizeOf(matrix) && other.frame !== matrix.frame;
  const isWhole = ({ area }: ClassifiedMatrix): boolean => area.rows > 1 && area.columns > 1;
  const isAlike = (other: ClassifiedMatrix): boolean =>
    !!matrix && labelSimilarity(other.rows, matrix.rows) > 0 && labelSimilarity(other.columns, matrix.columns) > 0;
  const blocks = matrices.filter((other) => isWhole(other) && isSame(other) && (other.result ?? isAlike(other)));
  const taken = [...places.taken, ...blocks.map(({ area }) => area)];
  return lists.flatMap((whole): ListMatch[] => {
    const isParallel = matrix && whole.grid.isTransposed === isTransposed && whole.grid.sheet === matrix.grid.sheet;
    const isBeside = isParallel && whole.owner === matrix.source;
    const list = isBeside ? whole : partFor(whole, axis, others);
    const area = areaOfList(list);
    const hasLength = list.axis.lines.length === axis.lines.length;
    const share = labelSimilarity(list.axis, axis) || (shareNumbers(list.axis, axis) ? SHARE_BY_NUMBER : 0);
    if (taken.some((other) => overlap(other, area)) || (!hasLength && share === 0)) return [];
    const isBesideSameSize =
      isParallel && hasLength && ((list.owner && sizeOf(list.owner) === sizeOf(matrix)) || list.top === axis.lines[0]);
    const isLabelled = list.axis.labels.length > 0 && axis.labels.length > 0;
    const placement = (): Clue => {
      if (isBeside) return { weight: WEIGHTS.beside, reason: "is next to the table" };
      if (share > 0)
        return { weight: share === 1 ? WEIGHTS.labels : WEIGHTS.likeLabels, reason: "has the table's labels" };
      if (isBesideSameSize)
        return { weight: WEIGHTS.besideSameSize, reason: "is next to another table of the same size" };
      return { weight: isLabelled ? WEIGHTS.otherLabels : 0, reason: "has the right length" };
    };
    // Labels that fit the other side better, or that fit nothing in a list of routes, rule it out.
    if (share === 0 && !isBeside && (!matrix || labelSimilarity(list.axis, others) > 0)) return [];
    const hasOwnTable = list.owner && list.owner.right > list.owner.left && list.owner.bottom > list.owner.top;
    const elsewhere = hasOwnTable ? WEIGHTS.othersList : WEIGHTS.elsewhere;
    return [{ list, area, clues: [placement(), { weight: area.sheet === taken[0].sheet ? 0 : elsewhere }] }];
  });
}

function sizeOf({ top, bottom, left, right }: ClassifiedMatrix["source"]): string {
  return `${bottom - top} x ${right - left}`;
}

/** The likeliest lists of supplies or of demands. Sums of a plan are never among them. */
export function amountsAmong(
  matches: readonly ListMatch[],
  name: "Supply" | "Demand",
  { others, taken }: ProblemSide,
): ListMatch[] {
  // With no other list that could hold the amounts, the trucks are the goods.
  const hasOther = matches.some(
    ({ list }) => list.sums === 0 && [name, "limit", undefined].includes(list.heading.role),
  );
  const asGoods = (list: ListBlock): ListBlock => {
    const { text, role } = list.heading;
    // A bare "Due" or "Ready" may be a quantity too.
    const isAmbiguous = (isInputRole(role) && INPUT_HEADINGS[role].mayHeadAmounts) || /^(due|ready)$/i.test(text);
    const mayBeGoods = !hasOther && isAmbiguous;
    return mayBeGoods ? { ...list, heading: { text, role: roleWithoutFleet(text) } } : list;
  };
  return matches
    .map((match) => ({ ...match, list: asGoods(match.list) }))
    .flatMap(({ list, area, clues }): ListMatch[] => {
      const { heading, owner, sums, grid, axis, top, left } = list;
      const isSums = owner && areEqual(rowSums(sideOf(owner, grid.isTransposed), axis.lines), valuesOf(list));
      const isResult =
        sums === Infinity ||
        sums === others.lines.length ||
        (isSums && heading.role !== name && heading.role !== "limit" && !signsBefore(list));
      const mayBeAmounts =
        heading.role === name || heading.role === "limit" || heading.role === "total" || !heading.role;
      const sign = signsBefore(list) && parseRelation(grid.text(top, left - 1));
      // Without its heading, a list needs numbers for three quarters of the places.
      const isFilled = heading.role === name || 4 * valuesOf(list).filter(Number.isNaN).length <= axis.lines.length;
      // After the sign =, a heading such as Required stands for either side.
      const isEitherSide = sign === "=" && isAmount(heading.role);
      const holdsSigns = grid.kind(top, left) === CELL_KIND.sign;
      // On another sheet than the table's, the sheet's name stands in for a missing heading.
      const sheetName = heading.role || signsBefore(list) || area.sheet === taken[0].sheet ? "" : area.sheet;
      if (namesMoney(sheetName) || grid.isDegrees(top, left)) return [];
      if (isResult || !isFilled || holdsSigns || numbersPlaces(list) || !(mayBeAmounts || isEitherSide)) return [];
      const more: Clue[] = [];
      const headed = `is headed "${heading.text}"`;
      if (heading.role === name) more.push({ weight: WEIGHTS.heading, reason: headed });
      if (roleOfTitle(sheetName) === name)
        more.push({ weight: WEIGHTS.sheetName, reason: `is on the sheet ${sheetName}` });
      if (heading.role === "limit") more.push({ weight: WEIGHTS.hint, reason: headed });
      const unlikelySign = name === "Supply" ? ">=" : "<=";
      if (sign && sign !== unlikelySign) more.push({ weight: WEIGHTS.hint, reason: `follows the signs ${sign}` });
      if (isSums && !sign) more.push({ weight: WEIGHTS.likeSums });
      return [{ list, area, clues: [...more, ...clues] }];
    })
    .sort((a, b) => weightOf(b.clues) - weightOf(a.clues))
    .filter(({ area }, k, all) => k < 4 * MAX_CHOICES && all.findIndex((other) => overlap(other.area, area)) === k)
    .slice(0, MAX_CHOICES);
}

function namesMoney(sheet: string): boolean {
  const role = matrixRole(sheet);
  return isInputRole(role) && INPUTS[role].dimension.startsWith("money") && !isAmount(listRole(sheet));
}

/** Whether a list only numbers the places: it has no heading of amounts, opens its rows, and counts or rises. */
function numbersPlaces(list: ListBlock): boolean {
  const { grid, axis, left, heading, owner } = list;
  const hasEntries = (column: number): boolean => axis.lines.some((row) => grid.isEntry(row, column));
  if (heading.role || hasEntries(left - 1)) return false;
  const values = valuesOf(list);
  const isCounting = values.length > (values[0] <= 1 ? 1 : 2) && values.every((value, k) => value === values[0] + k);
  const isRising =
    values.length > 2 && values.every((value, k) => Number.isInteger(value) && !(value <= values[k - 1]));
  const isUnlabelled = !axis.lines.some((row) => grid.isWord(row, left - 1));
  if (owner && left < sideOf(owner, grid.isTransposed).left) return isCounting || (isRising && isUnlabelled);
  return isCounting && (hasEntries(left + 1) || (isUnlabelled && !owner));
}

/** A Solver sheet has its signs just before the amounts. */
export function signsBefore({ grid, axis, left }: ListBlock): boolean {
  return axis.lines.every((row) => parseRelation(grid.text(row, left - 1)));
}

export function describeMatch(name: string, { area, clues }: Pick<ListMatch, "area" | "clues">): string {
  return `The ${name} in ${addressOf(area)} ${clues.flatMap(({ reason }) => reason ?? []).join(" and ")}.`;
}
