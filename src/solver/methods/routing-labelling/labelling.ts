import { isBottleneck, type MinimizedCriterion } from "../../../model/criteria";
import { roundDown, toleranceAt } from "../../../model/numbers";
import type { Options } from "../../../model/options";
import { placesOf, wholeUnits, type Place } from "../../../model/places";
import { isGiven, type Problem } from "../../../model/problem";
import { Effort } from "./fronts";
import type { LoadVectors } from "./load-vectors";

/** The most that a wanted plan has of each criterion, tolerance included. The goal's may fall while the labelling runs. */
export type Ceilings = Record<MinimizedCriterion, number>;

/** The highest figure that counts as within this limit. */
export function withTolerance(limit: number): number {
  return limit + toleranceAt(limit);
}

/** What the steps of one labelling share. */
export class Labelling {
  readonly effort = new Effort();
  readonly places: readonly Place[];
  readonly whole: boolean;
  /** The resources of a day or of a part of a plan: the goal, and then each sum that has a ceiling. */
  readonly tracked: readonly MinimizedCriterion[];
  /** Without it, labels that differ only in their times need not both be kept. */
  readonly isTimed: boolean;

  constructor(
    readonly problem: Problem,
    readonly options: Options,
    readonly vectors: LoadVectors,
    goal: MinimizedCriterion,
    readonly ceilings: Readonly<Ceilings>,
  ) {
    this.places = placesOf(problem, options);
    this.whole = wholeUnits(problem, options);
    const capped = (Object.keys(ceilings) as MinimizedCriterion[]).filter((each) => ceilings[each] < Infinity);
    this.tracked = [goal, ...capped.filter((each) => each !== goal && !isBottleneck(each))];
    const hasTimeLimits = isGiven(problem, "DueTime") || isGiven(problem, "ShiftLength");
    this.isTimed = hasTimeLimits || [goal, ...capped].some((each) => each === "latest" || each === "total");
  }

  /** The most packs that are within this limit. */
  packsWithin(limit: number): number {
    return this.whole ? roundDown(limit) : withTolerance(limit);
  }

  /** A label with the tracked resources is within their ceilings. */
  isWanted(label: Float64Array): boolean {
    for (let k = 0; k < label.length; k++) if (label[k] > this.ceilings[this.tracked[k]]) return false;
    return true;
  }
}
