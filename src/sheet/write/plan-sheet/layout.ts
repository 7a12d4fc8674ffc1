// The blocks of the Plan sheet, in their order. A new block needs a name in `PARTS`, a file in blocks/ and a line here.

import { indices, largest, sum } from "../../../model/numbers";
import { hasTimes } from "../../../model/problem";
import { balancesBlock } from "../blocks/balances";
import type { BlockContext, PlanBlock } from "../blocks/block";
import { chartBlock } from "../blocks/chart";
import { checksBlock } from "../blocks/checks";
import { comparisonBlock } from "../blocks/comparison";
import { costsTable } from "../blocks/costs";
import { dispatchBlock } from "../blocks/dispatch";
import { dispatchList } from "../blocks/dispatch-list";
import { figuresBlock, headlineFigures } from "../blocks/figures";
import { hubsTable } from "../blocks/hubs";
import { inputsBlock, type PlacedCopy } from "../blocks/inputs";
import { matrixBlocks, productsBlock } from "../blocks/matrices";
import { shortageBlock } from "../blocks/shortage";
import { sitesTable } from "../blocks/sites";
import { summaryBlock } from "../blocks/summary-table";
import { notesBlock, statusBlock, titleBlock } from "../blocks/texts";
import { waitsBlock } from "../blocks/waits";
import { workingsBlock } from "../blocks/workings";
import { formatsOf } from "../format/number-formats";
import { matrixCells } from "../formulas/references";
import { verdictOf, type Report } from "../report";
import type { ResultValues } from "../result-values";
import { columnWidths, type PlanWidths } from "./column-widths";

/** Up to these sizes, Excel follows an edit at once. */
const FORMULA_LIMITS = { routes: 5000, rows: 500, roundDestinations: 150, products: 40, productRoutes: 10_000 };

/** A Plan sheet before its blocks have their places. */
export interface PlanLayout {
  readonly blocks: readonly PlanBlock[];
  readonly widths: PlanWidths;
  readonly statusLines: number;
  readonly inputCopies: readonly PlacedCopy[];
}

/** What people act on comes first, then what explains it, and last what only the formulas need. */
export function layoutOf(report: Report, results: ResultValues, home: string, canChart: boolean): PlanLayout {
  const { problem, presentation } = report;
  const status = verdictOf(report);
  const whyPlain = whyNoFormulas(report);
  const hasFormulas = whyPlain === undefined;
  const formats = formatsOf(problem, presentation);
  const inputs = hasFormulas ? inputsBlock(report, formats) : undefined;
  const context: BlockContext = {
    ...report,
    ...formats,
    ...(inputs?.references ?? { copies: {} }),
    hasFormulas,
    quantities: matrixCells("Quantity", problem.sources.length, problem.destinations.length),
    calculated: (value, formula) => (hasFormulas ? { formula: `=${formula()}`, value } : value),
  };
  const list = dispatchList(context);
  const figures = headlineFigures(context, list.cells);
  const tables = [hubsTable(context), sitesTable(context), costsTable(context, figures)].filter((table) => !!table);
  const widths = columnWidths(context, list, figures, tables);
  const lineLength = Math.floor(sum(widths.printed));
  const notes = hasFormulas
    ? report.notes
    : [...report.notes, `The figures are plain values, and do not follow edits, since ${whyPlain}.`];
  const blocks = [
    titleBlock(report.title ?? `Delivery plan for ${home}`),
    statusBlock(status),
    figuresBlock(context, figures),
    dispatchBlock(context, list),
    shortageBlock(context),
    ...tables.map((table) => summaryBlock(context, table)),
    comparisonBlock(context, list, figures, lineLength),
    hasFormulas && checksBlock(context, list.cells, figures),
    notesBlock(notes, lineLength),
    canChart && hasTimes(problem) && chartBlock(context),
    ...matrixBlocks(context, results, list.cells),
    hasFormulas && productsBlock(context, list.cells),
    inputs?.block,
    hasFormulas && balancesBlock(context),
    hasFormulas && waitsBlock(context),
  ].flatMap((block) => (block ? padded(block, widths) : []));
  if (hasFormulas) blocks.push(padded(workingsBlock(context, list, blocks), widths));
  return {
    blocks,
    widths,
    statusLines: Math.max(2, Math.ceil((status.length + 10) / lineLength)),
    inputCopies: inputs?.placed ?? [],
  };
}

/** Why the sheet holds plain values, if it does. */
function whyNoFormulas({ problem, plan }: Report): string | undefined {
  const { sources, destinations, products = [] } = problem;
  const rows = sum(plan.map(({ trips }) => trips?.length ?? 1));
  if (sources.length * destinations.length > FORMULA_LIMITS.routes)
    return `the problem has more than ${FORMULA_LIMITS.routes.toLocaleString("en")} routes`;
  // Each product has a table of its own, and a term in some formulas, whose length Excel limits.
  if (products.length > FORMULA_LIMITS.products) return `there are more than ${FORMULA_LIMITS.products} products`;
  if (products.length * sources.length * destinations.length > FORMULA_LIMITS.productRoutes)
    return `the routes times the products are more than ${FORMULA_LIMITS.productRoutes.toLocaleString("en")}`;
  if (rows > FORMULA_LIMITS.rows) return `the list has more than ${FORMULA_LIMITS.rows} rows`;
  // The formulas need a copy of the times between all destinations.
  if (problem.betweenTime && destinations.length > FORMULA_LIMITS.roundDestinations)
    return `the rounds have more than ${FORMULA_LIMITS.roundDestinations} destinations`;
  if ([sources, destinations].some((labels) => new Set(labels).size < labels.length))
    return "two places have the same name";
  return rows === 0 ? "nothing is shipped" : undefined;
}

/** The block as a full rectangle, with blanks at the end of its short rows. */
function padded(block: PlanBlock, { printed }: PlanWidths): PlanBlock {
  const width = Math.max(block.spansPage ? printed.length : 1, largest(block.entries.map((row) => row.length)));
  const entries = block.entries.map((row) => (row.length < width ? indices(width).map((j) => row[j] ?? "") : row));
  return { ...block, entries };
}
