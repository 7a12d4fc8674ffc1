import { showKilometres } from "../../../model/format";
import { CRITERIA, isTime, shownCriteria, type Criterion } from "../../../model/criteria";
import { clean, sum } from "../../../model/numbers";
import { criteriaInOrder } from "../../../model/options";
import { hasCosts } from "../../../model/problem";
import { partOf } from "../../area";
import { FIGURE_RESULT_NAMES } from "../../plan-record";
import type { CellEntry, Step } from "../../steps";
import { figureKind, formatSteps, UNSEEN, type NumberKind } from "../format/number-formats";
import type { DispatchCells } from "../formulas/context";
import { CRITERION_FORMULAS } from "../formulas/criteria";
import { balanceCells } from "../formulas/network-cells";
import { absolute } from "../formulas/references";
import { styled, type BlockContext, type PlanBlock } from "./block";
import { shortfallsOf } from "./shortage";

/** A figure at the top of the sheet: a criterion, the distance, or the quantity that is not delivered. */
export interface HeadlineFigure {
  readonly criterion?: Criterion;
  /** Without one, the figure is not shown. Such figures come last. */
  readonly label: string;
  readonly kind: NumberKind;
  readonly entry: CellEntry;
  readonly isWarning?: true;
}

/** From left to right. */
export function headlineFigures(context: BlockContext, list: DispatchCells): HeadlineFigure[] {
  const { problem, options, figures, inCells, calculated } = context;
  const figureOf = (criterion: Criterion): HeadlineFigure => {
    const value = isTime(criterion) ? inCells(figures[criterion]) : figures[criterion];
    return {
      criterion,
      label: CRITERIA[criterion].title,
      kind: figureKind(criterion),
      entry: calculated(value, () => CRITERION_FORMULAS[criterion](context, list)),
    };
  };
  const shown = shownCriteria(problem, criteriaInOrder(options)).map(figureOf);
  // The cost has a cell even where no costs are given, so that `Plan_Cost` is always a range.
  const unseen = hasCosts(problem) ? [] : [{ ...figureOf("cost"), label: "" }];
  return [...shown, ...distanceFigure(context, shown), ...shortageFigure(context), ...unseen];
}

function distanceFigure(context: BlockContext, shown: readonly HeadlineFigure[]): HeadlineFigure[] {
  const { problem, figures, inCells, calculated } = context;
  if (!problem.roadSpeed || !shown.some(({ criterion }) => criterion === "driving")) return [];
  const perCellUnit = clean(problem.roadSpeed * Math.round(1 / inCells(1)));
  const kilometres = Number(showKilometres(figures.driving, problem.roadSpeed));
  const entry = calculated(kilometres, () => `ROUND(${figureCell(shown, "driving")}*${perCellUnit},1)`);
  return [{ label: "Distance (km)", kind: "number", entry }];
}

function shortageFigure(context: BlockContext): HeadlineFigure[] {
  const { problem, copies, calculated } = context;
  const missing = clean(sum(shortfallsOf(context).map(({ quantity }) => quantity)));
  if (missing <= 0) return [];
  const shortfalls = `${copies.fullDemand?.all}-${balanceCells(problem).received}`;
  const entry = calculated(missing, () => `SUMPRODUCT((${shortfalls}>0)*(${shortfalls}))`);
  return [{ label: "Not delivered", kind: "quantity", entry, isWarning: true }];
}

/** A reference to the cell of a criterion. */
export function figureCell(figures: readonly HeadlineFigure[], criterion: Criterion): string {
  const column = figures.findIndex((figure) => figure.criterion === criterion);
  return absolute("Figures", 1, column);
}

/** Side by side, so that the frozen rows are few. */
export function figuresBlock(context: BlockContext, figures: readonly HeadlineFigure[]): PlanBlock {
  const entries = figures.map(({ entry }) => entry);
  const shown = figures.filter(({ label }) => label !== "");
  return {
    part: "Figures",
    gap: 0,
    entries: [figures.map(({ label }) => label), entries],
    names: (area) =>
      Object.fromEntries(
        figures.flatMap(({ criterion }, k) =>
          criterion ? [[FIGURE_RESULT_NAMES[criterion], partOf(area, 1, k)]] : [],
        ),
      ),
    looks: (area) => [
      styled(partOf(area, 0, 0, 1, shown.length), "label"),
      ...shown.map(({ isWarning }, k) => styled(partOf(area, 1, k), isWarning ? "warning" : "figure")),
      ...formatSteps(context, partOf(area, 1, 0), [entries], (_, k) => figures[k].kind),
      ...figures.flatMap(({ label }, k): Step[] =>
        label === "" ? [{ kind: "format", area: partOf(area, 1, k), format: UNSEEN }] : [],
      ),
    ],
  };
}
