import { objectiveValue, type Criterion, type Figures } from "./criteria";
import { atMost } from "./numbers";
import type { Plan } from "./plan";

/** The figure that a trade-off sets against the latest delivery. */
export type Against = Exclude<Criterion, "latest">;

export interface TradeoffPoint {
  readonly plan: Plan;
  readonly figures: Figures;
  /** No plan is as good on both figures and better on one. */
  readonly proven: boolean;
}

/** A plan as a point. It is proven if it is proven best on one of the two figures and then on the other. */
export function pointOf(
  {
    plan,
    figures,
    criteria,
  }: Pick<TradeoffPoint, "plan" | "figures"> & {
    readonly criteria: readonly { criterion: Criterion; state: string }[];
  },
  against: Against,
): TradeoffPoint {
  const isProven = (axis: Criterion): boolean =>
    criteria.slice(0, 2).some(({ criterion, state }) => criterion === axis && state === "optimal");
  return { plan, figures, proven: isProven("latest") && isProven(against) };
}

/** Those of the points, old and new, that no other beats. Earliest first. */
export function withPoint(
  points: readonly TradeoffPoint[],
  point: TradeoffPoint,
  against: Against,
): readonly TradeoffPoint[] {
  const matches = (a: TradeoffPoint, b: TradeoffPoint): boolean =>
    atMost(a.figures.latest, b.figures.latest) &&
    atMost(objectiveValue(against, a.figures[against]), objectiveValue(against, b.figures[against]));
  if (points.some((other) => matches(other, point) && !(point.proven && matches(point, other)))) return points;
  return [...points.filter((other) => !matches(point, other)), point].sort(
    (a, b) => a.figures.latest - b.figures.latest,
  );
}

/** At most so many of the points, with both ends, evenly spread along the curve as it is drawn. */
export function spread(points: readonly TradeoffPoint[], against: Against, most: number): readonly TradeoffPoint[] {
  if (points.length <= most) return points;
  const first = points[0].figures;
  const last = points[points.length - 1].figures;
  const share = (figures: Figures, axis: Criterion): number =>
    (figures[axis] - first[axis]) / (last[axis] - first[axis]);
  const along = points.map(({ figures }) => share(figures, "latest") + share(figures, against));
  const distances = along.map((at) => Math.min(at, 2 - at));
  const taken = new Set([0, points.length - 1]);
  while (taken.size < most) {
    const next = distances.reduce((farthest, distance, k) => (distance > distances[farthest] ? k : farthest), 0);
    taken.add(next);
    along.forEach((at, k) => (distances[k] = Math.min(distances[k], Math.abs(at - along[next]))));
  }
  return points.filter((_, k) => taken.has(k));
}
