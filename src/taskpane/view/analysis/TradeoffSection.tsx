import { Button, Radio, RadioGroup } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { Against } from "../../../model/pareto";
import { hasCosts, hasRevenue } from "../../../model/problem";
import type { Planner } from "../../controllers/planner";
import type { PlanOutcome } from "../../controllers/state";
import { Disclosure } from "../common/primitives";
import { TradeoffTable } from "./TradeoffTable";

const AXIS_LABELS = { profit: "In profit", cost: "In money", total: "In total time" };

/** The most useful comes first. For the most profit demand need not be served, so on any other figure doing nothing wins. */
function axesFor({ problem, options }: PlanOutcome): (keyof typeof AXIS_LABELS)[] {
  if (options.minimize === "profit") return ["profit"];
  if (hasRevenue(problem)) return ["profit", "total"];
  return hasCosts(problem) ? ["cost", "total"] : ["total"];
}

/** The finish against profit, cost or total time. */
export function TradeoffSection({
  outcome,
  planner: { solving },
  isBusy,
}: {
  outcome: PlanOutcome;
  planner: Planner;
  isBusy: boolean;
}): ReactNode {
  const { problem, figures } = outcome;
  const [chosen, setChosen] = useState(outcome.tradeoff?.against);
  const axes = axesFor(outcome);
  const against = axes.find((axis) => axis === chosen) ?? axes[0];
  const tradeoff = outcome.tradeoff?.against === against ? outcome.tradeoff : undefined;
  const compare = (figure: Against): void => {
    if (axes.length > 1) setChosen(figure);
    void solving.findTradeoff(outcome, figure);
  };
  return (
    <Disclosure title="What does speed cost?" onOpen={() => tradeoff ?? compare(against)}>
      {axes.length > 1 && (
        <RadioGroup
          layout="horizontal"
          aria-label="Set the finish against"
          value={against}
          style={{ margin: "-4px -8px" }}
          onChange={(_, { value }) => compare(value as Against)}
        >
          {axes.map((criterion) => (
            <Radio key={criterion} value={criterion} label={AXIS_LABELS[criterion]} />
          ))}
        </RadioGroup>
      )}
      {tradeoff && (
        <TradeoffTable
          problem={problem}
          tradeoff={tradeoff}
          current={figures}
          isBusy={isBusy}
          onChoose={(point) => void solving.choose(outcome, point, against)}
        />
      )}
      {tradeoff?.status !== "optimal" && !isBusy && <Button onClick={() => compare(against)}>Compare plans</Button>}
    </Disclosure>
  );
}
