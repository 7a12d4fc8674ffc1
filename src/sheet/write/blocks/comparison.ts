// The block that compares the plan with today's plan: the figures, the rules that today's breaks, and
// the routes that change.

import { CRITERIA, isTime, shownCriteria, type Criterion, type Figures } from "../../../model/criteria";
import { currentOf, describeSaving } from "../../../model/current-plan";
import { clean } from "../../../model/numbers";
import { criteriaInOrder } from "../../../model/options";
import type { Plan } from "../../../model/plan";
import { deliveriesOf } from "../../../model/schedule/deliveries";
import { partOf, type Area } from "../../area";
import { valueOf, type CellEntry, type Step } from "../../steps";
import { formatSteps } from "../format/number-formats";
import { wrappedRows } from "../format/text-width";
import { cellOnRoute } from "../formulas/lookups";
import { relative } from "../formulas/references";
import { routeChanges } from "../tracking/written-plan";
import { styled, type BlockContext, type EntryRows, type PlanBlock } from "./block";
import { columnIndex, type DispatchList } from "./dispatch-list";
import { figureCell, type HeadlineFigure } from "./figures";

/** Some rows of the block. `looks` is given the corner of their first row. */
interface ComparisonTable {
  readonly entries: EntryRows;
  readonly looks: (corner: Area) => Step[];
}

export function comparisonBlock(
  context: BlockContext,
  list: DispatchList,
  figures: readonly HeadlineFigure[],
  lineLength: number,
): PlanBlock | undefined {
  const { problem, options, plan } = context;
  const current = currentOf(problem, options);
  if (!current) return undefined;
  const figureTable = figureComparison(context, figures, current.figures, 1);
  const saving = describeSaving(problem, options, current, context.figures, plan);
  const entries: EntryRows = [
    ["Compared with today's plan"],
    ...figureTable.entries,
    ...wrappedRows(`As solved: ${saving}`, lineLength),
    [],
  ];
  const faultsRow = entries.length;
  entries.push(
    [current.faults.length > 0 ? "Rules that today's plan breaks" : "Today's plan breaks no rule"],
    ...[...current.faults, ...current.notes].flatMap((sentence) => wrappedRows(sentence, lineLength)),
    [],
  );
  const changesRow = entries.length;
  const routeTable = routeComparison(context, current.plan, columnIndex(list, "destination"), changesRow + 1);
  return {
    part: "Current",
    gap: 1,
    spansPage: true,
    entries: [...entries, [routeTable ? "Routes that change" : "No route changes"], ...(routeTable?.entries ?? [])],
    looks: (area) => [
      ...[0, faultsRow, changesRow].map((row) => styled(partOf(area, row, 0), "heading")),
      ...figureTable.looks(partOf(area, 1, 0)),
      ...(routeTable?.looks(partOf(area, changesRow + 1, 0)) ?? []),
    ],
  };
}

/** `top` is the table's first row in the block. */
function figureComparison(
  context: BlockContext,
  figures: readonly HeadlineFigure[],
  todays: Figures,
  top: number,
): ComparisonTable {
  const { problem, options, inCells, calculated } = context;
  const criteria = shownCriteria(problem, criteriaInOrder(options));
  const compared = figures.filter(
    (figure): figure is HeadlineFigure & { criterion: Criterion } =>
      figure.criterion !== undefined && criteria.includes(figure.criterion),
  );
  const rows = compared.map(({ criterion, label, entry }, k): CellEntry[] => {
    const today = isTime(criterion) ? inCells(todays[criterion]) : todays[criterion];
    const saved = clean(today - Number(valueOf(entry)));
    const isEqual = Math.abs(saved) <= 1e-9 * Math.abs(today);
    const before = relative("Current", top + 1 + k, 1);
    const after = relative("Current", top + 1 + k, 2);
    // Excel cannot show a negative clock time, so a word gives the sign.
    const { isMaximized } = CRITERIA[criterion];
    const fall = isMaximized ? " less" : " saved";
    const sign = saved > 0 ? fall : " more";
    // A profit can be a loss.
    const size = isMaximized ? `ABS(${before})` : before;
    const signFormula = `IF(ABS(${before}-${after})<=1E-9*${size},"",IF(${before}>${after},"${fall}"," more"))`;
    return [
      label,
      today,
      calculated(valueOf(entry), () => figureCell(figures, criterion)),
      calculated(isEqual ? 0 : Math.abs(saved), () => `ABS(${before}-${after})`),
      calculated(isEqual ? "" : sign, () => signFormula),
    ];
  });
  const numbers = rows.map((row) => row.slice(1, 4));
  return {
    entries: [["Figure", "Today", "This plan", "Difference"], ...rows],
    looks: (corner) => [
      styled(corner, "label"),
      styled(partOf(corner, 0, 1, 1, 3), "header"),
      // The difference between two moments is a duration.
      ...formatSteps(context, partOf(corner, 1, 1), numbers, (k, j) =>
        j === 2 && compared[k].kind === "moment" ? "duration" : compared[k].kind,
      ),
    ],
  };
}

/** Destinations go in column `to`, as in the dispatch list, since that column is wide enough for them. */
function routeComparison(context: BlockContext, todays: Plan, to: number, top: number): ComparisonTable | undefined {
  const { problem, plan, quantities, calculated } = context;
  const changes = routeChanges(deliveriesOf(problem, todays), deliveriesOf(problem, plan));
  if (changes.length === 0) return undefined;
  const spacer = Array<string>(to - 1).fill("");
  const rows = changes.map(({ source, destination, before, quantity }, k): CellEntry[] => {
    const cell = (column: number): string => relative("Current", top + 1 + k, column);
    return [
      source,
      ...spacer,
      destination,
      before,
      calculated(quantity, () => cellOnRoute(context, { source: cell(0), destination: cell(to) }, quantities.all)),
      calculated(clean(quantity - before), () => `${cell(to + 2)}-${cell(to + 1)}`),
      " changed",
    ];
  });
  return {
    entries: [["From", ...spacer, "To", "Today", "This plan", "Change"], ...rows],
    looks: (corner) => [
      styled(partOf(corner, 0, 0, 1, to + 1), "label"),
      styled(partOf(corner, 0, to + 1, 1, 3), "header"),
      styled(partOf(corner, 1, 0, rows.length, to + 5), "row"),
      ...formatSteps(context, partOf(corner, 1, 0), rows, () => "number"),
    ],
  };
}
