import { messageOf } from "../../../model/errors";
import { withKeptRows } from "../../../model/kept-rows";
import { optionsFor, type Options } from "../../../model/options";
import { pointOf, type Against, type TradeoffPoint } from "../../../model/pareto";
import type { Problem } from "../../../model/problem";
import {
  isSolved,
  type Explanation,
  type Result,
  type Solved,
  type Tradeoff,
  type Unsolved,
} from "../../../model/result";
import { deliveriesOf } from "../../../model/schedule/deliveries";
import { describePoint, describeResult } from "../../../model/verdict";
import { runUntilProven, type Interim } from "../../../runner/interim";
import { runExplain, runTradeoff } from "../../../runner/supervise";
import { overlap } from "../../../sheet/area";
import type { Book } from "../../../sheet/book";
import { accountForSheets } from "../../../sheet/find/messages/accounting";
import { surveySheets } from "../../../sheet/find/messages/survey";
import { problemFingerprint } from "../../../sheet/fingerprint";
import type { Setup } from "../../../sheet/setup";
import type { UnusedNumbers } from "../../../sheet/unused";
import { markedRows, notesOnMarks, writtenList } from "../../../sheet/write/tracking/marked-rows";
import { writtenPlan, type PlanSummary } from "../../../sheet/write/tracking/written-plan";
import { isResultTarget } from "../../../sheet/plan-record";
import { STATUS } from "../../../sheet/write/status";
import { putOutcome, shownModel, type Alert, type PlanOutcome } from "../state";
import type { LoadModelController } from "../as-written/loader";
import type { FieldController } from "../fields/field-controller";
import { searchForTable } from "../finding/table-search";
import type { Services } from "../services/services";
import { applicableOptions, readAsAsked } from "../setup/applicable-options";
import { needsSpeed } from "../setup/required-ranges";
import { invalidFieldsAlert, MISSING_SPEED, NO_NEW_PLAN, overwriteAlert, unsolvedAlert } from "./alerts";
import { dismissUnused, restoreUnused } from "./dismissal";
import { BackgroundTieBreak } from "./tie-break";

export const SOLVING_LABEL = "Solving";
const COMPARING_LABEL = "Comparing plans";

/** The actions that make plans, analyse them and put them in the workbook. */
export class SolveController {
  constructor(
    private readonly services: Services,
    private readonly fields: FieldController,
    private readonly loadModels: LoadModelController,
  ) {}

  /** Solves the active sheet's problem, or the model that the pane shows. Without either, it looks for one first. */
  solve(): Promise<void> {
    const { store, jobs, workbook } = this.services;
    if (!jobs.isBusy) this.fields.commitAllDrafts();
    return jobs.runExclusive("Reading the data", NO_NEW_PLAN, async () => {
      const { book, activeSheet, setup } = await workbook.open();
      const session = shownModel(store.get());
      if (session) await (await this.loadModels()).open(book, session.model.sheet, session.reason);
      else if (setup) await this.readSolveAndWrite(book, setup);
      else await searchForTable(this.services, this.loadModels, book, activeSheet, true);
    });
  }

  /** Solves again, with several stops on a trip. */
  async planRounds(): Promise<void> {
    await this.services.options.set({ rounds: true });
    await this.solve();
  }

  writeAgain(outcome: PlanOutcome, replaceEdits: boolean): Promise<void> {
    const { jobs, writer } = this.services;
    return jobs.runExclusive("Writing the plan", "The plan was not written", () => writer.write(outcome, replaceEdits));
  }

  /** Takes these numbers out of the verdict, now and in later solves. */
  dismissUnused(outcome: PlanOutcome, numbers: UnusedNumbers): Promise<void> {
    return dismissUnused(this.services, outcome, numbers);
  }

  restoreUnused(outcome: PlanOutcome): Promise<void> {
    return restoreUnused(this.services, outcome);
  }

  /** Works out why the plan cannot finish sooner. */
  explain(outcome: PlanOutcome): Promise<void> {
    const { store, jobs, threads } = this.services;
    const show = (explanation: Explanation): void => putOutcome(store, { ...outcome, explanation });
    return jobs.runExclusive("Explaining", "There is no explanation", async () => {
      const explanation = await threads.run("Trying changes", show, (supervision) =>
        runExplain(outcome.problem, outcome.options, outcome, supervision),
      );
      show(explanation);
    });
  }

  /** Finds the Pareto front of the finish and another criterion. It cancels such a search that is under way. */
  async findTradeoff(outcome: PlanOutcome, against: Against): Promise<void> {
    const { store, jobs, threads } = this.services;
    const { activity } = store.get();
    if (activity?.label === COMPARING_LABEL) {
      activity.stop?.();
      await jobs.whenIdle();
    }
    const show = (tradeoff: Tradeoff | Unsolved): void => {
      if ("points" in tradeoff) putOutcome(store, { ...outcome, tradeoff });
      else throw new Error(tradeoff.message);
    };
    return jobs.runExclusive(COMPARING_LABEL, "There is no trade-off to show", async () => {
      const problem = outcome.allocated ?? outcome.problem;
      const options = { ...outcome.options, timeLimit: store.get().asked.timeLimit ?? null };
      const tradeoff = await threads.run(COMPARING_LABEL, show, (supervision) =>
        runTradeoff(problem, options, { against, inHand: pointOf(outcome, against) }, supervision),
      );
      show(tradeoff);
    });
  }

  /** Writes a point of the trade-off in place of the plan. */
  choose(outcome: PlanOutcome, point: TradeoffPoint, against: Against): Promise<void> {
    const chosen: PlanOutcome = {
      ...outcome,
      plan: point.plan,
      figures: point.figures,
      status: `Chosen from the trade-off. ${describePoint(outcome.problem, point, against)}`,
      // Making profit the goal would change the rules for demand, under which the point was found.
      options: against === "profit" ? outcome.options : { ...outcome.options, minimize: against },
      previous: summaryOf(outcome),
      isProven: point.proven,
      criteria: [],
      explanation: undefined,
      tieBreak: undefined,
      keepsView: false,
    };
    return this.writeAgain(chosen, false);
  }

  private async readSolveAndWrite(book: Book, setup: Setup): Promise<void> {
    const { store, writer } = this.services;
    const { home } = setup;
    store.update({ question: undefined });
    const inputFaults = this.fields.invalidInputs(setup);
    if (inputFaults.length > 0) return this.fail(home, invalidFieldsAlert(inputFaults));
    if (needsSpeed(setup.ranges)) return this.fail(home, MISSING_SPEED);

    const { asked, outcomes } = store.get();
    // This solve gets the processor to itself.
    for (const outcome of outcomes.values()) outcome.tieBreak?.stop();
    const last = outcomes.get(home);
    const [reading, previous, survey, list] = await Promise.all([
      readAsAsked(book, setup, asked),
      last ? summaryOf(last) : writtenPlan(book, home).catch(() => undefined),
      surveySheets(book, setup),
      writtenList(book, home),
    ]);
    store.update({ cachedRead: { home, reading } });
    if ("faults" in reading) return this.fail(home, { title: "Some cells need mending", faults: reading.faults });

    const { presentation, oldPlan } = reading;
    const marked = markedRows(list, reading.problem);
    if (marked.faults.length > 0)
      return this.fail(home, { title: "Some kept rows need mending", faults: marked.faults });
    const problem = withKeptRows(reading.problem, marked.rows);
    const optionFaults = await this.fields.reparseOptions(problem);
    if (optionFaults.length > 0) return this.fail(home, invalidFieldsAlert(optionFaults));
    const overwritesOldPlan = !!oldPlan && isResultTarget(book, setup, oldPlan);
    if (overwritesOldPlan && !store.get().replaceableAreas.some((area) => overlap(area, oldPlan)))
      return store.update({ alert: overwriteAlert(oldPlan) });

    const { unused, dismissed, notes: unchecked } = accountForSheets(survey, reading.problem, reading.leftOut);
    const options = optionsFor(problem, applicableOptions(setup.ranges, store.get().asked));
    const result = await this.runSolver(problem, options);
    if ("message" in result) return this.fail(home, unsolvedAlert(result, options, setup.ranges));

    const fingerprint = problemFingerprint(reading.problem);
    const outcomeOf = (solved: Solved): PlanOutcome => ({
      ...solved,
      home,
      problem,
      presentation,
      options,
      fingerprint,
      status: describeResult(problem, solved),
      isProven: solved.status === "optimal",
      notes: [...reading.notes, ...unchecked, ...notesOnMarks(marked.rows, problem), ...solved.notes],
      unused,
      dismissed,
      summary: reading.summary,
      extension: reading.extension?.label,
      oldPlan: overwritesOldPlan ? undefined : oldPlan,
      previous,
    });
    if ("soFar" in result) await new BackgroundTieBreak(this.services, result).start(outcomeOf);
    else await writer.write(outcomeOf(result));
  }

  /** It returns early, with an interim plan, if only ties are left to break or rounds to improve. */
  private runSolver(problem: Problem, options: Options): Promise<Result | Interim> {
    const { jobs, threads } = this.services;
    const onDraft = (result: Result): void =>
      jobs.reportProgress({ draft: isSolved(result) ? { problem, result } : undefined });
    return threads
      .run(SOLVING_LABEL, onDraft, (supervision) => runUntilProven(problem, options, supervision))
      .catch((error: unknown): Unsolved => ({ status: "unknown", message: messageOf(error) }));
  }

  /** Shows the alert, and marks the last plan as superseded in the workbook and in the pane. */
  private async fail(home: string, alert: Alert): Promise<void> {
    const { store, writer } = this.services;
    const last = store.get().outcomes.get(home);
    await writer.writeStatus(home, STATUS.failed);
    if (last) putOutcome(store, { ...last, isSuperseded: true, tieBreak: undefined });
    store.update({ alert });
  }
}

function summaryOf({ problem, plan, figures }: PlanOutcome): PlanSummary {
  return { figures, deliveries: deliveriesOf(problem, plan) };
}
