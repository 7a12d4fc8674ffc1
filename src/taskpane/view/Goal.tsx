import { Checkbox, Field, Radio, RadioGroup, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import {
  CRITERIA,
  criteriaInOrder,
  DEFAULT_OPTIONS,
  isCriterion,
  isTime,
  secondsAllowed,
  type Criterion,
  type Options,
} from "../../model/options";
import type { Problem } from "../../model/problem";
import { showMoment, showNumber } from "../../model/words";
import { leadOf, type Ranges } from "../../sheet/setup";
import { hasVehicles } from "../vehicles";
import { Amount } from "./Amount";
import { Fold, Notes, useLayout } from "./parts";

const GOALS: Readonly<Record<Criterion, string>> = {
  latest: "Finish earliest",
  total: "Least total time",
  routes: "Fewest routes",
  cost: "Lowest cost",
  vehicles: "Fewest vehicles",
};
const TIE_LABELS = ["Among equal plans, prefer", "Then", "And then"];

interface GoalProps {
  readonly asked: Partial<Options>;
  readonly ranges: Ranges;
  /** As it was last solved. */
  readonly problem?: Problem;
  readonly onChange: (change: Partial<Options>) => void;
}

export function Goal({ asked, ranges, problem, onChange }: GoalProps): ReactNode {
  const layout = useLayout();
  const isCosts = leadOf(ranges) !== "TravelTime";
  const options: Options = { ...DEFAULT_OPTIONS, ...(isCosts && { minimize: "cost" }), ...asked };
  // A time goal stays on offer, since asking for it makes the table count as times.
  const isTimed = !isCosts || isTime(options.minimize);
  const applies = (criterion: Criterion): boolean => isTimed || !isTime(criterion);
  const order = criteriaInOrder(options).filter(applies);
  const tieBreakers = order.slice(1);
  // One that is in force stays in sight, so that it can be changed.
  const offered = CRITERIA.filter((each) => each !== "vehicles" || hasVehicles(ranges) || order.includes(each));
  const { deadline, fractional, shipAll, singleSource, method, timeLimit } = options;
  const countsVehicles = options.minimize === "vehicles" && isTimed;
  const showDeadline = (time: number, show: (time: number) => string): string =>
    problem?.hasTimesOfDay && time < 24 ? showMoment(problem, time) : show(time);
  const deadlineField = (
    <Amount
      label="Deadline"
      hint={
        hasVehicles(ranges)
          ? "A time of day such as 14:00, or in the unit of the travel times."
          : "In the unit of the travel times."
      }
      placeholder="None"
      value={deadline}
      show={(time) => showDeadline(time, String)}
      onChange={(value) => onChange({ deadline: value })}
    />
  );
  // Options are saved with the workbook, so those that change the answer are named even while folded away.
  const inForce = [
    deadline !== null && !countsVehicles && `deadline ${showDeadline(deadline, showNumber)}`,
    fractional && "fractional quantities",
    shipAll && "ship all there is",
    singleSource && "one source for each destination",
    method === "paper" && "the paper's model",
  ].filter(Boolean);
  return (
    <section className={layout.stack} aria-label="Goal">
      <h2 className={layout.heading}>Goal</h2>
      <RadioGroup
        aria-label="Goal"
        value={options.minimize}
        style={{ display: "grid", gridTemplateColumns: "1fr 1fr", margin: "-4px -8px" }}
        onChange={(_, { value }) => isCriterion(value) && onChange({ minimize: value, tieBreakers: null })}
      >
        {offered.map((criterion) => (
          <Radio key={criterion} value={criterion} label={GOALS[criterion]} />
        ))}
      </RadioGroup>
      {countsVehicles && (
        <>
          <p className={layout.text}>
            How many trucks do I need? That depends on when they must be done.
            {deadline === null && !ranges.DueTime && " With no deadline, one truck can go on for as long as it takes."}
          </p>
          {deadlineField}
        </>
      )}
      <Notes notes={inForce.length > 0 ? [`With ${inForce.join(", ")}.`] : []} />
      <Fold title="More options">
        {TIE_LABELS.slice(0, tieBreakers.length + 1).map((label, level) => (
          <Field key={label} label={label}>
            <Select
              value={tieBreakers[level] ?? ""}
              onChange={(_, { value }) =>
                onChange({ tieBreakers: [...tieBreakers.slice(0, level), ...(isCriterion(value) ? [value] : [])] })
              }
            >
              <option value="">No preference</option>
              {offered
                .filter((criterion) => applies(criterion) && !order.slice(0, level + 1).includes(criterion))
                .map((criterion) => (
                  <option key={criterion} value={criterion}>
                    {GOALS[criterion]}
                  </option>
                ))}
            </Select>
          </Field>
        ))}
        {(isTimed || deadline !== null) && !countsVehicles && deadlineField}
        <Checkbox
          label="Allow fractional quantities"
          checked={fractional}
          onChange={(_, { checked }) => onChange({ fractional: checked === true })}
        />
        <Checkbox
          label="Supply is short: ship all there is"
          checked={shipAll}
          onChange={(_, { checked }) => onChange({ shipAll: checked === true })}
        />
        <Amount
          label="Time limit in seconds"
          placeholder={String(secondsAllowed({ ...options, timeLimit: null }))}
          value={timeLimit}
          onChange={(value) => onChange({ timeLimit: value || null })}
        />
        <Checkbox
          label="Have HiGHS check each plan"
          checked={options.confirm}
          onChange={(_, { checked }) => onChange({ confirm: checked === true })}
        />
        <Field label="Method">
          <Select
            value={method}
            onChange={(_, { value }) => onChange({ method: value === "paper" ? "paper" : "auto" })}
          >
            <option value="auto">Automatic</option>
            <option value="paper">The paper&apos;s model as printed (slow)</option>
          </Select>
        </Field>
      </Fold>
    </section>
  );
}
