import { addressOf, cellCount, overlap, type Area } from "../area";
import { isAmount } from "./blocks/columns";
import { areaOfFrame } from "./blocks/frames";
import { sideOf, type List } from "./blocks/lists";
import { axisOf, type Axis, type Matrix } from "./blocks/matrices";
import { holds, isProductOf, isSparse, numbersOf, rowSums } from "./evidence/arithmetic";
import { ingredientsOf, productsOn } from "./evidence/formulas";
import { captionOf, type Caption } from "./evidence/headings";
import { namesFor } from "./evidence/names";
import { KIND } from "./grid";
import { WEIGHTS, type Clue } from "./rank";
import type { Survey } from "./survey";
import { matrixRole } from "./words";

/** A matrix, with what the evidence says about it. */
export interface Judged extends Matrix {
  readonly area: Area;
  readonly source: Matrix;
  readonly rows: Axis;
  readonly columns: Axis;
  readonly numbers: Float64Array;
  readonly caption?: Caption;
  /** Set where it is no data, in words that complete "B2:D4 is …". */
  readonly result?: string;
  /** A SUMPRODUCT multiplies it by a plan. */
  readonly isWeight: boolean;
  /** For and against its being the times or costs. */
  readonly clues: readonly Clue[];
}

export const PLAN = "an old plan";
const PRODUCTS = "costs times quantities";
const MAX_TWINS = 12;

/** Tells data from results. Plans come first, since the other results are worked out from them. */
export function judged(survey: Survey, matrices: readonly Matrix[], lists: readonly List[]): Judged[] {
  const products = survey.grids.flatMap(({ sheet }) => productsOn(survey, sheet));
  const plain = matrices.map((matrix): Judged => {
    const area = areaOfFrame(matrix);
    const [rows, columns] = [false, true]
      .map((isTurned) => sideOf(matrix, isTurned))
      .map((side) => axisOf(side, side.frame));
    const [named] = namesFor(survey, area).flatMap(captionIn);
    const caption = captionOf(survey, area) ?? named;
    const isWeight = products.some(({ factors }) => factors.some((factor) => overlap(factor, area)));
    return { ...matrix, source: matrix, area, rows, columns, numbers: numbersOf(matrix), caption, isWeight, clues: [] };
  });
  const twinsIn = (all: readonly Judged[], { frame, area }: Judged): Judged[] =>
    all
      .filter(
        (other) =>
          other.frame !== frame &&
          other.area.sheet === area.sheet &&
          other.area.rows === area.rows &&
          other.area.columns === area.columns,
      )
      .slice(0, MAX_TWINS);
  const summed = lists.filter(({ sums }) => sums > 0 && sums < Infinity).flatMap((list) => ingredientsOf(survey, list));
  const withPlans = plain.map((matrix) => asPlan(matrix, twinsIn(plain, matrix), lists, summed));
  const withResults = withPlans.map((matrix) => {
    const twins = twinsIn(withPlans, matrix);
    const plans = twins.filter(
      (twin) =>
        twin.result === PLAN ||
        twin.caption?.role === "plan" ||
        twin.caption?.role === "CurrentPlan" ||
        twin.clues.length > 0,
    );
    const uses = ingredientsOf(survey, matrix);
    const isFromPlan = plans.some((plan) => uses.some((area) => overlap(area, plan.area)));
    const isProduct = plans.some(
      (plan) =>
        plan.numbers.some((value) => value > 1) &&
        twins.some((other) => other !== plan && isProductOf(matrix.numbers, plan.numbers, other.numbers)),
    );
    return isFromPlan || (isProduct && !matrix.result) ? { ...matrix, result: PRODUCTS } : matrix;
  });

  const sources = withResults.map((matrix) => (matrix.result ? [] : ingredientsOf(survey, matrix)));
  return withResults.map((matrix) => {
    const user = withResults.find(
      (other, k) =>
        other.frame !== matrix.frame &&
        cellCount(other.area) === cellCount(matrix.area) &&
        sources[k].some((area) => overlap(area, matrix.area)),
    );
    const [sheet] =
      matrix.caption ||
      withResults.some((other) => other.frame !== matrix.frame && other.area.sheet === matrix.area.sheet)
        ? []
        : captionIn(matrix.area.sheet);
    const clues = [
      ...matrix.clues,
      ...(user ? [{ weight: WEIGHTS.ingredient, reason: `${addressOf(user.area)} is worked out from it.` }] : []),
    ];
    return { ...matrix, caption: matrix.caption ?? sheet, clues };
  });
}

function captionIn(text: string): Caption[] {
  const role = matrixRole(text);
  return role ? [{ text, role }] : [];
}

/** A plan gives itself away by its formulas, by its sums or by its zeros, even when it is stale. */
function asPlan(matrix: Judged, twins: readonly Judged[], lists: readonly List[], summed: readonly Area[]): Judged {
  const { numbers, caption, area } = matrix;
  const marginsOf = ({ source }: Judged): List[] => lists.filter((list) => list.owner === source);
  const isSummed = (each: Judged): boolean => summed.some((other) => overlap(other, each.area));
  const isData = caption !== undefined && caption.role !== "plan" && caption.role !== "CurrentPlan";
  const sums = [false, true].map((isTurned) =>
    rowSums(sideOf(matrix, isTurned), (isTurned ? matrix.columns : matrix.rows).lines),
  );
  const meetsAmounts =
    Math.min(area.rows, area.columns) > 1 &&
    lists.some(
      (list) =>
        list.sums === 0 &&
        (isAmount(list.heading.role) ||
          (list.owner &&
            list.owner.frame !== matrix.frame &&
            !list.heading.role &&
            !holds(list, rowSums(sideOf(list.owner, list.grid.isTurned), list.axis.lines)))) &&
        sums.some((each) => holds(list, each)),
    );
  const hasSigns = marginsOf(matrix).some(({ grid, top, left }) => grid.kind(top, left) === KIND.sign);
  const isThin = isSparse(matrix, numbers);
  const isPlan =
    numbers.every((value) => value === 0) ||
    (meetsAmounts && (!isData || isThin)) ||
    (isSummed(matrix) &&
      (isThin || !isData) &&
      (hasSigns || twins.some((twin) => !isSummed(twin) || (isThin && !isSparse(twin, twin.numbers)))));
  if (isPlan) return { ...matrix, result: PLAN };
  const isSuspect =
    meetsAmounts || ((isThin || hasSigns) && !isData && twins.some((twin) => !isSparse(twin, twin.numbers)));
  return isSuspect
    ? { ...matrix, clues: [{ weight: WEIGHTS.likePlan, reason: `${addressOf(area)} may be an old plan.` }] }
    : matrix;
}
