import { Button } from "@fluentui/react-components";
import { lazy, Suspense, useMemo, type ComponentType, type ReactNode } from "react";
import { hasHubs } from "../../../model/network/hubs";
import { isNetwork } from "../../../model/network/inputs";
import { hasSites } from "../../../model/network/sites";
import { hasTimes } from "../../../model/problem";
import { deliveriesOf } from "../../../model/schedule/deliveries";
import { isRoutineNote } from "../../../sheet/read/notes/routine";
import type { Planner } from "../../controllers/planner";
import type { PlanOutcome } from "../../controllers/state";
import { hasLinearModel } from "../../../solver/core/formulations";
import { exportModel } from "../../../solver/mip/export";
import { ExportControls } from "../common/ExportControls";
import { GoalExplanationSection } from "../analysis/GoalExplanationSection";
import { SiteAlternativesSection } from "../analysis/SiteAlternativesSection";
import { TradeoffSection } from "../analysis/TradeoffSection";
import { WhyNotSooner } from "../analysis/WhyNotSooner";
import { OldPlanButton } from "../common/OldPlanButton";
import { Faults, Disclosure, scrollIntoViewOnMount, Notes, Notice, useLayout } from "../common/primitives";
import { Timeline } from "../timeline/Timeline";
import { Answer, AS_SOLVED, figuresShown, type AnswerProps } from "./Answer";
import { ConfirmationNotice } from "./ConfirmationNotice";
import { CurrentPlanComparison } from "./CurrentPlanComparison";
import { DriverPagesButton } from "./DriverPagesButton";
import { EmptyTripsNotice } from "./EmptyTripsNotice";
import { NetworkSummary } from "./NetworkSummary";
import { PlanChanges } from "./PlanChanges";
import { TieBreakNotice } from "./TieBreakNotice";
import { UnmetDemand } from "./UnmetDemand";
import { UnusedList } from "./UnusedList";

function mapNotLoaded(): { default: () => ReactNode } {
  const note = "The map could not be loaded. Check the connection, then close the workbook and open it again.";
  return { default: () => <Notes notes={[note]} /> };
}

type MapComponent = ComponentType<Pick<PlanOutcome, "problem" | "plan">>;
const PlanMap = lazy<MapComponent>(() => import(/* webpackChunkName: "map" */ "../map/PlanMap").catch(mapNotLoaded));
const LayerMap = lazy<MapComponent>(() =>
  import(/* webpackChunkName: "layers" */ "../map/LayerMap").then(
    ({ LayerMap }) => ({ default: LayerMap }),
    mapNotLoaded,
  ),
);

interface ResultProps extends AnswerProps {
  readonly planner: Planner;
  readonly isBusy: boolean;
}

export default function Result({ outcome, edited, planner, isBusy, isOutOfDate }: ResultProps): ReactNode {
  const layout = useLayout();
  const { solving } = planner;
  const { problem, plan, figures, refusal, previous, explanation } = outcome;
  const deliveries = useMemo(() => deliveriesOf(problem, plan), [problem, plan]);
  const shown = figuresShown(outcome);
  const doubts = outcome.notes.filter((note) => !isRoutineNote(note));
  const asSolved = edited ? [AS_SOLVED] : [];
  const MapView = problem.locations ? PlanMap : LayerMap;
  // A new key remounts the heading, which scrolls it into view. A plan chosen from the trade-off leaves the view alone.
  const isFromSolve = outcome.criteria.length > 0;
  return (
    <section className={layout.stack} aria-label="Result">
      {refusal && (
        <Notice intent="error" title="This plan is not in the workbook yet">
          <Faults faults={refusal.faults} onShow={(area) => void planner.setup.show(area)} />
          <Button disabledFocusable={isBusy} onClick={() => void solving.writeAgain(outcome, refusal.canReplace)}>
            {refusal.canReplace ? "Replace my edits" : "Try again"}
          </Button>
        </Notice>
      )}
      <div
        key={isFromSolve ? outcome.fingerprint + outcome.status : ""}
        ref={isFromSolve && !refusal ? scrollIntoViewOnMount : undefined}
      >
        <Answer outcome={outcome} edited={edited} isOutOfDate={isOutOfDate} />
      </div>
      <UnusedList outcome={outcome} planner={planner} isBusy={isBusy} />
      <EmptyTripsNotice outcome={outcome} planner={planner} isBusy={isBusy} />
      <UnmetDemand outcome={outcome} planner={planner} isBusy={isBusy} />
      <TieBreakNotice outcome={outcome} isBusy={isBusy} onWrite={() => void solving.writeAgain(outcome, false)} />
      {!isOutOfDate && !edited && <ConfirmationNotice outcome={outcome} planner={planner} isBusy={isBusy} />}
      <NetworkSummary outcome={outcome} isEdited={!!edited} />
      {!isOutOfDate && <DriverPagesButton outcome={outcome} planner={planner} isBusy={isBusy} />}
      <CurrentPlanComparison outcome={outcome} />
      <Notes notes={doubts} />
      {outcome.extension && (
        <Button
          disabledFocusable={isBusy}
          onClick={() => void planner.setup.extend().then((isDone) => (isDone ? solving.solve() : undefined))}
        >
          {outcome.extension} and solve
        </Button>
      )}
      {outcome.oldPlan && <OldPlanButton area={outcome.oldPlan} planner={planner} isBusy={isBusy} />}
      {previous && <PlanChanges problem={problem} criteria={shown} before={previous} after={{ figures, deliveries }} />}
      {(problem.locations ?? (hasHubs(problem) || hasSites(problem))) && (
        <Disclosure title="Map" startsOpen={!!problem.betweenTime} key={String(!!problem.betweenTime)}>
          <Notes notes={asSolved} />
          <Suspense fallback={<Notes notes={["Loading the map…"]} />}>
            <MapView problem={problem} plan={plan} />
          </Suspense>
        </Disclosure>
      )}
      <SiteAlternativesSection outcome={outcome} controller={planner.explaining} isBusy={isBusy} />
      <GoalExplanationSection outcome={outcome} controller={planner.explaining} isBusy={isBusy} />
      {hasTimes(problem) && (
        <>
          {plan.length > 0 && (
            <Disclosure title="Timeline" startsOpen>
              <Notes notes={asSolved} />
              <Timeline problem={problem} plan={plan} />
            </Disclosure>
          )}
          <Disclosure title="Why not sooner?" onOpen={() => void (explanation ?? solving.explain(outcome))}>
            {explanation ? (
              <WhyNotSooner problem={problem} explanation={explanation} finish={figures.latest} isBusy={isBusy} />
            ) : (
              <Button disabledFocusable={isBusy} onClick={() => void solving.explain(outcome)}>
                Explain this plan
              </Button>
            )}
          </Disclosure>
          <TradeoffSection outcome={outcome} planner={planner} isBusy={isBusy} />
        </>
      )}
      <Disclosure title="How the sheet was read">
        <Notes notes={[outcome.summary, ...outcome.notes.filter(isRoutineNote)]} />
      </Disclosure>
      {hasLinearModel(problem, outcome.options) && (
        <Disclosure title="Export the model">
          <ExportControls
            description={`The ${isNetwork(problem) ? "" : "paper's "}linear model for this goal, to check the answer in another solver.`}
            fileName="delivery-model"
            textOf={(format) => exportModel(outcome.allocated ?? problem, outcome.options, format)}
          />
        </Disclosure>
      )}
    </section>
  );
}
