import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { addressOf, type Area } from "../../sheet/area";
import type { Planner } from "../planner";

export const KEEPING = "Its quantities are copied to a new sheet.";

export function comparingWith(area: Area): string {
  return `Compare with the plan in ${addressOf(area)}`;
}

/** Takes a plan that was in the workbook before as today's, and solves. */
export function OldPlan({ area, planner, isBusy }: { area: Area; planner: Planner; isBusy?: boolean }): ReactNode {
  const { settingUp, solving } = planner;
  return (
    <Button
      title={KEEPING}
      disabledFocusable={isBusy}
      onClick={() => void settingUp.keepOldPlan().then((isDone) => (isDone ? solving.solve() : undefined))}
    >
      {comparingWith(area)}
    </Button>
  );
}
