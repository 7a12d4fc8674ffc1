import type { ReactNode } from "react";
import { atMost } from "../../model/numbers";
import { isTime, type Criterion } from "../../model/options";
import type { Problem } from "../../model/problem";
import { counted, FIGURE_NAMES, showApart, showFigure, showNumber, showTime } from "../../model/words";
import { routeChanges, type PlanSummary } from "../../sheet/write/changes";
import { Fold, useLayout } from "./parts";

const MAX_ROUTES_LISTED = 100;

interface ChangesProps {
  readonly problem: Problem;
  readonly criteria: readonly Criterion[];
  readonly before: PlanSummary;
  readonly after: PlanSummary;
}

/** How a plan differs from the last one. */
export function Changes({ problem, criteria, before, after }: ChangesProps): ReactNode {
  const layout = useLayout();
  const routes = routeChanges(before.deliveries, after.deliveries);
  const moves = criteria.flatMap((criterion) => {
    const [old, now] = [before.figures[criterion], after.figures[criterion]];
    if (atMost(old, now) && atMost(now, old)) return [];
    const by = isTime(criterion) ? showTime(problem, Math.abs(now - old)) : showNumber(Math.abs(now - old));
    const from = problem.hasTimesOfDay && isTime(criterion) ? showFigure(problem, criterion, old) : showApart(old, now);
    return `${FIGURE_NAMES[criterion].toLowerCase()} ${now < old ? "down" : "up"} ${by} from ${from}`;
  });
  const summary = moves.length > 0 ? moves.join(", ") : routes.length > 0 ? "the same figures" : "no change";
  return (
    <>
      <p className={layout.text}>Since the last plan: {summary}.</p>
      {routes.length > 0 && (
        <Fold title={`${counted(routes.length, "route")} changed`}>
          <table className={layout.table}>
            <thead>
              <tr>
                {["Route", "Before", "Now"].map((title) => (
                  <th key={title} scope="col" style={{ whiteSpace: "nowrap" }}>
                    {title}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {routes.slice(0, MAX_ROUTES_LISTED).map(({ source, destination, before: old, quantity }, k) => (
                <tr key={k}>
                  <th scope="row">
                    {source} → {destination}
                  </th>
                  <td>{showNumber(old)}</td>
                  <td>{showNumber(quantity)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          {routes.length > MAX_ROUTES_LISTED && (
            <p className={layout.aside}>These are the {MAX_ROUTES_LISTED} largest changes.</p>
          )}
        </Fold>
      )}
    </>
  );
}
