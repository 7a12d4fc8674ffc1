import type { ReactNode } from "react";
import { CRITERIA, isTime, type Criterion } from "../../../model/criteria";
import { counted, grouped, showFigure, showTime } from "../../../model/format";
import { atMost } from "../../../model/numbers";
import type { Problem } from "../../../model/problem";
import { routeChanges, type PlanSummary } from "../../../sheet/write/tracking/written-plan";
import { useLayout } from "../common/primitives";
import { RouteChanges } from "./RouteChanges";

interface PlanChangesProps {
  readonly problem: Problem;
  readonly criteria: readonly Criterion[];
  readonly before: PlanSummary;
  readonly after: PlanSummary;
}

/** How a plan differs from the last one. */
export function PlanChanges({ problem, criteria, before, after }: PlanChangesProps): ReactNode {
  const layout = useLayout();
  const routes = routeChanges(before.deliveries, after.deliveries);
  const moves = criteria.flatMap((criterion) => {
    const old = before.figures[criterion];
    const now = after.figures[criterion];
    // The last plan had no revenue, so its profit was never shown.
    if (criterion === "profit" && old === -before.figures.cost) return [];
    if (Number.isNaN(old) || (atMost(old, now) && atMost(now, old))) return [];
    const step = Math.abs(now - old);
    const by = isTime(criterion) ? showTime(problem, step, 0) : showFigure(problem, criterion, step);
    const from = showFigure(problem, criterion, old, now);
    return `${CRITERIA[criterion].title.toLowerCase()} ${now < old ? "down" : "up"} ${by} from ${from}`;
  });
  const withoutMoves = routes.length > 0 ? "the same figures" : "no change";
  const summary = moves.length > 0 ? moves.join(", ") : withoutMoves;
  return (
    <>
      <p className={layout.text}>Since the last plan: {grouped(summary)}.</p>
      <RouteChanges title={`${counted(routes.length, "route")} changed`} headings={["Before", "Now"]} routes={routes} />
    </>
  );
}
