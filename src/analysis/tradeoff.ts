import { objectiveValue } from "../model/criteria";
import { InputError } from "../model/errors";
import { isNetwork } from "../model/network/inputs";
import { atMost, largest } from "../model/numbers";
import type { Options } from "../model/options";
import { pointOf, withPoint, type Against, type TradeoffPoint } from "../model/pareto";
import { wholeUnits, withDemandRulesPinned } from "../model/places";
import { isGiven, type Problem } from "../model/problem";
import { isSolved, type Tradeoff, type Unsolved } from "../model/result";
import { planFaults } from "../model/rules/rules";
import { justBefore } from "../model/schedule/route";
import { MOMENT } from "../model/tolerances";
import { Incumbent } from "../solver/core/incumbent";
import { networkOf } from "../solver/core/network";
import { isTimeUp, timeAfterShare, type Runtime } from "../solver/core/subproblem";
import { solve } from "../solver/solve";

const CONTINUOUS = "With fractional quantities, parts of the trade-off are continuous. The points there are samples.";
const SAMPLE = "This is a sample of the trade-off. The search ended early, so points may be missing.";
const SERVES_LESS = "Demand need not be served in full, so a sooner plan may deliver less.";
const NOTHING_NEEDED =
  "With the most profit as the goal, no destination has to be served, so the soonest plan delivers nothing. Set the finish against the profit, or choose another goal.";

/** The earliest finish may never be proven, as with shared vehicles, so it gets only this part of the time. */
const EARLIEST_SHARE = 0.5;
/** Milliseconds for each point in the first round. Each later round has four times as long. */
const FIRST_TIME_LIMIT = 70;
/** The two ends set the range of all the rest, so they have this many times as long. */
const END_TIME_FACTOR = 6;
/** The first round leaves no gap larger than this, where the curve is 1 wide and 1 high. Each later round halves it. */
const FIRST_GAP = 1 / 4;
/** A gap with less than this share of the time range holds few points, so stepping through it wastes fewer solves than bisection. */
const NARROW = 1 / 20;
/** Where loads can shrink without end, the next deadline is this much sooner, relatively. */
const CONTINUOUS_STEP = 100 * MOMENT;
/** A report carries every plan, so a curve of this many points is reported only once in so many milliseconds. */
const LONG_CURVE = 40;
const REPORT_INTERVAL = 200;

export interface TradeoffRequest {
  readonly against: Against;
  /** The plan that the analyst has. No point that it beats is offered. */
  readonly inHand?: TradeoffPoint;
}

/** Deadlines that may hide points: those later than `after`, and sooner than `right` ends. */
interface ParetoGap {
  readonly left: TradeoffPoint;
  readonly right: TradeoffPoint;
  readonly after: number;
  /** Bisecting it found nothing, so its last deadline is tried next, which may rule out all of it. */
  readonly seemsEmpty?: boolean;
  /** The curve is continuous just before `right`. */
  readonly isContinuous?: boolean;
}

/**
 * The Pareto front of the latest delivery and a second figure, by the epsilon-constraint method.
 * Each point is the best by some deadline, and
 * rules out all points between its own end and that deadline. The two ends come first, and then always the largest
 * gap, so the curve is even whenever it is stopped. Rounds with more time per point follow until all are proven.
 */
export async function findTradeoff(
  given: Problem,
  options: Options,
  runtime: Runtime,
  { against, inHand }: TradeoffRequest,
  report: (tradeoff: Tradeoff) => void = () => undefined,
): Promise<Tradeoff | Unsolved> {
  const problem = withDemandRulesPinned(given, options);
  if (options.minimize === "profit" && against !== "profit" && planFaults(problem, options, []).length === 0)
    throw new InputError(NOTHING_NEEDED);
  const soonest = new Incumbent(problem, { ...options, minimize: "latest", tieBreakers: [] });
  if (inHand) soonest.update({ plan: inHand.plan });
  const early = await solve(soonest, { ...runtime, endsAt: timeAfterShare(runtime, EARLIEST_SHARE) });
  // Without any plan there is no curve to keep time for.
  const earliest = early.status === "unknown" ? await solve(soonest, runtime) : early;
  if (!isSolved(earliest)) return earliest;
  const curve = new ParetoSearch(problem, options, runtime, against, canBeContinuous(problem, options), report);
  if (inHand) curve.add(inHand);
  curve.add(pointOf(earliest, against));
  for (let round = 0; !isTimeUp(runtime); round++) {
    if (await curve.trace(FIRST_TIME_LIMIT * 4 ** round, FIRST_GAP / 2 ** round))
      return earliest.status === "optimal" ? curve.complete() : curve.sample();
  }
  return curve.sample();
}

/** Fractional loads take time, so any deadline can change the best plan a little. */
function canBeContinuous(problem: Problem, options: Options): boolean {
  if (wholeUnits(problem, options)) return false;
  if (!isNetwork(problem)) return largest(networkOf(problem, options).perUnit) > 0;
  return (["LoadTime", "UnloadTime", "UnitTime"] as const).some((name) => isGiven(problem, name));
}

class ParetoSearch {
  private points: readonly TradeoffPoint[] = [];
  private readonly provenBy = new Map<number, TradeoffPoint>();
  private readonly notes = new Set<string>();
  private reportedAt = 0;

  constructor(
    private readonly problem: Problem,
    private readonly options: Options,
    private readonly runtime: Runtime,
    private readonly against: Against,
    private readonly mayBeContinuous: boolean,
    private readonly report: (tradeoff: Tradeoff) => void,
  ) {}

  sample(): Tradeoff {
    return this.curveOf("feasible", this.points, [...this.notes, SAMPLE]);
  }

  complete(): Tradeoff {
    const points = this.points.filter(({ proven }) => proven);
    return this.curveOf("optimal", points, [...this.notes]);
  }

  /** The search needs the plan that delivers nothing as its first end, but nobody would choose it beside one that pays. */
  private curveOf(status: Tradeoff["status"], points: readonly TradeoffPoint[], notes: readonly string[]): Tradeoff {
    const { against } = this;
    const startsEmpty = against === "profit" && points.length > 1 && points[0].plan.length === 0;
    if (!startsEmpty) return { status, against, points, notes };
    return { status, against, points: points.slice(1), notes: points.length > 2 ? [SERVES_LESS, ...notes] : notes };
  }

  add(point: TradeoffPoint): TradeoffPoint {
    if (point.proven) this.provenBy.set(point.figures.latest, point);
    this.points = withPoint(this.points, point, this.against);
    if (this.points.length < LONG_CURVE || Date.now() >= this.reportedAt + REPORT_INTERVAL) {
      this.reportedAt = Date.now();
      this.report(this.sample());
    }
    return point;
  }

  /** One round. Says whether it closed every gap with a proof. Once a proof fails, small gaps are left for the next. */
  async trace(timeLimit: number, smallestGap: number): Promise<boolean> {
    const { against, mayBeContinuous } = this;
    let isProven = true as boolean;
    const bestBy = async (deadline: number, times = 1): Promise<TradeoffPoint> => {
      const point = this.provenBy.get(deadline) ?? (await this.solveBy(deadline, times * timeLimit));
      isProven &&= point.proven;
      return point;
    };
    const last = this.add(await bestBy(this.options.deadline ?? Infinity, END_TIME_FACTOR));
    const tMin = this.points[0].figures.latest;
    const first = this.add(await bestBy(tMin, END_TIME_FACTOR));
    const widthOf = ({ after, right }: ParetoGap): number =>
      (right.figures.latest - after) / (last.figures.latest - tMin);
    const fallOver = (left: TradeoffPoint, right: TradeoffPoint): number =>
      objectiveValue(against, left.figures[against] - right.figures[against]);
    const fall = fallOver(first, last);
    const sizeOf = (gap: ParetoGap): number => widthOf(gap) + (fall > 0 ? fallOver(gap.left, gap.right) / fall : 0);
    const endOf = ({ right: { figures } }: ParetoGap): number =>
      mayBeContinuous ? figures.latest * (1 - CONTINUOUS_STEP) : justBefore(figures.latest);
    const isOpen = (gap: ParetoGap): boolean => endOf(gap) > gap.after && !(gap.isContinuous && widthOf(gap) <= NARROW);

    let gaps: ParetoGap[] = [{ left: first, right: last, after: tMin }];
    while (gaps.some(isOpen)) {
      gaps = gaps.filter(isOpen);
      const gap = gaps.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
      if (isTimeUp(this.runtime) || (!isProven && sizeOf(gap) < smallestGap)) return false;
      gaps = gaps.filter((other) => other !== gap);
      const bisects = gap.isContinuous || (!gap.seemsEmpty && (widthOf(gap) > NARROW || sizeOf(gap) > 2 * NARROW));
      const deadline = bisects ? (gap.after + endOf(gap)) / 2 : endOf(gap);
      const point = await bestBy(deadline);
      if (mayBeContinuous && !bisects && atMost(deadline, point.figures.latest)) {
        this.notes.add(CONTINUOUS);
        gaps.push({ ...gap, isContinuous: true });
        continue;
      }
      this.add(point);
      gaps.push(
        { ...gap, left: point, after: deadline, seemsEmpty: atMost(point.figures.latest, gap.after) },
        { left: gap.left, right: point, after: gap.after },
      );
    }
    return isProven;
  }

  private async solveBy(deadline: number, timeLimit: number): Promise<TradeoffPoint> {
    const { problem, options, runtime, points } = this;
    const incumbent = new Incumbent(problem, {
      ...options,
      minimize: this.against,
      tieBreakers: ["latest"],
      deadline: deadline < Infinity ? deadline : null,
    });
    const known = points.findLast(({ figures }) => atMost(figures.latest, deadline)) ?? points[0];
    incumbent.update({ plan: known.plan });
    const result = await solve(incumbent, { ...runtime, endsAt: Math.min(runtime.endsAt, Date.now() + timeLimit) });
    if (result.status === "unbounded") throw new InputError(result.message);
    if (!isSolved(result)) return { ...known, proven: false };
    const point = pointOf(result, this.against);
    if (point.proven) this.provenBy.set(deadline, point);
    return point;
  }
}
