import { Button } from "@fluentui/react-components";
import { useSyncExternalStore, type ReactNode } from "react";
import { grouped } from "../../../model/format";
import { isNetwork } from "../../../model/network/inputs";
import { describeConfirmation, describeFigures } from "../../../model/verdict";
import type { Planner } from "../../controllers/planner";
import { describeGain, withdrawsProof } from "../../controllers/solving/better-plan";
import type { PlanOutcome } from "../../controllers/state";
import { Notice, useLayout } from "../common/primitives";

const WAITING = {
  running: "HiGHS is checking this plan. You need not wait.",
  failed: "HiGHS could not be run, so there is no second opinion.",
};

const INDEPENDENT = "HiGHS is an independent solver. It is given the paper's linear model.";
const SECOND_RUN = "HiGHS solves the network's linear model again. It may also have made the plan.";

/** What the second solver says of a plan. */
export function ConfirmationNotice({
  outcome,
  planner: { confirming, solving },
  isBusy,
}: {
  outcome: PlanOutcome;
  planner: Planner;
  isBusy: boolean;
}): ReactNode {
  const layout = useLayout();
  const { verdicts } = useSyncExternalStore(confirming.store.subscribe, confirming.store.get);
  const confirmation = verdicts.get(outcome.plan);
  if (typeof confirmation !== "object" || confirmation.verdict !== "beaten") {
    return (
      <p className={layout.aside} aria-live="polite" title={isNetwork(outcome.problem) ? SECOND_RUN : INDEPENDENT}>
        {typeof confirmation === "object" ? describeConfirmation(confirmation) : confirmation && WAITING[confirmation]}
      </p>
    );
  }
  const accept = (): void => void confirming.accept(outcome, confirmation);
  if (!withdrawsProof(outcome, confirmation.result)) {
    const gain = describeGain(outcome.problem, outcome, confirmation.result);
    return (
      <>
        <p className={layout.aside} aria-live="polite">
          {gain && grouped(gain)}
        </p>
        {gain && (
          <div className={layout.row}>
            <Button size="small" disabledFocusable={isBusy} onClick={accept}>
              Use the better plan
            </Button>
          </div>
        )}
      </>
    );
  }
  return (
    <Notice intent="warning" title="HiGHS found a better plan">
      {grouped(describeFigures(outcome.problem, confirmation.result))}. It has passed the check. The workbook still has
      the first plan, with its first status.
      <Button appearance="primary" disabledFocusable={isBusy} onClick={accept}>
        Use the better plan
      </Button>
      <Button disabledFocusable={isBusy} onClick={() => void solving.writeAgain(outcome, false)}>
        Keep mine, and correct its status
      </Button>
    </Notice>
  );
}
