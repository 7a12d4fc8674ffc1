import type { GoalExplanation } from "../../model/marginal";
import type { SiteExplanation } from "../../model/network/site-explanation";
import type { Options } from "../../model/options";
import type { Plan } from "../../model/plan";
import type { Problem } from "../../model/problem";
import { runExplainGoal, runExplainSites, type Supervision } from "../../runner/supervise";
import type { Services } from "./services/services";
import { Store } from "./services/store";
import type { PlanOutcome } from "./state";

interface KnownExplanation<Answer> {
  readonly plan: Plan;
  readonly explanation: Answer;
  readonly isFinal: boolean;
}

/** The latest explanation for each problem, by the problem's sheet. */
type ExplanationStore<Answer> = Store<{ readonly byHome: ReadonlyMap<string, KnownExplanation<Answer>> }>;

/** A draft counts only while it is still being worked on. */
export function explanationOf<Answer>(
  byHome: ReadonlyMap<string, KnownExplanation<Answer>>,
  { home, plan }: PlanOutcome,
  isBusy: boolean,
): KnownExplanation<Answer> | undefined {
  const latest = byHome.get(home);
  return latest?.plan === plan && (latest.isFinal || isBusy) ? latest : undefined;
}

/** Works out what would change the goal's figure: one more unit at each place, and one more site or one fewer. */
export class GoalExplanationController {
  readonly units: ExplanationStore<GoalExplanation> = new Store({ byHome: new Map() });
  readonly sites: ExplanationStore<SiteExplanation> = new Store({ byHome: new Map() });

  constructor(private readonly services: Services) {}

  explain(outcome: PlanOutcome): Promise<void> {
    return this.run(outcome, this.units, runExplainGoal);
  }

  explainSites(outcome: PlanOutcome): Promise<void> {
    return this.run(outcome, this.sites, runExplainSites);
  }

  private run<Answer>(
    outcome: PlanOutcome,
    store: ExplanationStore<Answer>,
    ask: (
      problem: Problem,
      options: Options,
      current: PlanOutcome,
      supervision: Supervision<Answer>,
    ) => Promise<Answer>,
  ): Promise<void> {
    const { jobs, threads } = this.services;
    const { home, problem, options, plan } = outcome;
    // A withdrawn proof is still recorded in the criteria.
    const current = outcome.isProven ? outcome : { ...outcome, criteria: [] };
    const show = (explanation: Answer, isFinal = false): void =>
      store.update({ byHome: new Map(store.get().byHome).set(home, { plan, explanation, isFinal }) });
    return jobs.runExclusive("Explaining", "There is no explanation", async () => {
      const explanation = await threads.run<Answer, Answer>("Trying changes", show, (supervision) =>
        ask(problem, options, current, supervision),
      );
      show(explanation, true);
    });
  }
}
