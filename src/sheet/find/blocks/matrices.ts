import { keyOf } from "../../cell";
import { range } from "../cells/grid";
import { asNumbers } from "../../vocabulary/numbered-labels";
import { listRole, namesKindOfPlace, routeEnd } from "../../vocabulary/roles";
import { amountRows, headingOf, isGrandTotal, placeRuns, type SumsIn } from "./columns";
import { columnsOf, labelColumnAfter, labelsLeftOf, rowsOf, transposed, type Frame } from "./frames";

/** The rows or the columns of a matrix, or the entries of a list. */
export interface BlockAxis {
  /** Their rows in the grid, without blank spacers. */
  readonly lines: readonly number[];
  /** Each set of keys by which they are known. */
  readonly labels: readonly (readonly string[])[];
}

/** A block with a number for each route. */
export interface MatrixBlock extends Frame {
  /** The numbers around it too: amounts, totals and numbers that are labels. */
  readonly frame: Frame;
}

/** The ways in which a frame holds a matrix. There are several where only the amounts can tell. */
export function matricesIn(frame: Frame, sumsIn: SumsIn): MatrixBlock[] {
  return withoutNumericLabels(frame).flatMap((inner) =>
    placeRuns(inner, sumsIn).flatMap(([left, right]) =>
      placeRuns(transposed(inner), sumsIn).flatMap(([top, bottom]) => {
        const body = { ...inner, top, bottom, left, right };
        return [body, ...withoutMargins(body, inner)]
          .filter(
            (each) =>
              each.bottom >= each.top && each.right >= each.left && each.bottom + each.right > each.top + each.left,
          )
          .map((each) => ({ ...each, frame }));
      }),
    ),
  );
}

/** A last column with no demand under it is no destination, and likewise a last row with no supply beside it. */
function withoutMargins(body: Frame, frame: Frame): Frame[] {
  // Shop 3 after Shop 2 is a place, even if its demand happens to be the sum of the others.
  const isInSeries = (side: Frame, whole: Frame): boolean => {
    const last = headingOf(whole, side.right).text;
    const before = headingOf(whole, side.right - 1).text;
    return /\d/.test(last) && last.replace(/\d+/g, "") === before.replace(/\d+/g, "");
  };
  // The last column that has an amount in this row.
  const edge = (side: Frame, whole: Frame, row: number): number => {
    if (isInSeries(side, whole)) return side.right;
    const hasAmount = (column: number): boolean =>
      side.grid.isNumber(row, column) && !(column === side.right && isGrandTotal(whole, row, column));
    return columnsOf(side).findLast(hasAmount) ?? side.right;
  };
  const outside = (side: Frame, whole: Frame): number | undefined =>
    amountRows(whole).find((row) => row < side.top || row > side.bottom);
  const row = outside(body, frame);
  const column = outside(transposed(body), transposed(frame));
  // Between headed amounts, a blank is a number that was forgotten.
  if (row !== undefined && column !== undefined) return [];
  const isBare = row === undefined && column === undefined;
  const right = isBare || row !== undefined ? edge(body, frame, row ?? body.bottom) : body.right;
  const bottom =
    isBare || column !== undefined ? edge(transposed(body), transposed(frame), column ?? body.right) : body.bottom;
  // Without any heading, only a blank corner shows margins, and that takes off both a row and a column.
  const changes = Number(right < body.right) + Number(bottom < body.bottom);
  return changes > Number(isBare) ? [{ ...body, right, bottom }] : [];
}

/** Places may be numbered. Where a blank corner is the only sign of that, the frame is tried both ways. */
export function withoutNumericLabels(frame: Frame): Frame[] {
  const left = startsWithLabels(frame);
  const top = startsWithLabels(transposed(frame));
  const inner = { ...frame, left: frame.left + Number(left), top: frame.top + Number(top) };
  const { grid } = frame;
  if (left || top || grid.isEntry(frame.top, frame.left) || [frame, transposed(frame)].some(hasWordLabels))
    return [inner];
  return [frame, { ...frame, left: frame.left + 1, top: frame.top + 1 }];
}

function hasWordLabels(frame: Frame): boolean {
  const rows = rowsOf(frame).filter((row) => !listRole(frame.grid.text(row, frame.left - 1)));
  const [nearest] = labelsLeftOf(frame, rows);
  return (
    nearest !== undefined &&
    nearest.column >= frame.left - 2 &&
    rows.length > 0 &&
    (rows.length > 1 || frame.top === frame.bottom || frame.bottom - frame.top < 3)
  );
}

function startsWithLabels(frame: Frame): boolean {
  const { grid, top, left, right } = frame;
  if (left === right || hasWordLabels(frame)) return false;
  const rows = rowsOf(frame).filter((row) => grid.isNumber(row, left));
  const numbers = rows.map((row) => grid.number(row, left));
  if (rows.length < 2 || !numbers.every(Number.isInteger) || new Set(numbers).size < numbers.length) return false;
  const { text, role } = headingOf(frame, left);
  const isCounting = numbers.every((number, k) => number === numbers[0] + k);
  const hasHeadings = rowsOf(frame).some((row) => grid.isWord(row, left) && listRole(grid.text(row, left)));
  const next = headingOf(frame, left + 1).text;
  // "A" is Spanish for "To", but before "B" it is a place.
  const areLetters = text.length === 1 && next.length === 1;
  const namesPlaces =
    !areLetters && ((routeEnd(text) && !routeEnd(next)) || (namesKindOfPlace(text) && !namesKindOfPlace(next)));
  // Before Store 1 and Store 2, a column of 1, 2, 3 under any other word numbers the rows.
  const isBeforeSeries = isCounting && numbers[0] === 1 && !/\d/.test(text) && /\D1$/.test(next);
  const isHeaded = role === "id" || (!role && (namesPlaces || isBeforeSeries));
  // Beside labelled columns, a column with no label of its own, or with a caption, holds the labels of the rows.
  const others = range(left + 1, Math.min(right, left + 10)).filter((column) => grid.isWord(top - 1, column));
  const isUnderCorner =
    others.length > 0 && !role && (text === "" || others.every((column) => listRole(grid.text(top - 1, column))));
  const isLongEnough = rows.length > 2 || !grid.isEntry(top, left);
  const startsLikeIds = others.length === 0 || numbers[0] <= 1 || numbers[0] > 99;
  return hasHeadings || isHeaded || isUnderCorner || (isCounting && isLongEnough && startsLikeIds);
}

/** The rows of a matrix or list, with its labels: words to the left, or numbers at the edge of its frame. */
export function axisOf(body: Frame, frame: Frame): BlockAxis {
  const { grid } = body;
  const lines = rowsOf(body).filter(
    (row) => !range(frame.left - 1, frame.right).every((column) => grid.isBlank(row, column)),
  );
  const numbered = frame.left < body.left && !headingOf(frame, frame.left).role?.match(/Supply|Demand/);
  const numbers = numbered ? [lines.map((row) => keyOf(grid.text(row, frame.left)))] : [];
  const words = labelsLeftOf(body, lines).map(({ keys }) => keys);
  const after = words.length + numbers.length === 0 && !grid.isTransposed ? labelColumnAfter(body) : undefined;
  const wordsAfter = after === undefined ? [] : [lines.map((row) => keyOf(grid.text(row, after)))];
  // The numbers under "Store" are Store 1, Store 2 and so on.
  const [noun] = numbered ? headingOf(frame, frame.left).text.split(" ") : [];
  const named = noun ? [lines.map((row) => keyOf(`${noun} ${grid.text(row, frame.left)}`))] : [];
  return { lines, labels: [...words, ...numbers, ...named, ...wordsAfter] };
}

/** Every list is compared with every matrix, so each set of labels is indexed once. */
const indexes = new WeakMap<readonly string[], ReadonlySet<string>>();

function indexOf(labels: readonly string[]): ReadonlySet<string> {
  const index = indexes.get(labels) ?? new Set(labels);
  indexes.set(labels, index);
  return index;
}

/** Whether one axis lists as 1, 2 and 3 the places that the other has as S1, S2 and S3. */
export function shareNumbers(a: BlockAxis, b: BlockAxis): boolean {
  return a.labels.some((own) =>
    b.labels.some((others) => {
      const numbers = own.length === others.length ? asNumbers(own, others) : undefined;
      return numbers && String(numbers[0].toSorted()) === String(numbers[1].toSorted());
    }),
  );
}

/** The share of their labels that two axes have in common. Less than a half counts as 0. */
export function labelSimilarity(a: BlockAxis, b: BlockAxis): number {
  let best = 0;
  for (const own of a.labels.map(indexOf)) {
    for (const others of b.labels.map(indexOf)) {
      let shared = 0;
      for (const key of others) if (key !== "" && own.has(key)) shared++;
      best = Math.max(best, shared / Math.max(own.size, others.size));
    }
  }
  return best >= 0.5 ? best : 0;
}
