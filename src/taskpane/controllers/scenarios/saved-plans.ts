import { MINIMIZED_CRITERIA } from "../../../model/criteria";
import { clean, sum } from "../../../model/numbers";
import { DEFAULT_OPTIONS, type Options } from "../../../model/options";
import { deliveriesOf } from "../../../model/schedule/deliveries";
import { receivedIn } from "../../../model/shortage";
import type { Book } from "../../../sheet/book";
import { MARKS, recorded } from "../../../sheet/plan-record";
import type { Workspace } from "../../../sheet/workspace";
import type { PlanSummary } from "../../../sheet/write/tracking/written-plan";
import { fieldsOf, optionsFrom, settingsWith } from "../services/settings";
import type { PlanOutcome } from "../state";

/** The last plan that was solved for a scenario or its original. Workbooks keep it, so its keys must not change. */
export interface SavedPlan extends PlanSummary {
  readonly sheet: string;
  readonly fingerprint: string;
  readonly options: Options;
  readonly isProven: boolean;
  /** It was planned around rows that were marked in its dispatch list. */
  readonly hasKeptRows?: boolean;
  /** What reaches those who need it. A load that passes a hub counts once. */
  readonly delivered: number;
}

export function savedPlanOf({ home, fingerprint, options, isProven, figures, problem, plan }: PlanOutcome): SavedPlan {
  const deliveries = deliveriesOf(problem, plan).map(({ source, destination, quantity }) => ({
    source,
    destination,
    quantity,
  }));
  const hasKeptRows = !!problem.keptLoads || !!problem.keptTrips?.length;
  const delivered = clean(sum(receivedIn(problem, plan)));
  return { sheet: home, fingerprint, options, isProven, hasKeptRows, figures, deliveries, delivered };
}

/** Keeps the plans that are compared in the workbook's settings, so that they outlive the pane. */
export class SavedPlanStore {
  constructor(private readonly workspace: Workspace) {}

  /** The plan of a renamed sheet is known by the fingerprint that the sheet keeps. */
  find(book: Book, sheet: string): SavedPlan | undefined {
    const all = this.all();
    const written = recorded(book, MARKS.inputs, sheet);
    const isUnderOldName = (plan: SavedPlan): boolean =>
      plan.fingerprint === written && !book.sheets.some(({ name }) => name === plan.sheet);
    return all.find((plan) => plan.sheet === sheet) ?? all.findLast(isUnderOldName);
  }

  /** Saves the `latest` plans, and those already saved for the other `sheets`. Any other plan is dropped. */
  async update(book: Book, sheets: Iterable<string>, latest: readonly SavedPlan[]): Promise<void> {
    const scenarios = [...sheets].flatMap((sheet) => {
      const plan = latest.find((each) => each.sheet === sheet) ?? this.find(book, sheet);
      return plan ? { ...plan, sheet } : [];
    });
    const saved = this.workspace.loadSettings();
    if (JSON.stringify(scenarios) === JSON.stringify(fieldsOf(saved).scenarios ?? [])) return;
    await this.workspace.saveSettings({ ...fieldsOf(settingsWith(saved, {})), scenarios });
  }

  /** A damaged plan is left out, and its scenario counts as not solved. */
  private all(): SavedPlan[] {
    const { scenarios } = fieldsOf(this.workspace.loadSettings());
    const plans = Array.isArray(scenarios) ? scenarios.filter(isSavedPlan) : [];
    return plans.map(completed);
  }
}

/** Earlier releases saved neither the profit nor what is delivered. Their plans had no revenue and no hubs. */
function completed(plan: SavedPlan): SavedPlan {
  const { figures, deliveries, delivered } = plan;
  return {
    ...plan,
    options: { ...DEFAULT_OPTIONS, ...optionsFrom(plan) },
    figures: Number.isFinite(figures.profit) ? figures : { ...figures, profit: 0 - figures.cost },
    delivered: Number.isFinite(delivered) ? delivered : clean(sum(deliveries.map(({ quantity }) => quantity))),
  };
}

function isSavedPlan(value: unknown): value is SavedPlan {
  const { sheet, fingerprint, isProven, figures, deliveries } = fieldsOf(value);
  return (
    typeof sheet === "string" &&
    typeof fingerprint === "string" &&
    typeof isProven === "boolean" &&
    MINIMIZED_CRITERIA.every((criterion) => Number.isFinite(fieldsOf(figures)[criterion])) &&
    Array.isArray(deliveries) &&
    deliveries.every(isLoad)
  );
}

function isLoad(value: unknown): boolean {
  const { source, destination, quantity } = fieldsOf(value);
  return typeof source === "string" && typeof destination === "string" && Number.isFinite(quantity);
}
