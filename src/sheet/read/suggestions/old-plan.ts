import { fullAddressOf, overlap, type Area } from "../../area";
import { findName, type Book } from "../../book";
import { isBlank, type Cell } from "../../cell";
import type { Setup } from "../../setup";
import { areasOf } from "../../target";
import { MARKS, PLAN_NAMES, type PlanName } from "../../plan-record";
import type { ReadContext } from "../cells/context";
import { SOLVER_PRECISION } from "../values/solver-precision";

/** The result name, such as Plan_Quantity, that covers some of these cells. */
function resultIn(book: Book, home: string, area: Area): PlanName | undefined {
  return PLAN_NAMES.find((name) =>
    areasOf((findName(book, name, home) ?? findName(book, name, null))?.target).some((own) => overlap(own, area)),
  );
}

/** The planner has written a plan into these cells. */
export function holdsPlannerResult(book: Book, home: string, area: Area): boolean {
  return !!resultIn(book, home, area) && !!findName(book, MARKS.inputs, home);
}

/** CurrentPlan must not be where results go: solving would replace it, and then compare the new plan with itself. */
export function checkCurrentPlan(context: ReadContext, { home, ranges, isReadOnly }: Setup): void {
  const { book } = context.cache;
  const area = areasOf(ranges.CurrentPlan).find((each) => resultIn(book, home, each));
  const result = area && resultIn(book, home, area);
  if (!result || !context.blocks.CurrentPlan) return;
  if (isReadOnly)
    context.findings.notes.add(
      `CurrentPlan (${fullAddressOf(area)}) is also ${result}, so it may be a plan that the planner wrote.`,
    );
  else
    context.findings.fault(
      "CurrentPlan",
      area,
      `is also ${result}, where the new plan is written. Copy today's quantities to other cells, and point CurrentPlan at those.`,
    );
}

/** A Solver model's changing cells, where they hold a plan that the planner did not write. */
export async function oldPlanOf(context: ReadContext, { home, ranges }: Setup): Promise<Area | undefined> {
  const { cache, blocks, lead, inputAreas } = context;
  const table = blocks[lead]?.area;
  const changing = findName(cache.book, "solver_adj", home)?.target;
  if (ranges.CurrentPlan || !table || !changing || lead === "SourceLocation") return undefined;
  // One area would be only a part of such a plan.
  if (blocks[lead]?.parts ?? ranges.Products) return undefined;
  const area = areasOf(changing).find(
    (each) =>
      each.rows === table.rows && each.columns === table.columns && !inputAreas.some((own) => overlap(own, each)),
  );
  if (!area || holdsPlannerResult(cache.book, home, area)) return undefined;
  return holdsPlan((await cache.read(area)).flat()) ? area : undefined;
}

/** The cells are quantities, and some are above 0. A table of ones is only Solver's starting point. */
export function holdsPlan(cells: readonly Cell[]): boolean {
  const isLoad = (cell: Cell): boolean => typeof cell === "number" && cell > 0;
  const isQuantity = (cell: Cell): boolean => isBlank(cell) || (typeof cell === "number" && cell > -SOLVER_PRECISION);
  return cells.some(isLoad) && cells.every(isQuantity) && !cells.every((cell) => cell === 1);
}
