import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { counted, grouped } from "../../../model/format";
import { cellCount } from "../../../sheet/area";
import { lacksSpeed, RANGE_NAMES, setupWith, type Setup } from "../../../sheet/setup";
import { mainAreaOf } from "../../../sheet/target";
import { hasField, hasNetwork, isNetworkInput, isRoundInput, isVehicleInput } from "../../controllers/fields/fields";
import { hasRequiredRanges, needsSpeed, requiredRanges } from "../../controllers/setup/required-ranges";
import type { Planner } from "../../controllers/planner";
import { activeReading, type State } from "../../controllers/state";
import { Disclosure, Notes, useLayout } from "../common/primitives";
import { BlankTableForm } from "./BlankTableForm";
import { CURRENT_PLAN_INPUTS, CurrentPlanSection } from "./CurrentPlanSection";
import { ExampleMenu } from "./ExampleMenu";
import { LocationSection, SpeedQuestion } from "./LocationSection";
import { NetworkSection } from "./NetworkSection";
import { RangeTable } from "./RangeTable";
import { RoundsSection } from "./RoundsSection";
import { VehicleSection } from "./VehicleSection";
import { Welcome } from "./Welcome";

/** The lines of the table of all ranges. The other inputs have sections of their own. */
const RANGE_ONLY_INPUTS = RANGE_NAMES.filter(
  (name) => !hasField(name) && !isRoundInput(name) && !isNetworkInput(name) && !CURRENT_PLAN_INPUTS.includes(name),
);

const useStyles = makeStyles({
  sheet: { display: "block", marginLeft: "15px" },
  inside: {
    marginLeft: "4px",
    paddingLeft: "9px",
    borderLeft: `2px solid ${tokens.colorNeutralStroke2}`,
    rowGap: tokens.spacingVerticalXS,
  },
});

/** A welcome, until there is a set-up. The set-up collapses to a line once it is complete. */
export function SetupSection({ state, planner }: { state: State; planner: Planner }): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const { finding } = planner;
  const { setup, activity, activeSheet, outcomes } = state;
  const isBusy = !!activity;
  const isDone = !!setup && hasRequiredRanges(setup.ranges);
  const hasPlan = !!setup && outcomes.has(setup.home);

  // What the analyst is working in stays open, until the sheet has its first plan.
  const stage = JSON.stringify([setup?.home, hasPlan]);
  const [view, setView] = useState({ stage, isOpen: false, asksSpeed: false });
  const wantsSpeed = isDone && !hasPlan && lacksSpeed(setup.ranges);
  if (view.stage !== stage) setView({ stage, isOpen: !!setup && !isDone, asksSpeed: false });
  else if (wantsSpeed && !view.asksSpeed) setView({ ...view, asksSpeed: true });

  if (activeSheet === "") return <Notes notes={["Looking at the workbook…"]} />;
  const shown = setup ?? setupWith("", {});
  const names = RANGE_NAMES.filter((name) => shown.ranges[name] && !isVehicleInput(name) && !isRoundInput(name));
  const asksSpeed = setup && (view.asksSpeed || needsSpeed(setup.ranges));
  return (
    <section className={layout.stack} aria-label="Data">
      {!setup && <Welcome planner={planner} isBusy={isBusy} />}
      <details
        open={!setup || view.isOpen}
        onToggle={({ currentTarget: { open } }) => setup && setView({ ...view, isOpen: open })}
      >
        <summary hidden={!setup} className={layout.summary}>
          {setup && (
            <>
              {summaryOf(state, setup, isDone)}{" "}
              <span className={mergeClasses(layout.aside, styles.sheet)}>Data on {setup.home}</span>
            </>
          )}
        </summary>
        <div className={mergeClasses(layout.stack, setup && styles.inside)}>
          {setup && view.isOpen && (
            <>
              <RangeTable
                label="Ranges"
                names={[...new Set([...requiredRanges(setup.ranges), ...names])]}
                setup={setup}
                actions={planner.setup}
              />
              <div className={layout.row}>
                <Button disabledFocusable={isBusy} onClick={() => void finding.findTable()}>
                  Find my table
                </Button>
                <ExampleMenu actions={planner.setup} isBusy={isBusy} />
              </div>
            </>
          )}
          <Disclosure title={setup ? "Ranges and blank table" : "Ranges, one by one"}>
            <p className={layout.aside}>
              Select cells on the sheet, then press Set. Supply, demand, and times, costs or locations are required.
              {hasNetwork(shown.ranges) && " Add gives a range a further part, such as a second table."}
            </p>
            <RangeTable label="All ranges" names={RANGE_ONLY_INPUTS} setup={shown} actions={planner.setup} isEditable />
            {setup && <BlankTableForm actions={planner.setup} isBusy={isBusy} />}
          </Disclosure>
          {setup && view.isOpen && (
            <>
              <VehicleSection state={state} setup={setup} planner={planner} />
              <RoundsSection state={state} setup={setup} planner={planner} />
              <NetworkSection state={state} setup={setup} planner={planner} />
              <LocationSection state={state} setup={setup} planner={planner} hasSpeed={!asksSpeed} />
              <CurrentPlanSection state={state} setup={setup} planner={planner} />
            </>
          )}
        </div>
      </details>
      {asksSpeed && <SpeedQuestion state={state} setup={setup} planner={planner} />}
    </section>
  );
}

function summaryOf(state: State, { ranges }: Setup, isDone: boolean): string {
  const reading = activeReading(state);
  if (!isDone) return "Some ranges are not set";
  if (needsSpeed(ranges)) return "Places, and no times yet";
  if (reading) return "headline" in reading ? reading.headline : "Some cells to fill in or mend";
  // It is too large to be read in the background, or is still being read.
  const supply = mainAreaOf(ranges.Supply);
  const demand = mainAreaOf(ranges.Demand);
  if (!supply || !demand || ranges.RouteFrom || hasNetwork(ranges)) return "Set-up";
  return grouped(`${counted(cellCount(supply), "source")}, ${counted(cellCount(demand), "destination")}`);
}
