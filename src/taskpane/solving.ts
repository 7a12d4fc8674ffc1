import { optionsFor, type Options } from "../model/options";
import { deliveriesOf } from "../model/plan";
import {
  isSolved,
  type Explanation,
  type Result,
  type Tradeoff,
  type TradeoffPoint,
  type Unsolved,
} from "../model/result";
import { describePoint, describeResult, messageOf } from "../model/words";
import { runExplain, runSolve, runTradeoff } from "../runner/supervise";
import { problemFingerprint } from "../sheet/fingerprint";
import { readProblem } from "../sheet/read/problem";
import { setupsOf } from "../sheet/setup";
import { LooksError } from "../sheet/steps";
import { writtenPlan, type PlanSummary } from "../sheet/write/changes";
import { writingPlan, type Refusal } from "../sheet/write/plan";
import { restating, STATUS } from "../sheet/write/status";
import type { Desk } from "./desk";
import type { Finding } from "./finding";
import type { Freshness } from "./freshness";
import type { Alert, Outcome } from "./state";

const LOOKS_NOTE = "The plan's numbers are written, but Excel could not";

/** The actions that make plans and put them in the workbook. */
export class Solving {
  constructor(
    private readonly desk: Desk,
    private readonly freshness: Freshness,
    private readonly finding: Finding,
  ) {}

  solve(): Promise<void> {
    const { desk } = this;
    return desk.attend("Reading the data", "There is no new plan", async () => {
      const { book, activeSheet, setup } = await desk.open();
      if (!setup) return this.finding.search(book, activeSheet, true);
      desk.store.update({ question: undefined });
      const { home } = setup;
      const { asked, outcomes } = desk.state;
      const last = outcomes.get(home);
      const [reading, previous] = await Promise.all([
        readProblem(book, setup, asked.minimize),
        last ? summaryOf(last) : writtenPlan(book, home).catch(() => undefined),
      ]);
      if ("faults" in reading) return this.fail(home, { title: "Some cells need mending", faults: reading.faults });

      const { problem, presentation } = reading;
      const options = optionsFor(problem, asked);
      const onDraft = (result: Result): void =>
        desk.report({ draft: isSolved(result) ? { problem, result } : undefined });
      const result = await desk
        .supervise("Solving", onDraft, (supervision) => runSolve(problem, options, supervision))
        .catch((error: unknown): Unsolved => ({ status: "unknown", message: messageOf(error) }));
      if (!isSolved(result)) {
        const title = result.status === "infeasible" ? "No plan is possible" : "There is no new plan";
        const canCountAsCosts = options.minimize === "cost" && !setup.ranges.UnitCost && !setup.ranges.RouteCost;
        return this.fail(home, {
          title,
          faults: [{ message: result.message }],
          remedy: result.remedy,
          canCountAsCosts,
        });
      }
      await this.write({
        ...result,
        home,
        problem,
        presentation,
        options,
        fingerprint: problemFingerprint(problem),
        status: describeResult(problem, result),
        isProven: result.status === "optimal",
        notes: [...reading.notes, ...result.notes],
        summary: reading.summary,
        extension: reading.extension?.label,
        previous,
      });
    });
  }

  writeAgain(outcome: Outcome, replaceEdits: boolean): Promise<void> {
    return this.desk.attend("Writing the plan", "The plan was not written", () => this.write(outcome, replaceEdits));
  }

  explain(outcome: Outcome): Promise<void> {
    const { desk } = this;
    const keep = (explanation: Explanation): void => desk.keep({ ...outcome, explanation });
    return desk.attend("Explaining", "There is no explanation", async () => {
      const { problem, options, figures } = outcome;
      keep(
        await desk.supervise("Trying changes", keep, (supervision) =>
          runExplain(problem, options, figures.latest, supervision),
        ),
      );
    });
  }

  findTradeoff(outcome: Outcome): Promise<void> {
    const { desk } = this;
    const keep = (tradeoff: Tradeoff | Unsolved): void => {
      if ("points" in tradeoff) desk.keep({ ...outcome, tradeoff });
      else throw new Error(tradeoff.message);
    };
    return desk.attend("Comparing plans", "There is no trade-off to show", async () => {
      const options = { ...outcome.options, timeLimit: desk.state.asked.timeLimit ?? null };
      keep(
        await desk.supervise("Comparing plans", keep, (supervision) =>
          runTradeoff(outcome.problem, options, supervision),
        ),
      );
    });
  }

  choose(outcome: Outcome, point: TradeoffPoint): Promise<void> {
    const { plan, figures, proven } = point;
    const status = `Chosen from the trade-off. ${describePoint(outcome.problem, point)}`;
    const options: Options = { ...outcome.options, minimize: "total" };
    const previous = summaryOf(outcome);
    return this.writeAgain(
      { ...outcome, plan, figures, status, options, previous, isProven: proven, criteria: [], explanation: undefined },
      false,
    );
  }

  /** The plan stays in the pane whatever happens to the writing. */
  private async write(outcome: Outcome, replaceEdits = false): Promise<void> {
    const { desk, freshness } = this;
    const { home } = outcome;
    desk.report({ label: "Writing the plan", part: undefined });
    await freshness.standBack(home, outcome.fingerprint);
    let refusal: Refusal | undefined;
    const notes = outcome.notes.filter((note) => !note.startsWith(LOOKS_NOTE));
    try {
      const { book } = await desk.open();
      const setup = setupsOf(book).find((each) => each.home === home);
      if (!setup) throw new Error(`The sheet ${home} has been renamed, or has lost its ranges. Solve again.`);
      const steps = await writingPlan(book, setup, outcome, replaceEdits);
      if ("faults" in steps) refusal = steps;
      else await desk.apply(steps);
    } catch (error) {
      if (error instanceof LooksError) notes.push(`${LOOKS_NOTE} ${error.message}.`);
      else refusal = { faults: [{ message: messageOf(error) }], canReplace: false };
    }
    if (refusal) await this.restate(home, STATUS.unwritten);
    desk.keep({ ...outcome, notes, refusal });
    freshness.schedule();
  }

  private async fail(home: string, alert: Alert): Promise<void> {
    const { outcomes } = this.desk.state;
    await this.restate(home, STATUS.failed);
    const last = outcomes.get(home);
    if (last) this.desk.keep({ ...last, isSuperseded: true });
    this.desk.store.update({ alert });
  }

  /** Where Excel refuses this too, the pane's own message has to do. */
  private async restate(home: string, status: string): Promise<void> {
    try {
      const { book } = await this.desk.open();
      for (const setup of setupsOf(book))
        if (setup.home === home) await this.desk.apply(await restating(book, setup, status));
    } catch {
      this.freshness.schedule();
    }
  }
}

function summaryOf({ problem, plan, figures }: Outcome): PlanSummary {
  return { figures, deliveries: deliveriesOf(problem, plan) };
}
