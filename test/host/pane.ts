// The pane's controllers with no view. Tests in Node reach them only through this file, which the compiler checks.
import { describeOutcome } from "../../src/as-written/report/verdict";
import { understoodLines } from "../../src/as-written/report/understood";
import { excelWorkspace } from "../../src/excel/host";
import type { SiteExplanation } from "../../src/model/network/site-explanation";
import type { Options } from "../../src/model/options";
import type { StartThread } from "../../src/runner/protocol";
import type { Fault } from "../../src/sheet/book";
import { explanationOf } from "../../src/taskpane/controllers/goal-explanation-controller";
import { createPlanner, shownOutcome, type Planner } from "../../src/taskpane/controllers/planner";
import type { ModelSession } from "../../src/taskpane/controllers/as-written/session";
import { shownModel, type PlanOutcome } from "../../src/taskpane/controllers/state";

/** What the controllers hand to the view for the active sheet. */
interface Shown {
  /** The sheet of the problem. */
  readonly sheet?: string;
  /** The title and its messages, one on each line. */
  readonly alert?: string;
  readonly isOutOfDate: boolean;
  readonly status?: string;
  readonly isProven?: boolean;
  /** What the Plan sheet says of an edited plan. */
  readonly edited?: { readonly status: string };
  /** The summary and the notes, one on each line. */
  readonly notes?: string;
  /** Why the plan is not in the workbook. */
  readonly refusal?: string;
  readonly isSettlingTies: boolean;
  /** What of a final plan waits for a button. */
  readonly offer?: string;
  /** What HiGHS says of the plan. */
  readonly verdict?: string;
  /** The saved model that is solved as it is written. */
  readonly model?: Pick<ModelSession, "isWritten" | "isOutOfDate" | "notes"> & {
    readonly understood: string;
    readonly verdict?: string;
  };
  /** Set where solving as it is written is offered. */
  readonly savedModel?: { readonly hasOldValues: boolean };
}

const messagesOf = (faults: readonly Fault[]): string => faults.map(({ message }) => message).join("\n");

export class HeadlessPane {
  private readonly planner: Planner;

  constructor(startThread: StartThread) {
    this.planner = createPlanner(excelWorkspace, startThread);
  }

  /** The ribbon's button. */
  solve(): Promise<void> {
    return this.planner.ribbon.solve();
  }

  async solveTwiceAtOnce(): Promise<void> {
    await Promise.all([this.solve(), this.solve()]);
  }

  /** The ribbon's button. */
  insertExample(): Promise<void> {
    return this.planner.ribbon.insertExample();
  }

  insertMorningRounds(): Promise<void> {
    return this.planner.setup.insertMorningRounds();
  }

  setUp<Result>(action: (setup: Planner["setup"]) => Result): Result {
    return action(this.planner.setup);
  }

  /** Takes the alert's first remedy, and solves. */
  async takeRemedy(): Promise<void> {
    const remedy = this.planner.store.get().alert?.remedies?.at(0);
    if (!remedy) throw new Error("No remedy is offered.");
    await this.planner.setOptions(remedy.change);
    await this.solve();
  }

  /** Gives the answers to "one more site, or one fewer?" to `onAnswer`. */
  async explainSites(onAnswer: (explanation?: SiteExplanation) => void): Promise<void> {
    const { explaining } = this.planner;
    const outcome = this.outcome();
    await explaining.explainSites(outcome);
    onAnswer(explanationOf(explaining.sites.get().byHome, outcome, false)?.explanation);
  }

  planRounds(): Promise<void> {
    return this.planner.solving.planRounds();
  }

  setOptions(change: Partial<Options>): Promise<void> {
    return this.planner.setOptions(change);
  }

  /** Takes the best of the proposed tables, with none of its boxes ticked. */
  acceptProposal(): Promise<void> {
    const { question } = this.planner.store.get();
    if (!question || !("offers" in question)) throw new Error("No table is proposed.");
    return this.planner.finding.accept(question.offers[0], false, false);
  }

  writeAgain(): Promise<void> {
    return this.planner.solving.writeAgain(this.outcome(), false);
  }

  replaceEdits(): Promise<void> {
    const outcome = this.outcome();
    if (!outcome.refusal?.canReplace) throw new Error("Replacing edits is not offered.");
    return this.planner.solving.writeAgain(outcome, true);
  }

  makeDriverPages(): Promise<void> {
    return this.planner.makeDriverPages(this.outcome());
  }

  findTradeoff(): Promise<void> {
    return this.planner.solving.findTradeoff(this.outcome(), "total");
  }

  explain(): Promise<void> {
    return this.planner.solving.explain(this.outcome());
  }

  /** Dismisses the first of the numbers that the verdict names as left out. */
  dismissUnused(): Promise<void> {
    const outcome = this.outcome();
    return this.planner.solving.dismissUnused(outcome, outcome.unused[0]);
  }

  restoreUnused(): Promise<void> {
    return this.planner.solving.restoreUnused(this.outcome());
  }

  scenarios<Result>(action: (scenarios: Planner["scenarios"]) => Result): Result {
    return action(this.planner.scenarios);
  }

  solveAsWritten(): Promise<void> {
    return this.planner.asWritten((models) => models.start());
  }

  acceptModel(): Promise<void> {
    return this.planner.asWritten((models) => models.accept(this.session()));
  }

  /** Accepts the model, and presses Stop once there is an answer so far. */
  async acceptModelAndStop(): Promise<void> {
    const { store } = this.planner;
    const unsubscribe = store.subscribe(() => {
      const { activity } = store.get();
      if (activity?.soFar) activity.stop?.();
    });
    await this.acceptModel();
    unsubscribe();
  }

  writeAnswerAgain(): Promise<void> {
    return this.planner.asWritten((models) => models.writeAgain());
  }

  putBack(replacesEdits = false): Promise<void> {
    return this.planner.asWritten((models) => models.putBack(this.planner.store.get().activeSheet, replacesEdits));
  }

  writeSensitivity(): Promise<void> {
    return this.planner.asWritten((models) => models.writeSensitivity(this.session()));
  }

  shown(): Shown {
    const state = this.planner.store.get();
    const { setup, alert, outOfDate } = state;
    const outcome = shownOutcome(state);
    const confirmation = outcome && this.planner.confirming.store.get().verdicts.get(outcome.plan);
    const session = shownModel(state);
    return {
      model: session && {
        understood: understoodLines(session.model).join("\n"),
        verdict: session.outcome && describeOutcome(session.model, session.outcome),
        isWritten: session.isWritten,
        isOutOfDate: session.isOutOfDate,
        notes: session.notes,
      },
      savedModel: state.savedModel,
      sheet: setup?.home,
      alert: alert && `${alert.title}\n${messagesOf(alert.faults)}`,
      isOutOfDate: !!setup && outOfDate.has(setup.home),
      status: outcome?.status,
      edited: outcome && state.editedPlans?.get(outcome.home),
      isProven: outcome?.isProven,
      notes: outcome && [outcome.summary, ...outcome.notes].join("\n"),
      refusal: outcome?.refusal && messagesOf(outcome.refusal.faults),
      isSettlingTies: !!outcome?.tieBreak,
      offer: outcome?.offer,
      verdict: typeof confirmation === "object" ? confirmation.verdict : confirmation,
    };
  }

  private session(): ModelSession {
    const session = shownModel(this.planner.store.get());
    if (!session) throw new Error("No model is shown.");
    return session;
  }

  private outcome(): PlanOutcome {
    const outcome = shownOutcome(this.planner.store.get());
    if (!outcome) throw new Error("No plan is shown.");
    return outcome;
  }
}
