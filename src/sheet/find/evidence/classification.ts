import { addressOf, cellCount, overlap, type Area } from "../../area";
import { areaOfFrame } from "../blocks/frames";
import { sideOf, type ListBlock } from "../blocks/lists";
import { axisOf, type BlockAxis, type MatrixBlock } from "../blocks/matrices";
import { CELL_KIND } from "../cells/grid";
import type { BookSnapshot } from "../cells/snapshot";
import { isAmount, matrixRole } from "../../vocabulary/roles";
import { holdsTotals, isProductOf, isSparse, numbersOf, rowSums } from "./arithmetic";
import { precedentsOf, sumProductsOn } from "./formulas";
import { captionOf, type MatrixCaption } from "./headings";
import { namesFor } from "./names";
import { WEIGHTS, type Clue } from "./weights";

/** A matrix, with what the evidence says about it. */
export interface ClassifiedMatrix extends MatrixBlock {
  readonly area: Area;
  /** The block as it was found, which is the `owner` of the lists along it. */
  readonly source: MatrixBlock;
  readonly rows: BlockAxis;
  readonly columns: BlockAxis;
  readonly numbers: Float64Array;
  readonly caption?: MatrixCaption;
  /** Set where it is a result and no input, in words that complete "B2:D4 is …". */
  readonly result?: string;
  /** A SUMPRODUCT multiplies it by a plan. */
  readonly isWeight: boolean;
  /** For and against its being the times or costs. */
  readonly clues: readonly Clue[];
}

export const PLAN = "an old plan";
const PRODUCTS = "costs times quantities";
const MAX_CHANCE_CELLS = 6;
/** A matrix is compared with at most this many others of its size. */
const MAX_SIBLINGS = 12;

/** Tells data from results. Plans come first, since the other results are worked out from them. */
export function classifyMatrices(
  snapshot: BookSnapshot,
  matrices: readonly MatrixBlock[],
  lists: readonly ListBlock[],
): ClassifiedMatrix[] {
  const products = snapshot.grids.flatMap(({ sheet }) => sumProductsOn(snapshot, sheet));
  const described = matrices.map((matrix): ClassifiedMatrix => {
    const area = areaOfFrame(matrix);
    const rows = axisOf(matrix, matrix.frame);
    const transposedMatrix = sideOf(matrix, true);
    const columns = axisOf(transposedMatrix, transposedMatrix.frame);
    const [named] = namesFor(snapshot, area).flatMap(captionIn);
    const caption = captionOf(snapshot, area) ?? named;
    const isWeight = products.some(({ factors }) => factors.some((factor) => overlap(factor, area)));
    return { ...matrix, source: matrix, area, rows, columns, numbers: numbersOf(matrix), caption, isWeight, clues: [] };
  });
  const siblingsIn = (all: readonly ClassifiedMatrix[], { frame, area }: ClassifiedMatrix): ClassifiedMatrix[] =>
    all
      .filter(
        (other) =>
          other.frame !== frame &&
          other.area.sheet === area.sheet &&
          other.area.rows === area.rows &&
          other.area.columns === area.columns,
      )
      .slice(0, MAX_SIBLINGS);
  const summed = lists
    .filter(({ sums }) => sums > 0 && sums < Infinity)
    .flatMap((list) => precedentsOf(snapshot, list));
  const withPlans = described.map((matrix) => asPlan(matrix, siblingsIn(described, matrix), lists, summed));
  const withResults = withPlans.map((matrix) => {
    const siblings = siblingsIn(withPlans, matrix);
    const plans = siblings.filter(
      (sibling) =>
        sibling.result === PLAN ||
        sibling.caption?.role === "plan" ||
        sibling.caption?.role === "CurrentPlan" ||
        sibling.clues.length > 0,
    );
    const uses = precedentsOf(snapshot, matrix);
    const isFromPlan = plans.some((plan) => uses.some((area) => overlap(area, plan.area)));
    const isProduct = plans.some(
      (plan) =>
        plan.numbers.some((value) => value > 1) &&
        siblings.some((other) => other !== plan && isProductOf(matrix.numbers, plan.numbers, other.numbers)),
    );
    return isFromPlan || (isProduct && !matrix.result) ? { ...matrix, result: PRODUCTS } : matrix;
  });

  const precedents = withResults.map((matrix) => (matrix.result ? [] : precedentsOf(snapshot, matrix)));
  return withResults.map((matrix) => {
    const dependent = withResults.find(
      (other, k) =>
        other.frame !== matrix.frame &&
        cellCount(other.area) === cellCount(matrix.area) &&
        precedents[k].some((area) => overlap(area, matrix.area)),
    );
    // A matrix that has its sheet to itself may go by the sheet's name.
    const sharesSheet = withResults.some(
      (other) => other.frame !== matrix.frame && other.area.sheet === matrix.area.sheet,
    );
    const caption = matrix.caption ?? (sharesSheet ? undefined : captionIn(matrix.area.sheet).at(0));
    const clues = [
      ...matrix.clues,
      ...(dependent
        ? [{ weight: WEIGHTS.precedent, reason: `${addressOf(dependent.area)} is worked out from it.` }]
        : []),
    ];
    return { ...matrix, caption, clues };
  });
}

function captionIn(text: string): MatrixCaption[] {
  const role = matrixRole(text);
  return role ? [{ text, role }] : [];
}

/** Marks a matrix as a plan, or as a likely one, by the formulas that add it up, by its sums or by its zeros. */
function asPlan(
  matrix: ClassifiedMatrix,
  siblings: readonly ClassifiedMatrix[],
  lists: readonly ListBlock[],
  summed: readonly Area[],
): ClassifiedMatrix {
  const { numbers, caption, area } = matrix;
  const marginsOf = ({ source }: ClassifiedMatrix): ListBlock[] => lists.filter((list) => list.owner === source);
  const isSummed = (each: ClassifiedMatrix): boolean => summed.some((other) => overlap(other, each.area));
  const isData = caption !== undefined && caption.role !== "plan" && caption.role !== "CurrentPlan";
  const sums = [false, true].map((isTransposed) =>
    rowSums(sideOf(matrix, isTransposed), (isTransposed ? matrix.columns : matrix.rows).lines),
  );
  // An unheaded list along another matrix may hold amounts, unless it holds that matrix's own sums.
  const mayBeAmounts = (list: ListBlock): boolean => {
    const { heading, owner, grid, axis } = list;
    if (isAmount(heading.role)) return true;
    if (!owner || owner.frame === matrix.frame || heading.role) return false;
    return !holdsTotals(list, rowSums(sideOf(owner, grid.isTransposed), axis.lines));
  };
  const meetsAmounts =
    Math.min(area.rows, area.columns) > 1 &&
    lists.some((list) => list.sums === 0 && mayBeAmounts(list) && sums.some((each) => holdsTotals(list, each)));
  const hasSigns = marginsOf(matrix).some(({ grid, top, left }) => grid.kind(top, left) === CELL_KIND.sign);
  const isMostlyZero = isSparse(matrix, numbers);
  const standsOut = (): boolean =>
    hasSigns || siblings.some((sibling) => !isSummed(sibling) || (isMostlyZero && !isSparse(sibling, sibling.numbers)));
  // A few numbers can add up to the amounts by chance, so a caption counts for more, unless another table could be the data.
  const mayBePlan = !isData || (isMostlyZero && (siblings.length > 0 || numbers.length > MAX_CHANCE_CELLS));
  const isPlan =
    numbers.every((value) => value === 0) || (mayBePlan && (meetsAmounts || (isSummed(matrix) && standsOut())));
  if (isPlan) return { ...matrix, result: PLAN };
  const isSuspect =
    meetsAmounts ||
    ((isMostlyZero || hasSigns) && !isData && siblings.some((sibling) => !isSparse(sibling, sibling.numbers)));
  return isSuspect
    ? { ...matrix, clues: [{ weight: WEIGHTS.likePlan, reason: `${addressOf(area)} may be an old plan.` }] }
    : matrix;
}
