import { Button, makeStyles, mergeClasses, ProgressBar, tokens } from "@fluentui/react-components";
import { lazy, Suspense, useEffect, useSyncExternalStore, type ReactNode } from "react";
import type { Options } from "../../model/options";
import { describeResult } from "../../model/words";
import { shownOutcome, type Planner } from "../planner";
import type { Activity } from "../state";
import { Data } from "./Data";
import { Goal } from "./Goal";
import { Guide } from "./Guide";
import { Offers } from "./Offers";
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
  const { store, solving, settingUp, finding, setOptions, refresh } = planner;
  const state = useSyncExternalStore(store.subscribe, store.get);
  const { activity, alert, asked, question, setup, outOfDate } = state;
  const outcome = question ? undefined : shownOutcome(state);
  useEffect(() => {
    addEventListener("focus", refresh);
    return (): void => removeEventListener("focus", refresh);
  }, [refresh]);
  const onChange = (change: Partial<Options>): void => void setOptions(change);

  return (
    <main className={mergeClasses(layout.stack, styles.pane)}>
      <h1 className={styles.unseen}>Delivery Time Planner</h1>
      {!question ? (
        <>
          <Data state={state} actions={settingUp} onFind={() => void finding.findTable()} onChange={onChange} />
          <Goal
            asked={asked}
            ranges={setup?.ranges ?? {}}
            problem={setup && state.outcomes.get(setup.home)?.problem}
            onChange={onChange}
          />
          <Button appearance="primary" size="large" disabledFocusable={!!activity} onClick={() => void solving.solve()}>
            Solve
          </Button>
        </>
      ) : "guide" in question ? (
        <Guide guide={question.guide} planner={planner} isBusy={!!activity} />
      ) : (
        <Offers {...question} activeSheet={state.activeSheet} planner={planner} isBusy={!!activity} />
      )}
      {alert && (
        <Notice intent="error" title={alert.title}>
          <Faults faults={alert.faults} onShow={(area) => void settingUp.show(area)} />
          {alert.remedies?.map(({ label, change }) => (
            <Button key={label} onClick={() => void setOptions(change).then(() => solving.solve())}>
              {label}
            </Button>
          ))}
          {alert.canCountAsCosts && (
            <Button
              onClick={() => void settingUp.countAsCosts().then((isDone) => (isDone ? solving.solve() : undefined))}
            >
              Count this table as costs
            </Button>
          )}
        </Notice>
      )}
      {setup && !question && outOfDate.has(setup.home) && !alert && (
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
