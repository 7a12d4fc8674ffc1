import type { ExplainedPlan } from "../analysis/advice";
import { unansweredSites } from "../analysis/site-questions";
import { ALLOCATION_SHARE } from "../analysis/time-shares";
import type { TradeoffRequest } from "../analysis/tradeoff";
import { checkGoal } from "../model/criteria";
import { InputError, messageOf } from "../model/errors";
import type { GoalExplanation } from "../model/marginal";
import type { SiteExplanation } from "../model/network/site-explanation";
import { secondsAllowed, type Options } from "../model/options";
import { hasCosts, hasRevenue, hasTimes, type Problem } from "../model/problem";
import {
  isSolved,
  OUT_OF_TIME,
  type Confirmation,
  type Explanation,
  type Result,
  type Solved,
  type Tradeoff,
  type Unsolved,
} from "../model/result";
import { Incumbent, type IncumbentUpdate } from "../solver/core/incumbent";
import { startJob } from "./job";
import { solveWithKeepingCost } from "./keeping-cost";
import type { Supervision, Thread } from "./protocol";

/** Most solves are over before a second worker would have started. */
const ASSIST_AFTER = 700;
/** A search for this many destinations' itineraries goes on for seconds, so its second worker starts with its first plan. */
const LONG_SEARCH_DESTINATIONS = 60;
const ASSIST_LONG_SEARCH_AFTER = 50;
/** Handing a plan over takes about this many times as long as checking it. That only shows with many thousands of trips. */
const HANDOVER_FACTOR = 3;
/** The most of a solve's time that is kept for that. */
const HANDOVER_SHARE = 1 / 3;
const EXPLAIN_SECONDS = 20;
const CONFIRM_SECONDS = 60;
const STOPPED: Unsolved = { status: "unknown", message: "The solve was stopped before any plan was found." };

export type { Supervision };

/** The problem with any shortage shared out as the options ask. */
export async function runAllocation(
  problem: Problem,
  options: Options,
  { startThread, cores, signal }: Omit<Supervision<unknown>, "onProgress">,
): Promise<Problem> {
  if (!options.shortage || problem.allocation) return problem;
  const endsAt = Date.now() + 1000 * ALLOCATION_SHARE * secondsAllowed(options, problem);
  const allocated = await startJob({ kind: "allocate", problem, options, endsAt }, { startThread, cores, signal })
    .answer;
  if (!allocated) throw new Error((signal?.aborted ? STOPPED : OUT_OF_TIME).message);
  return allocated;
}

/** Where rows are kept or loads are fixed, the result also says what that costs. */
export function runSolve(problem: Problem, options: Options, supervision: Supervision<Result>): Promise<Result> {
  return solveWithKeepingCost(problem, options, supervision, solveInWorkers);
}

/** Solves in workers. HiGHS cannot be interrupted, so the time limit and Stop are kept by ending them. */
async function solveInWorkers(given: Problem, options: Options, supervision: Supervision<Result>): Promise<Result> {
  checkGoal(given, options.minimize);
  const allowed = 1000 * secondsAllowed(options, given);
  const endsAt = Date.now() + allowed;
  const problem = await runAllocation(given, options, supervision);
  const job = { kind: "solve", problem, options, endsAt } as const;
  const incumbent = new Incumbent(problem, options);
  /** The latest bound at each level, and after those the latest note, for a second core that starts late. */
  const history: IncumbentUpdate[] = [];
  let assistant: Thread | undefined;
  let isAssistantWanted = false;
  const pass = (update: IncumbentUpdate, to: Thread | undefined): void => {
    const receivedAt = Date.now();
    if (!incumbent.update(update)) return;
    if ("plan" in update)
      main.endEarlyBy(Math.min(HANDOVER_FACTOR * (Date.now() - receivedAt), HANDOVER_SHARE * allowed));
    else history["level" in update ? update.level : incumbent.criteria.length] = update;
    to?.post({ update });
    supervision.onProgress?.(incumbent.result());
  };
  const main = startJob(job, supervision, (message) => {
    if ("update" in message) pass(message.update, assistant);
    else isAssistantWanted = message.wantsSecondCore;
  });
  const isLongSearch = problem.hasItineraries && problem.destinations.length >= LONG_SEARCH_DESTINATIONS;
  const watch = setInterval(
    () => {
      const { best } = incumbent;
      if (assistant || !isAssistantWanted || !best || supervision.cores < 2) return;
      // The assistant only speeds things up, so its failure is no failure of the solve.
      assistant = supervision.startThread((message) => "update" in message && pass(message.update, main.thread));
      assistant.post({ job: { ...job, kind: "assist" } });
      for (const update of [{ plan: best.plan }, ...Object.values(history)]) assistant.post({ update });
    },
    isLongSearch ? ASSIST_LONG_SEARCH_AFTER : ASSIST_AFTER,
  );
  try {
    const answer = await main.answer;
    if (answer?.status === "unbounded") return answer;
    if (incumbent.best) return incumbent.result();
    if (answer && !isSolved(answer)) return answer;
    return supervision.signal?.aborted ? STOPPED : OUT_OF_TIME;
  } catch (error) {
    if (!incumbent.best || error instanceof InputError) throw error;
    incumbent.update({
      note: `The solver failed before it had finished (${messageOf(error)}). This is its best plan so far.`,
    });
    return incumbent.result();
  } finally {
    clearInterval(watch);
    assistant?.end();
  }
}

export async function runTradeoff(
  given: Problem,
  options: Options,
  comparison: TradeoffRequest,
  supervision: Supervision<Tradeoff | Unsolved>,
): Promise<Tradeoff | Unsolved> {
  if (!hasTimes(given)) throw new InputError("The trade-off needs times, but only costs are given. Set TravelTime.");
  if (comparison.against === "profit" && !hasRevenue(given))
    throw new InputError("The trade-off is against profit, but no revenue is given. Set UnitRevenue.");
  if (comparison.against === "cost" && !hasCosts(given))
    throw new InputError("The trade-off is against cost, but no costs are given. Set UnitCost or RouteCost.");
  const endsAt = Date.now() + 1000 * secondsAllowed({ ...options, minimize: comparison.against }, given);
  const problem = await runAllocation(given, options, supervision);
  return (
    (await startJob({ kind: "tradeoff", problem, options, comparison, endsAt }, supervision).answer) ?? OUT_OF_TIME
  );
}

export async function runExplain(
  problem: Problem,
  options: Options,
  { plan, figures, criteria, allocated }: ExplainedPlan,
  supervision: Supervision<Explanation>,
): Promise<Explanation> {
  const endsAt = Date.now() + 1000 * (options.timeLimit ?? EXPLAIN_SECONDS);
  const current = { plan, figures, criteria, allocated };
  const job = startJob({ kind: "explain", problem, options, current, endsAt }, supervision);
  const answer = await job.answer;
  if (!answer) return { sentences: ["No explanation was found in the time allowed."], suggestions: [] };
  if (job.isFinished()) return answer;
  const cause = supervision.signal?.aborted ? "The search was stopped" : "The time ran out";
  return { ...answer, sentences: [...answer.sentences, `${cause} before every possible change was tried.`] };
}

export async function runExplainGoal(
  problem: Problem,
  options: Options,
  { plan, figures, criteria, allocated }: ExplainedPlan,
  supervision: Supervision<GoalExplanation>,
): Promise<GoalExplanation> {
  const endsAt = Date.now() + 1000 * (options.timeLimit ?? EXPLAIN_SECONDS);
  const current = { plan, figures, criteria, allocated };
  const answer = await startJob({ kind: "explainGoal", problem, options, current, endsAt }, supervision).answer;
  return (
    answer ?? {
      goal: options.minimize,
      isGoalProven: criteria?.at(0)?.state === "optimal",
      marginal: [],
      unusedRoutes: [],
      isPerUnit: false,
      unusedCount: 0,
      settledCount: 0,
      isShort: false,
    }
  );
}

/** For a problem that has sites. */
export async function runExplainSites(
  problem: Problem,
  options: Options,
  { plan, figures, criteria }: ExplainedPlan,
  supervision: Supervision<SiteExplanation>,
): Promise<SiteExplanation> {
  const endsAt = Date.now() + 1000 * (options.timeLimit ?? EXPLAIN_SECONDS);
  const current = { plan, figures, criteria };
  const answer = await startJob({ kind: "explainSites", problem, options, current, endsAt }, supervision).answer;
  return answer ?? unansweredSites(problem, options, current);
}

export async function runConfirm(
  problem: Problem,
  options: Options,
  ours: Solved,
  supervision: Supervision<Confirmation>,
): Promise<Confirmation> {
  const endsAt = Date.now() + 1000 * (options.timeLimit ?? CONFIRM_SECONDS);
  const job = { kind: "confirm", problem, options, ours, endsAt } as const;
  const answer = await startJob(job, supervision).answer;
  const criteria = ours.criteria.map((standing) => ({ ...standing, confirmed: false }));
  return answer ?? { verdict: "out of time", result: { ...ours, criteria } };
}
