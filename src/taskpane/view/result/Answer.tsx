import { Badge, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { CRITERIA, shownCriteria, type Criterion, type Figures } from "../../../model/criteria";
import { grouped, showFigure, showKilometres } from "../../../model/format";
import { criteriaInOrder } from "../../../model/options";
import { describeProofs, describeResult } from "../../../model/verdict";
import type { PlanOutcome } from "../../controllers/state";
import { GOALS } from "../common/labels";
import { useLayout } from "../common/primitives";

const useStyles = makeStyles({
  figures: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalXS, margin: 0 },
  figure: {
    flex: "1 1 auto",
    padding: "4px 8px",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  value: { ...typographyStyles.subtitle2Stronger, margin: 0 },
});

/** Only the figures follow the edits, so the other parts of the result say this. */
export const AS_SOLVED = "This is the plan as solved, without your edits on the Plan sheet.";

export interface AnswerProps {
  readonly outcome: PlanOutcome;
  /** What the Plan sheet says, once the analyst has changed the plan there. */
  readonly edited?: { readonly status: string; readonly figures?: Figures };
  readonly isOutOfDate: boolean;
}

export function figuresShown({ problem, options }: PlanOutcome): Criterion[] {
  const order = criteriaInOrder(options);
  // Beside rounds, a count of routes would be taken for a count of trips.
  return shownCriteria(problem, order).filter(
    (each) => each !== "routes" || !problem.betweenTime || order.includes(each),
  );
}

/** The figures with the goal first, and in words only what they and the badge do not say. */
export function Answer({ outcome, edited, isOutOfDate }: AnswerProps): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const { problem, isProven } = outcome;
  const figures = edited?.figures ?? outcome.figures;
  const isKnown = (criterion: Criterion): boolean => !edited || Number.isFinite(edited.figures?.[criterion]);
  const goal = outcome.criteria.at(0)?.criterion;
  const shown = figuresShown(outcome)
    .filter(isKnown)
    .toSorted((a, b) => Number(b === goal) - Number(a === goal));
  const solvedQuality = isProven ? "Proven best" : "Best found";
  const quality = edited ? "Edited" : solvedQuality;
  const remark = edited?.status ?? remarkOn(outcome);
  return (
    <div className={layout.stack} role="status">
      <div className={layout.row}>
        <h2 className={layout.heading}>Result</h2>
        <Badge appearance="tint" color={isProven && !edited && !isOutOfDate ? "success" : "severe"}>
          {isOutOfDate ? "Out of date" : quality}
        </Badge>
      </div>
      <dl className={styles.figures}>
        {shown.map((criterion) => (
          <div key={criterion} className={styles.figure} title={GOALS[criterion].tooltip}>
            <dt className={layout.aside}>{CRITERIA[criterion].title}</dt>
            <dd className={styles.value}>{grouped(showFigure(problem, criterion, figures[criterion]))}</dd>
          </div>
        ))}
        {shown.includes("driving") && problem.roadSpeed && (
          <div className={styles.figure} title={`The driving time at ${problem.roadSpeed} km/h`}>
            <dt className={layout.aside}>Distance</dt>
            <dd className={styles.value}>{grouped(showKilometres(figures.driving, problem.roadSpeed))} km</dd>
          </div>
        )}
      </dl>
      {remark && <p className={layout.text}>{remark}</p>}
    </div>
  );
}

/** While the search goes on, its own notice says so. */
function remarkOn({ problem, criteria, tieBreak, isProven, status }: PlanOutcome): string {
  if (tieBreak) return "";
  if (criteria.length === 0) return `Chosen from the trade-off.${isProven ? " No plan beats it on both figures." : ""}`;
  // Any other status overrules the criteria, as when a proof is withdrawn.
  return grouped(status === describeResult(problem, { criteria }) ? describeProofs(problem, criteria) : status);
}
