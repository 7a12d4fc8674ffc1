import { sum } from "../../../model/numbers";

/** What each kind of evidence adds to a candidate's score. Only differences between scores matter. */
export const WEIGHTS = {
  /** A list runs along the matrix itself. */
  beside: 5,
  /** A list has the same labels as the matrix. */
  labels: 3,
  /** A list shares at least half of its labels with the matrix. */
  likeLabels: 2,
  /** A list runs along another block of the same size, such as a plan. */
  besideSameSize: 2,
  /** A list has the right length, and labels that differ. */
  otherLabels: -1,
  /** A list is headed as the input that is sought. */
  heading: 4,
  /** A list has a heading such as Limit, or a sign such as <= before it. */
  hint: 2,
  /** A list has no heading, and its sheet is named as the input that is sought. */
  sheetName: 1,
  /** A list equals the sums of a plan. Amounts may do so, but results always do. */
  likeSums: -1.5,
  /** A list is on another sheet. */
  elsewhere: -0.5,
  /** A list is on another sheet, and runs along a matrix there. */
  othersList: -4,
  rowsAreSources: 0.25,
  enoughSupply: 0.5,
  /** The analyst has said where the input is. */
  given: 20,
  /** A matrix is captioned as times, costs or profits. */
  caption: 3,
  /** A matrix is captioned as something else. */
  otherCaption: -2,
  /** A matrix looks like a plan. */
  likePlan: -3,
  /** Another matrix is worked out from this one. */
  precedent: -4,
} as const;

/** One piece of evidence, with the words that explain it to the analyst. */
export interface Clue {
  readonly weight: number;
  readonly reason?: string;
}

export function weightOf(clues: readonly Clue[]): number {
  return sum(clues.map(({ weight }) => weight));
}
