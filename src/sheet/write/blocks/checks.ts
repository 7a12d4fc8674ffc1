import type { Problem } from "../../../model/problem";
import { partOf } from "../../area";
import type { DispatchCells } from "../formulas/context";
import { checksOf } from "../formulas/rules";
import { PASSED } from "../formulas/verdicts";
import { styled, type BlockContext, type PlanBlock } from "./block";
import { figureCell, type HeadlineFigure } from "./figures";

function whatToEdit({ hasTrips, betweenTime, products }: Problem): string {
  if (products) return "a row's source, destination or load of a product in the list";
  if (betweenTime) return "a stop's vehicle, trip, number, destination or quantity in the list";
  return `${hasTrips ? "a trip's vehicle, number," : "a row's source,"} destination or quantity in the list`;
}

/** A row for each rule that the problem has. A plan as solved passes them all. */
export function checksBlock(context: BlockContext, list: DispatchCells, figures: readonly HeadlineFigure[]): PlanBlock {
  const checks = checksOf({ ...context, list, figure: (criterion) => figureCell(figures, criterion) });
  return {
    part: "Checks",
    gap: 1,
    spansPage: true,
    entries: [
      ["Checks", `To try a change, edit ${whatToEdit(context.problem)}.`],
      ...checks.map(({ label, formula }) => [label, context.calculated(PASSED, () => formula)]),
    ],
    looks: (area) => [
      styled(partOf(area, 0, 0), "heading"),
      styled(partOf(area, 0, 1), "note"),
      styled(partOf(area, 1, 0, checks.length), "label"),
    ],
  };
}
