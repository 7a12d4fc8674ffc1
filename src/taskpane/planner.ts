import type { Options } from "../model/options";
import { allowsShortage, unmetIn } from "../model/shortage";
import type { StartThread } from "../runner/protocol";
import type { Workspace } from "../sheet/workspace";
import { Confirming } from "./confirming";
import { Desk } from "./desk";
import { Finding } from "./finding";
import { Freshness } from "./freshness";
import { keepGlancing } from "./glance";
import { SettingUp } from "./setting-up";
import { Solving } from "./solving";
import type { Outcome, State, Store } from "./state";
import { Typing } from "./typing";

/** A solve that takes longer opens the pane, for its progress and its Stop button. */
const QUIET_TIME = 1500;

/** Everything that the pane and the ribbon can do. */
export interface Planner {
  readonly store: Store<State>;
  readonly settingUp: SettingUp;
  readonly typing: Typing;
  readonly finding: Finding;
  readonly solving: Solving;
  readonly confirming: Confirming;
  readonly setOptions: (change: Partial<Options>) => Promise<void>;
  /** Looks at the workbook again: Excel does not tell when names change. */
  readonly refresh: () => void;
  readonly ribbon: Readonly<Record<"solve" | "insertExample", () => Promise<void>>>;
}

export function createPlanner(workspace: Workspace, startThread: StartThread): Planner {
  const desk = new Desk(workspace, startThread);
  const freshness = new Freshness(desk);
  const settingUp = new SettingUp(desk, freshness);
  const typing = new Typing(desk, settingUp);
  const finding = new Finding(desk, settingUp, () => solving.solve());
  const solving: Solving = new Solving(desk, freshness, finding, typing);
  const confirming = new Confirming(desk, solving, startThread);
  keepGlancing(desk, freshness);
  freshness.schedule(undefined, 0);

  const fromRibbon = (action: () => Promise<void>, isNews: (state: State) => boolean) => async (): Promise<void> => {
    // If Excel will not open the pane, there is nowhere left to say so.
    const showPane = (): Promise<void> => workspace.showPane().catch(console.error);
    const timer = setTimeout(() => void showPane(), QUIET_TIME);
    await action();
    clearTimeout(timer);
    if (desk.state.alert || isNews(desk.state)) await showPane();
  };
  const needsAWord = (state: State): boolean => {
    const outcome = shownOutcome(state);
    if (!outcome || state.question) return !!state.question;
    const isShort = allowsShortage(outcome.options) && unmetIn(outcome.problem, outcome.plan).length > 0;
    return (
      isShort ||
      !!outcome.problem.currentPlan ||
      !outcome.isProven ||
      outcome.notes.length > 0 ||
      !!outcome.refusal ||
      !!outcome.extension ||
      !!outcome.settling
    );
  };
  return {
    store: desk.store,
    settingUp,
    typing,
    finding,
    solving,
    confirming,
    setOptions: (change) => {
      // The goal decides whether a table of costs is read as times.
      if (change.minimize) freshness.schedule();
      return desk.setOptions(change);
    },
    refresh: () => freshness.schedule(),
    ribbon: {
      solve: fromRibbon(() => solving.solve(), needsAWord),
      insertExample: fromRibbon(
        () => settingUp.insertExample(),
        () => false,
      ),
    },
  };
}

/** The plan for the active sheet's problem, unless a later solve has failed. */
export function shownOutcome({ setup, outcomes }: State): Outcome | undefined {
  const outcome = setup && outcomes.get(setup.home);
  return outcome?.isSuperseded ? undefined : outcome;
}
