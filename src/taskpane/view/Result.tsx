import { Badge, Button, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { useMemo, type ReactNode } from "react";
import { shownCriteria } from "../../model/options";
import { deliveriesOf } from "../../model/plan";
import { hasTimes } from "../../model/problem";
import { FIGURE_NAMES, showFigure } from "../../model/words";
import type { Planner } from "../planner";
import type { Outcome } from "../state";
import { Changes } from "./Changes";
import { Confirmed } from "./Confirmed";
import { Days } from "./Days";
import { Export } from "./Export";
import { Faults, Fold, intoView, Notes, Notice, useLayout } from "./parts";
import { Ties } from "./Ties";
import { Timeline } from "./Timeline";
import { Tradeoff } from "./Tradeoff";
import { WhyNotSooner } from "./WhyNotSooner";

const useStyles = makeStyles({
  figures: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalS, margin: 0 },
  figure: {
    flex: "1 1 auto",
    padding: "6px 10px",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  value: { ...typographyStyles.subtitle1, margin: 0 },
});

interface ResultProps {
  readonly outcome: Outcome;
  readonly planner: Planner;
  readonly isBusy: boolean;
  readonly isOutOfDate: boolean;
}

export default function Result({ outcome, planner, isBusy, isOutOfDate }: ResultProps): ReactNode {
  const [layout, styles] = [useLayout(), useStyles()];
  const { solving, settingUp } = planner;
  const { problem, plan, figures, refusal, previous, isProven, explanation, tradeoff } = outcome;
  const deliveries = useMemo(() => deliveriesOf(problem, plan), [problem, plan]);
  const shown = shownCriteria(problem);
  return (
    <section className={layout.stack} aria-label="Result">
      {refusal && (
        <Notice intent="error" title="This plan is not in the workbook yet">
          <Faults faults={refusal.faults} onShow={(area) => void settingUp.show(area)} />
          <Button disabledFocusable={isBusy} onClick={() => void solving.writeAgain(outcome, false)}>
            Write again
          </Button>
          {refusal.canReplace && (
            <Button disabledFocusable={isBusy} onClick={() => void solving.writeAgain(outcome, true)}>
              Replace my edits
            </Button>
          )}
        </Notice>
      )}
      <div
        className={layout.stack}
        key={outcome.criteria.length > 0 ? outcome.fingerprint + outcome.status : ""}
        ref={outcome.criteria.length > 0 && !refusal ? intoView : undefined}
      >
        <div className={layout.row}>
          <h2 className={layout.heading}>Result</h2>
          <Badge appearance="tint" color={isProven && !isOutOfDate ? "success" : "severe"}>
            {isOutOfDate ? "Out of date" : isProven ? "Proven best" : "Best found"}
          </Badge>
        </div>
        <dl className={styles.figures}>
          {shown.map((criterion) => (
            <div key={criterion} className={styles.figure}>
              <dt className={layout.aside}>{FIGURE_NAMES[criterion]}</dt>
              <dd className={styles.value}>{showFigure(problem, criterion, figures[criterion])}</dd>
            </div>
          ))}
        </dl>
        <p className={layout.text} role="status">
          {outcome.status}
        </p>
        <Ties outcome={outcome} isBusy={isBusy} onWrite={() => void solving.writeAgain(outcome, false)} />
        {!isOutOfDate && <Confirmed outcome={outcome} planner={planner} isBusy={isBusy} />}
        <Notes notes={[outcome.summary, ...outcome.notes]} />
        {outcome.extension && (
          <Button
            disabledFocusable={isBusy}
            onClick={() => void settingUp.extend().then((isDone) => (isDone ? solving.solve() : undefined))}
          >
            {outcome.extension} and solve
          </Button>
        )}
      </div>
      {previous && <Changes problem={problem} criteria={shown} before={previous} after={{ figures, deliveries }} />}
      {hasTimes(problem) && (
        <>
          {plan.length > 0 && (
            <Fold title="Timeline" startsOpen>
              {problem.hasTrips ? (
                <Days problem={problem} plan={plan} />
              ) : (
                <Timeline problem={problem} deliveries={deliveries} />
              )}
            </Fold>
          )}
          <Fold title="Why not sooner?" onOpen={() => void (explanation ?? solving.explain(outcome))}>
            {explanation ? (
              <WhyNotSooner problem={problem} explanation={explanation} isBusy={isBusy} />
            ) : (
              <Button disabledFocusable={isBusy} onClick={() => void solving.explain(outcome)}>
                Explain this plan
              </Button>
            )}
          </Fold>
          <Fold title="What does speed cost?" onOpen={() => void (tradeoff ?? solving.findTradeoff(outcome))}>
            {tradeoff && (
              <Tradeoff
                problem={problem}
                tradeoff={tradeoff}
                current={figures}
                isBusy={isBusy}
                onChoose={(point) => void solving.choose(outcome, point, tradeoff.against)}
              />
            )}
            {tradeoff?.status !== "optimal" && !isBusy && (
              <Button onClick={() => void solving.findTradeoff(outcome)}>Compare plans</Button>
            )}
          </Fold>
        </>
      )}
      <Fold title="Export the model">
        <Export problem={outcome.rationed ?? problem} options={outcome.options} />
      </Fold>
    </section>
  );
}
