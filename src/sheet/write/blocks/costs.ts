import { CRITERIA } from "../../../model/criteria";
import { costsByKind, hasCostBreakdown } from "../../../model/network/cost-kinds";
import { revenueOf } from "../../../model/network/money";
import { clean } from "../../../model/numbers";
import { hasRevenue } from "../../../model/problem";
import { added } from "../formulas/expressions";
import { COST_FORMULAS, priceTotal } from "../formulas/money";
import type { BlockContext, EntryRows } from "./block";
import { figureCell, type HeadlineFigure } from "./figures";
import type { SummaryTable } from "./summary-table";

/** How a network's cost and profit come about. */
export function costsTable(context: BlockContext, headline: readonly HeadlineFigure[]): SummaryTable | undefined {
  const { problem, plan, figures, calculated } = context;
  if (!hasCostBreakdown(problem)) return undefined;
  const kinds = costsByKind(problem, plan);
  const earns = hasRevenue(problem);
  const rows: EntryRows = [
    ...kinds.map(({ kind, title, amount }) => [title, calculated(amount, () => added(COST_FORMULAS[kind](context)))]),
    ["Total cost", calculated(figures.cost, () => figureCell(headline, "cost"))],
  ];
  if (earns)
    rows.push(
      ["Revenue", calculated(clean(revenueOf(problem, plan)), () => added(priceTotal(context, "UnitRevenue")))],
      [CRITERIA.profit.title, calculated(figures.profit, () => figureCell(headline, "profit"))],
    );
  return {
    part: "Costs",
    caption: earns ? "Cost and profit" : "Cost by kind",
    columns: [
      { heading: "Kind", holds: "text" },
      { heading: "Amount", holds: "money" },
    ],
    rows,
    styleOf: (row) => (row === kinds.length || row === rows.length - 1 ? "total" : undefined),
  };
}
