import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { CRITERIA, isTime, shownCriteria, type Criterion } from "../../../model/criteria";
import { grouped, showFigure, showNumber, showTime, toWholeMinutes } from "../../../model/format";
import { atMost, clean } from "../../../model/numbers";
import { criteriaInOrder } from "../../../model/options";
import type { Problem } from "../../../model/problem";
import type { ComparedScenario } from "../../controllers/scenarios/comparison";
import type { SavedPlan } from "../../controllers/scenarios/saved-plans";
import { useLayout } from "../common/primitives";

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    ...typographyStyles.caption1,
    overflowWrap: "normal",
    "& td, & thead th": { textAlign: "right" },
    "& thead th": { verticalAlign: "bottom", overflowWrap: "anywhere", minWidth: "64px" },
    "& tbody th, & td": { verticalAlign: "top" },
    "& tr > :first-child": { position: "sticky", left: 0, backgroundColor: tokens.colorNeutralBackground1 },
  },
  figure: { whiteSpace: "nowrap" },
  muted: { color: tokens.colorNeutralForeground3 },
  warning: { color: tokens.colorPaletteDarkOrangeForeground1, fontWeight: tokens.fontWeightSemibold },
});

interface FigureRow {
  readonly title: string;
  /** As it is shown, so that the differences add up. */
  readonly valueOf: (plan: SavedPlan, problem: Problem) => number;
  readonly show: (problem: Problem, value: number) => string;
  readonly showStep: (problem: Problem, step: number) => string;
}

const DELIVERED: FigureRow = {
  title: "Delivered",
  valueOf: ({ delivered }) => delivered,
  show: (_, value) => showNumber(value),
  showStep: (_, step) => showNumber(step),
};

function rowOf(criterion: Criterion): FigureRow {
  const show: FigureRow["show"] = (problem, value) => showFigure(problem, criterion, value);
  const showStep: FigureRow["show"] = isTime(criterion) ? (problem, step) => showTime(problem, step, 0) : show;
  const valueOf: FigureRow["valueOf"] = ({ figures }, problem) =>
    isTime(criterion) ? toWholeMinutes(problem, figures[criterion]) : figures[criterion];
  return { title: CRITERIA[criterion].title, valueOf, show, showStep };
}

function stateOf({ plan, isOutOfDate }: ComparedScenario): string {
  if (!plan) return "No plan yet";
  if (isOutOfDate) return "Out of date";
  return plan.isProven ? "Proven best" : "Best found";
}

/** A column for each scenario. Below each figure is how far it is from the original's. */
export function ScenarioTable({ scenarios }: { scenarios: readonly ComparedScenario[] }): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const [original] = scenarios;
  const anyProblem = scenarios.find(({ problem }) => problem)?.problem;
  const criteria = scenarios.flatMap(({ problem, plan }) =>
    problem && plan ? shownCriteria(problem, criteriaInOrder(plan.options)) : [],
  );
  const rows = [...[...new Set(criteria)].map(rowOf), DELIVERED];
  const cellOf = (
    { valueOf, show, showStep }: FigureRow,
    { plan, problem = anyProblem }: ComparedScenario,
  ): ReactNode => {
    if (!plan || !problem) return "–";
    const value = valueOf(plan, problem);
    const base = valueOf(original.plan ?? plan, problem);
    const isSame = atMost(value, base) && atMost(base, value);
    const step = `${value > base ? "+" : "−"}${showStep(problem, clean(Math.abs(value - base)))}`;
    return (
      <>
        <div>{grouped(show(problem, value))}</div>
        {!isSame && <div className={styles.muted}>{grouped(step)}</div>}
      </>
    );
  };
  return (
    <div className={styles.scroller} role="region" aria-label="Scenarios side by side" tabIndex={0}>
      <table className={mergeClasses(layout.table, styles.table)}>
        <thead>
          <tr>
            <td />
            {scenarios.map(({ sheet }) => (
              <th key={sheet} scope="col">
                {sheet}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">Plan</th>
            {scenarios.map((scenario) => (
              <td key={scenario.sheet} className={scenario.isOutOfDate ? styles.warning : undefined}>
                {stateOf(scenario)}
              </td>
            ))}
          </tr>
          {rows.map((row) => (
            <tr key={row.title}>
              <th scope="row">{row.title}</th>
              {scenarios.map((scenario) => (
                <td key={scenario.sheet} className={mergeClasses(styles.figure, scenario.isOutOfDate && styles.muted)}>
                  {cellOf(row, scenario)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
