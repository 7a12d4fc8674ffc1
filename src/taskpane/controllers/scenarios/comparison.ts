// Reads a problem and its scenarios, and sets each against the first.

import { CRITERIA } from "../../../model/criteria";
import { listed, showMoment } from "../../../model/format";
import { criteriaInOrder, type Options } from "../../../model/options";
import type { Problem } from "../../../model/problem";
import type { Book } from "../../../sheet/book";
import { problemDifferences } from "../../../sheet/scenarios/differences";
import { fractionWarning } from "../../../sheet/scenarios/fractions";
import type { Setup } from "../../../sheet/setup";
import { routeChanges, type RouteChange } from "../../../sheet/write/tracking/written-plan";
import { currentFingerprint } from "../services/input-changes";
import { readAsAsked } from "../setup/applicable-options";
import type { SavedPlan } from "./saved-plans";

export interface ScenarioReading {
  readonly sheet: string;
  /** As its cells are now. Where they cannot be read, `fault` says why. */
  readonly problem?: Problem;
  readonly fault?: string;
  readonly plan?: SavedPlan;
  readonly isOutOfDate: boolean;
}

/** A scenario, with how it differs from the first in its comparison. */
export interface ComparedScenario extends ScenarioReading {
  /** Sentences on its inputs, and on the options that it was solved with. */
  readonly changes: readonly string[];
  readonly routes: readonly RouteChange[];
  /** The warning that whole amounts have become fractional. */
  readonly fractions?: string;
}

/** How each option is told where two plans differ in it. Those that are null do not change what is best. */
const OPTION_PHRASES: Readonly<Record<keyof Options, ((options: Options, problem: Problem) => string) | null>> = {
  minimize: ({ minimize }) => `${CRITERIA[minimize].title.toLowerCase()} as the goal`,
  tieBreakers: (options) => {
    const titles = criteriaInOrder(options).map((criterion) => CRITERIA[criterion].title.toLowerCase());
    return titles.length > 1 ? `${listed(titles.slice(1))} next` : "nothing after the goal";
  },
  fractional: ({ fractional }) => (fractional ? "fractional quantities" : "no fractional quantities"),
  deadline: ({ deadline }, problem) =>
    deadline === null ? "no deadline" : `a deadline of ${showMoment(problem, deadline)}`,
  shipAll: ({ shipAll }) => (shipAll ? "all supply shipped" : "no need to ship all supply"),
  shortage: ({ shortage }) => {
    if (!shortage) return "no shortage allowed";
    return shortage === "fair" ? "a shortage shared fairly" : "as much delivered as possible";
  },
  singleSource: ({ singleSource }) => `${singleSource ? "one source" : "any sources"} for each destination`,
  rounds: ({ rounds }) => (rounds ? "rounds" : "no estimated rounds"),
  oneVisit: ({ oneVisit }) => (oneVisit ? "one visit for each order" : "orders that may be split"),
  confidence: ({ confidence }) =>
    confidence === null ? "every vehicle counted on" : `a confidence of ${Math.round(1000 * confidence) / 10}%`,
  method: null,
  confirm: null,
  timeLimit: null,
};

/** It is read as it was when its plan was solved, since the options may have changed for another scenario. */
export async function readScenario(
  book: Book,
  setup: Setup,
  plan: SavedPlan | undefined,
  asked: Partial<Options>,
): Promise<ScenarioReading> {
  const options = plan?.options ?? asked;
  const [reading, fingerprint] = await Promise.all([
    readAsAsked(book, setup, options),
    plan && currentFingerprint(book, setup, plan.fingerprint, options),
  ]);
  const inputs = "faults" in reading ? { fault: reading.faults.at(0)?.message } : { problem: reading.problem };
  return { sheet: setup.home, ...inputs, plan, isOutOfDate: fingerprint !== plan?.fingerprint };
}

export function compareScenarios(readings: readonly ScenarioReading[]): ComparedScenario[] {
  const [first] = readings;
  return readings.map((reading) => {
    const { problem, plan } = reading;
    const routes = first.plan && plan ? routeChanges(first.plan.deliveries, plan.deliveries) : [];
    if (reading === first || !first.problem || !problem) return { ...reading, changes: [], routes };
    const changes = [
      ...problemDifferences(first.problem, problem),
      ...(first.plan && plan ? optionDifferences(first.plan.options, plan.options, problem) : []),
    ];
    return { ...reading, changes, routes, fractions: fractionWarning(first.problem, problem) };
  });
}

function optionDifferences(original: Options, options: Options, problem: Problem): string[] {
  return Object.values(OPTION_PHRASES).flatMap((phraseOf) => {
    const before = phraseOf?.(original, problem);
    const after = phraseOf?.(options, problem);
    return before === after ? [] : `Solved with ${after}, in place of ${before}.`;
  });
}
