import { Button } from "@fluentui/react-components";
import { useSyncExternalStore, type ReactNode } from "react";
import { CRITERIA, isBottleneck } from "../../../model/criteria";
import { grouped } from "../../../model/format";
import { goalNotes, goalTables } from "../../../model/marginal";
import { explanationOf, type GoalExplanationController } from "../../controllers/goal-explanation-controller";
import type { PlanOutcome } from "../../controllers/state";
import { Disclosure, Notes } from "../common/primitives";
import { FigureTable } from "../result/FigureTable";

export interface GoalExplanationProps {
  readonly outcome: PlanOutcome;
  readonly controller: GoalExplanationController;
  readonly isBusy: boolean;
}

/** What one more unit at each place does to a cost or a total, and what the unused routes would have to save. */
export function GoalExplanationSection({ outcome, controller, isBusy }: GoalExplanationProps): ReactNode {
  const { byHome } = useSyncExternalStore(controller.units.subscribe, controller.units.get);
  const { problem, criteria } = outcome;
  // A point of the trade-off has no goal.
  const goal = criteria.at(0)?.criterion;
  if (!goal || isBottleneck(goal)) return null;
  const known = explanationOf(byHome, outcome, isBusy);
  const explain = (): void => void controller.explain(outcome);
  const figure = CRITERIA[goal].title.toLowerCase();
  return (
    <Disclosure title={`What would change the ${figure}?`} onOpen={known ? undefined : explain}>
      {known ? (
        <>
          {goalTables(problem, known.explanation).map(({ headings, rows }) => (
            <FigureTable
              key={headings[0]}
              label={headings[0]}
              headings={headings}
              rows={rows.map(([name, change]) => [name, grouped(change)])}
            />
          ))}
          {known.isFinal && <Notes notes={goalNotes(problem, known.explanation)} />}
        </>
      ) : (
        <Button disabledFocusable={isBusy} onClick={explain}>
          Explain the {figure}
        </Button>
      )}
    </Disclosure>
  );
}
