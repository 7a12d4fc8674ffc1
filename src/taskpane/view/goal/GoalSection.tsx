import { makeStyles, Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { CRITERION_NAMES, isCriterion, isTime } from "../../../model/criteria";
import { criteriaInOrder, DEFAULT_OPTIONS, type Options } from "../../../model/options";
import { givesTimes, type Ranges } from "../../../sheet/setup";
import { hasItineraries, hasVehicles } from "../../controllers/fields/fields";
import type { Planner } from "../../controllers/planner";
import { applicableOptions, isApplicable, plansRounds } from "../../controllers/setup/applicable-options";
import type { State } from "../../controllers/state";
import { GOALS, SHORTAGE_LABELS } from "../common/labels";
import { Disclosure, Notes, useLayout } from "../common/primitives";
import { DeadlineField, shownDeadline } from "./DeadlineField";
import { MoreOptions } from "./MoreOptions";

const useStyles = makeStyles({
  goals: {
    display: "grid",
    gridTemplateColumns: "1fr 1fr",
    margin: "-4px -8px",
    "& label": { paddingTop: "5px", paddingBottom: "5px" },
    "& .fui-Radio__indicator": { marginTop: "5px", marginBottom: "5px" },
  },
});

export function GoalSection({ state, ranges, planner }: { state: State; ranges: Ranges; planner: Planner }): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const moneyGoal = ranges.UnitRevenue ? "profit" : "cost";
  const options: Options = {
    ...DEFAULT_OPTIONS,
    ...(!givesTimes(ranges) && { minimize: moneyGoal }),
    ...applicableOptions(ranges, state.asked),
  };
  // A time goal stays on offer, since asking for it makes the table count as times.
  const hasTimes = givesTimes(ranges) || isTime(options.minimize);
  const order = criteriaInOrder(options).filter((criterion) => hasTimes || !isTime(criterion));
  const hasRounds = plansRounds(ranges, options);
  // A criterion that is in force is always offered, so that it can be changed.
  const offered = CRITERION_NAMES.filter((each) => isApplicable(ranges, each)).filter(
    (each) => !GOALS[each].needsVehicles || hasVehicles(ranges) || hasRounds || order.includes(each),
  );
  const { fractional, shipAll, shortage, singleSource, oneVisit, method } = options;
  const sizesFleet = !!GOALS[options.minimize].sizesFleet && hasTimes;
  const deadline = shownDeadline(state);
  // Options are saved with the workbook, so those that change the answer are named even while their section is closed.
  const inForce = [
    deadline && !sizesFleet && `deadline ${deadline}`,
    fractional && "fractional quantities",
    shipAll && !shortage && "ship all there is",
    singleSource && "one source for each destination",
    hasRounds && "several stops on a trip",
    oneVisit && "one visit for each order",
    method === "paper" && "the paper's model",
  ].filter(Boolean);
  const savedGoal = state.asked.minimize;
  const notes = [
    savedGoal &&
      savedGoal !== options.minimize &&
      `The workbook's goal, “${GOALS[savedGoal].label}”, does not apply here: there ${GOALS[savedGoal].needsVehicles ? "are no vehicles" : "is no revenue"}.`,
    options.minimize === "profit" && !shortage && !ranges.DemandRule && "Demand is served only where that pays.",
    inForce.length > 0 && `With ${inForce.join(", ")}.`,
    shortage && `If not all can be served: ${SHORTAGE_LABELS[shortage].label.toLowerCase()}.`,
  ].filter(Boolean);
  return (
    <section className={layout.stack} aria-label="Goal">
      <h2 className={layout.heading}>Goal</h2>
      <RadioGroup
        aria-label="Goal"
        value={options.minimize}
        className={styles.goals}
        onChange={(_, { value }) =>
          isCriterion(value) && void planner.setOptions({ minimize: value, tieBreakers: null })
        }
      >
        {offered.map((criterion) => (
          <Radio key={criterion} value={criterion} label={GOALS[criterion].label} />
        ))}
      </RadioGroup>
      {sizesFleet && (
        <>
          <p className={layout.aside}>
            How many trucks do I need? That depends on when they must be done.
            {!deadline && !ranges.DueTime && " With no deadline, one truck can go on for as long as it takes."}
          </p>
          <DeadlineField state={state} planner={planner} />
        </>
      )}
      <Notes notes={notes.length > 0 ? [notes.join(" ")] : []} />
      <Disclosure title="More options">
        <MoreOptions
          options={options}
          order={order}
          offered={offered.filter((criterion) => hasTimes || !isTime(criterion))}
          hasDeadline={(hasTimes || !!deadline) && !sizesFleet}
          hasItineraries={hasRounds || hasItineraries(ranges)}
          state={state}
          planner={planner}
        />
      </Disclosure>
    </section>
  );
}
