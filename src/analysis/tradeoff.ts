import { atMost, largest } from "../model/numbers";
import type { Options } from "../model/options";
import type { Problem } from "../model/problem";
import { isSolved, type Solved, type Tradeoff, type TradeoffPoint, type Unsolved } from "../model/result";
import { justBefore } from "../model/route";
import { Ledger } from "../solver/core/ledger";
import { networkOf } from "../solver/core/network";
import type { Runtime } from "../solver/core/task";
import { solve } from "../solver/solve";

const SAMPLED = "With fractional quantities, parts of the trade-off are continuous. The points there are samples.";
const UNFINISHED = "Time ran out, so points may be missing.";

/**
 * Every plan that no other beats on both latest delivery and total time. Each is the least total time by a deadline
 * just before the last one ends. The walk is repeated with more time per point until all are proven.
 */
export async function findTradeoff(
  problem: Problem,
  options: Options,
  runtime: Runtime,
  report: (tradeoff: Tradeoff) => void = () => undefined,
): Promise<Tradeoff | Unsolved> {
  const { endsAt } = runtime;
  const earliest = await solve(new Ledger(problem, { ...options, minimize: "latest", tieBreakers: [] }), runtime);
  if (!isSolved(earliest)) return earliest;
  const tMin = earliest.figures.latest;
  const { whole, perUnit } = networkOf(problem, options);
  const canSlide = !whole && largest(perUnit) > 0;
  const notes = new Set<string>();
  let points: TradeoffPoint[] = [{ plan: earliest.plan, figures: earliest.figures, proven: false }];
  const unfinished = (): Tradeoff => ({ status: "feasible", points, notes: [...notes, UNFINISHED] });

  const proven = new Map<number, Solved>();
  let patience = (endsAt - Date.now()) / 60;
  const bestBy = async (deadline: number): Promise<Solved> => {
    const known = proven.get(deadline);
    if (known) return known;
    const inTime = deadline < Infinity ? deadline : null;
    const ledger = new Ledger(problem, {
      ...options,
      minimize: "total",
      tieBreakers: ["latest"],
      deadline: inTime,
    });
    for (const { plan } of points) ledger.hear({ plan });
    const result = await solve(ledger, { ...runtime, endsAt: Math.min(endsAt, Date.now() + patience) });
    if (!isSolved(result)) return earliest;
    if (isProven(result)) proven.set(deadline, result);
    return result;
  };
  const add = (result: Solved): Solved => {
    points = withPoint(points, { plan: result.plan, figures: result.figures, proven: isProven(result) });
    report(unfinished());
    return result;
  };

  for (; Date.now() < endsAt; patience *= 4) {
    const slowest = add(await bestBy(options.deadline ?? Infinity));
    const span = slowest.figures.latest - tMin;
    // Where proofs are slow, the walk would not get far, so the whole range is sketched first.
    for (const part of isProven(slowest) ? [0] : [0, 1 / 4, 1 / 2, 1 / 8, 3 / 4, 1 / 16])
      add(await bestBy(tMin + part * span));
    let isComplete = isProven(slowest) && earliest.status === "optimal";
    let { latest } = slowest.figures;
    while (!atMost(latest, tMin) && Date.now() < endsAt) {
      const deadline = Math.max(tMin, canSlide ? latest * (1 - 1e-5) : justBefore(latest));
      let next = await bestBy(deadline);
      if (canSlide && deadline > tMin && atMost(deadline, next.figures.latest)) {
        notes.add(SAMPLED);
        next = await bestBy(Math.max(tMin, Math.min(deadline, latest - span / 20)));
      }
      isComplete &&= isProven(next);
      latest = add(next).figures.latest;
    }
    if (isComplete && atMost(latest, tMin)) return { status: "optimal", points, notes: [...notes] };
  }
  return unfinished();
}

function isProven({ criteria }: Solved): boolean {
  return criteria.length === 2 && criteria.every(({ state }) => state === "optimal");
}

function withPoint(points: readonly TradeoffPoint[], point: TradeoffPoint): TradeoffPoint[] {
  const matches = (a: TradeoffPoint, b: TradeoffPoint): boolean =>
    atMost(a.figures.latest, b.figures.latest) && atMost(a.figures.total, b.figures.total);
  if (!point.proven && points.some((other) => matches(other, point))) return [...points];
  return [...points.filter((other) => !matches(point, other)), point].sort(
    (a, b) => a.figures.latest - b.figures.latest,
  );
}
