import { Button, makeStyles, mergeClasses, ProgressBar, tokens } from "@fluentui/react-components";
import { lazy, Suspense, useEffect, useSyncExternalStore, type ReactNode } from "react";
import { describeResult } from "../../model/words";
import { shownOutcome, type Planner } from "../planner";
import type { Activity } from "../state";
import { Data } from "./Data";
import { Goal } from "./Goal";
import { Faults, Notice, useLayout } from "./parts";

const Result = lazy(() =>
  import(/* webpackChunkName: "result" */ "./Result").catch(() => ({
    default: (): ReactNode => (
      <Notice intent="error" title="The result cannot be shown">
        Check the connection, then close the workbook and open it again.
      </Notice>
    ),
  })),
);

const useStyles = makeStyles({
  pane: {
    "& *": { scrollMarginBottom: "32px" },
    padding: "12px 16px 0",
    gap: tokens.spacingVerticalM,
    minHeight: "100vh",
    boxSizing: "border-box",
  },
  unseen: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
  progress: { position: "sticky", bottom: 0, padding: "8px 0 12px", backgroundColor: tokens.colorNeutralBackground1 },
  spread: { justifyContent: "space-between" },
});

/** The data, the goal and Solve. The rest comes with the result. */
export function Pane({ planner }: { planner: Planner }): ReactNode {
  const [layout, styles] = [useLayout(), useStyles()];
  const { store, solving, settingUp, refresh } = planner;
  const state = useSyncExternalStore(store.subscribe, store.get);
  const { activity, alert, options, setup, outOfDate } = state;
  const outcome = shownOutcome(state);
  useEffect(() => {
    addEventListener("focus", refresh);
    return (): void => removeEventListener("focus", refresh);
  }, [refresh]);
  const remedy = alert?.remedy;

  return (
    <main className={mergeClasses(layout.stack, styles.pane)}>
      <h1 className={styles.unseen}>Delivery Time Planner</h1>
      <Data state={state} actions={settingUp} />
      <Goal options={options} onChange={(change) => void solving.setOptions(change)} />
      <Button appearance="primary" size="large" disabledFocusable={!!activity} onClick={() => void solving.solve()}>
        Solve
      </Button>
      {alert && (
        <Notice intent="error" title={alert.title}>
          <Faults faults={alert.faults} onShow={(area) => void settingUp.show(area)} />
          {remedy && (
            <Button onClick={() => void solving.setOptions(remedy.change).then(() => solving.solve())}>
              {remedy.label}
            </Button>
          )}
        </Notice>
      )}
      {setup && outOfDate.has(setup.home) && !alert && (
        <Notice intent="warning" title="The plan is out of date">
          The inputs have changed since it was made. Solve again.
        </Notice>
      )}
      <Suspense>
        {outcome && (
          <Result outcome={outcome} planner={planner} isBusy={!!activity} isOutOfDate={outOfDate.has(outcome.home)} />
        )}
      </Suspense>
      <div className={mergeClasses(layout.stack, styles.progress)}>{activity && <Progress activity={activity} />}</div>
    </main>
  );
}

function Progress({ activity: { label, part, draft, stop } }: { activity: Activity }): ReactNode {
  const [layout, styles] = [useLayout(), useStyles()];
  return (
    <>
      <div className={mergeClasses(layout.row, styles.spread)}>
        <span role="status">{label}…</span>
        {stop && <Button onClick={stop}>Stop</Button>}
      </div>
      <ProgressBar value={part} thickness="large" aria-label={label} />
      {draft && (
        <p className={layout.aside}>
          So far:{" "}
          {describeResult(draft.problem, {
            ...draft.result,
            criteria: draft.result.criteria.filter(({ state }) => state !== "skipped"),
          })}
        </p>
      )}
    </>
  );
}
