import type { ReactNode } from "react";
import { counted, grouped, listed, showFigure } from "../../../model/format";
import { costsByKind, hasCostBreakdown } from "../../../model/network/cost-kinds";
import { isNetwork } from "../../../model/network/inputs";
import { revenueOf } from "../../../model/network/money";
import { closedSitesIn, hasSites, openSitesIn } from "../../../model/network/sites";
import { clean } from "../../../model/numbers";
import { hasRevenue } from "../../../model/problem";
import type { PlanOutcome } from "../../controllers/state";
import { Disclosure, Notes, useLayout } from "../common/primitives";
import { AS_SOLVED } from "./Answer";
import { FigureTable } from "./FigureTable";

const MAX_OPEN_LISTED = 20;

/** The open sites, and where the money goes. */
export function NetworkSummary({ outcome, isEdited }: { outcome: PlanOutcome; isEdited: boolean }): ReactNode {
  const { problem, plan, figures } = outcome;
  if (!isNetwork(problem)) return null;
  const earns = hasRevenue(problem);
  const costs = costsByKind(problem, plan);
  const lines = earns
    ? [
        { title: "Revenue", amount: clean(revenueOf(problem, plan)) },
        ...costs.map(({ title, amount }) => ({ title, amount: 0 - amount })),
        { title: "Profit", amount: figures.profit },
      ]
    : [...costs, { title: "Total cost", amount: figures.cost }];
  const title = earns ? "Revenue and cost by kind" : "Cost by kind";
  return (
    <>
      {hasSites(problem) && <OpenSites outcome={outcome} isEdited={isEdited} />}
      {hasCostBreakdown(problem) && (
        <Disclosure title={title} startsOpen>
          <Notes notes={isEdited ? [AS_SOLVED] : []} />
          <FigureTable
            label={title}
            headings={["Kind", "Amount"]}
            rows={lines.map((line) => [line.title, grouped(showFigure(problem, "cost", line.amount))])}
          />
        </Disclosure>
      )}
    </>
  );
}

function OpenSites({ outcome: { problem, plan }, isEdited }: { outcome: PlanOutcome; isEdited: boolean }): ReactNode {
  const layout = useLayout();
  const open = openSitesIn(problem, plan);
  const closed = closedSitesIn(problem, plan);
  const namesOf = (some: readonly number[]): string[] => some.map((site) => problem.sources[site]);
  return (
    <p className={layout.text}>
      <strong>
        {isEdited && "As solved, "}
        {open.length} of {counted(open.length + closed.length, "site")} open{open.length > 0 ? ":" : "."}
      </strong>
      {open.length > 0 && ` ${listed(namesOf(open), MAX_OPEN_LISTED)}.`}
      {open.length > 0 && closed.length > 0 && ` Closed: ${listed(namesOf(closed))}.`}
    </p>
  );
}
