import { isBottleneck } from "../../model/criteria";
import { InputError } from "../../model/errors";
import { counted } from "../../model/format";
import { hasSites } from "../../model/network/sites";
import { clean } from "../../model/numbers";
import type { Options } from "../../model/options";
import type { Problem } from "../../model/problem";
import { isSolved, type Result, type Solved, type Tradeoff, type Unsolved } from "../../model/result";
import { describeConfirmation, describeResult } from "../../model/verdict";
import { runConfirm, runExplain, runExplainGoal, runExplainSites, runSolve, runTradeoff } from "../../runner/supervise";
import { TimeBudget } from "../../runner/time-budget";
import { oneOf, SECOND_FIGURES, type Flags } from "../flags";
import { withExplanations, type Explanations } from "../output/explanations";
import { solvedOutput, tradeoffOutput, unsolvedOutput, withUnused, type Output } from "../output/output";
import { withProgress } from "../output/progress";
import { nodeWorkers, supervision } from "../threads";
import { checkOutFile, withOutFile } from "./out-file";
import { readPlannerFile, readProblemFile } from "./problem-file";

/** The parts of the time that is left for explaining which go to the sites, and then to the goal. The finish gets the rest. */
const SITES_SHARE = 0.5;
const GOAL_SHARE = 0.75;

export async function solveCommand(file: string, flags: Flags): Promise<Output> {
  const startedAt = Date.now();
  const startThread = nodeWorkers();
  const hasDriverPages = !!flags["driver-pages"];
  if (hasDriverPages && flags.out === undefined)
    throw new InputError("--driver-pages adds a sheet to a saved plan. Add --out PLAN.xlsx.");
  if (flags.out !== undefined) await checkOutFile(flags.out, file, !!flags.overwrite);
  const reading = await readProblemFile(file, flags);
  if ("modelSheet" in reading)
    return (await import("./as-written")).solveAsWritten(reading, flags, startThread, startedAt);
  const { problem, options, objective } = reading;
  if (flags.confirm) (await import("../../solver/core/formulations")).checkConfirmable(problem, options);
  const followUps = (["confirm", "explain"] as const).filter((step) => flags[step]);
  const budget = new TimeBudget(options, ["solve", ...followUps], startedAt);
  const found = await withProgress(process.stderr, "Solving", (setStatus) => {
    const onProgress = (interim: Result): void =>
      setStatus(() => (isSolved(interim) ? describeIncumbent(problem, interim) : ""));
    return runSolve(problem, budget.optionsFor("solve"), { ...supervision(startThread), onProgress });
  });
  if (!isSolved(found)) return unsolvedOutput(found, reading.notes);
  const confirmation = flags.confirm
    ? await withProgress(process.stderr, "Checking with HiGHS", () =>
        runConfirm(problem, budget.optionsFor("confirm"), found, supervision(startThread)),
      )
    : undefined;
  const result = confirmation
    ? { ...confirmation.result, notes: [describeConfirmation(confirmation), ...found.notes] }
    : found;
  const explanations = flags.explain ? await explained(problem, options, result, budget, startThread) : {};
  const notes = [...reading.notes, ...result.notes];
  const modelObjective = objective && clean(result.figures[objective.criterion] + objective.offset);
  const solved = solvedOutput(problem, options, result, notes, modelObjective);
  const output = withUnused(withExplanations(solved, problem, explanations), reading.unused);
  return withOutFile(output, flags.out, async () => {
    const { planWorkbook } = await import("../../files/output/plan-workbook");
    return planWorkbook({ ...reading, ...result, notes, status: describeResult(problem, result) }, { hasDriverPages });
  });
}

async function explained(
  problem: Problem,
  options: Options,
  result: Solved,
  budget: TimeBudget,
  startThread: ReturnType<typeof nodeWorkers>,
): Promise<Explanations> {
  const sites = hasSites(problem)
    ? await withProgress(process.stderr, "Trying one more site, and one fewer", () =>
        runExplainSites(problem, budget.optionsFor("explain", SITES_SHARE), result, supervision(startThread)),
      )
    : undefined;
  const goal = isBottleneck(options.minimize)
    ? undefined
    : await withProgress(process.stderr, "Trying one more unit at each place", () =>
        runExplainGoal(problem, budget.optionsFor("explain", GOAL_SHARE), result, supervision(startThread)),
      );
  const finish = await withProgress(process.stderr, "Trying changes", () =>
    runExplain(problem, budget.optionsFor("explain"), result, supervision(startThread)),
  );
  return { goal, sites, finish };
}

export async function tradeoffCommand(file: string, flags: Flags): Promise<Output> {
  const startedAt = Date.now();
  const startThread = nodeWorkers();
  const { problem, options, notes, unused } = await readPlannerFile(file, flags, "tradeoff");
  const usual = options.minimize === "profit" ? "profit" : SECOND_FIGURES[0];
  const against = oneOf("--against", flags.against ?? usual, SECOND_FIGURES);
  const budget = new TimeBudget(options, ["solve"], startedAt);
  const tradeoff = await withProgress(process.stderr, "Comparing plans", (setStatus) => {
    const onProgress = (interim: Tradeoff | Unsolved): void =>
      setStatus(() => ("points" in interim ? `${counted(interim.points.length, "plan")} so far.` : ""));
    return runTradeoff(problem, budget.optionsFor("solve"), { against }, { ...supervision(startThread), onProgress });
  });
  return "points" in tradeoff
    ? withUnused(tradeoffOutput(problem, options, tradeoff, [...notes, ...tradeoff.notes]), unused)
    : unsolvedOutput(tradeoff, notes);
}

/** The figure that is being worked on, and how far off it can be. */
function describeIncumbent(problem: Problem, interim: Solved): string {
  const open = interim.criteria.find(({ state }) => state !== "optimal");
  return describeResult(problem, { ...interim, criteria: open ? [open] : interim.criteria });
}
