import { Button } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";
import type { Planner } from "../planner";
import type { Alert } from "../state";
import { WAYS_TO_SHARE } from "./choices";
import { OldPlan } from "./OldPlan";
import { Faults, Notes, Notice } from "./parts";

/** What kept the planner from its job, with the ways on. */
export function Alerted({ alert, planner }: { alert: Alert; planner: Planner }): ReactNode {
  const { settingUp, solving, setOptions } = planner;
  const { oldPlan } = alert;
  return (
    <Notice intent={alert.isHint ? "info" : "error"} title={alert.title}>
      <Faults faults={alert.faults} onShow={(area) => void settingUp.show(area)} />
      {alert.remedies?.map(({ label, change }) => (
        <Fragment key={label}>
          <Button onClick={() => void setOptions(change).then(() => solving.solve())}>{label}</Button>
          <Notes notes={change.shortage ? [WAYS_TO_SHARE[change.shortage].meaning] : []} />
        </Fragment>
      ))}
      {oldPlan && (
        <>
          <OldPlan area={oldPlan} planner={planner} />
          <Button
            onClick={() => {
              settingUp.mayReplace(oldPlan);
              void solving.solve();
            }}
          >
            Replace it and solve
          </Button>
        </>
      )}
      {alert.canCountAsCosts && (
        <Button onClick={() => void settingUp.countAsCosts().then((isDone) => (isDone ? solving.solve() : undefined))}>
          Count this table as costs
        </Button>
      )}
    </Notice>
  );
}
