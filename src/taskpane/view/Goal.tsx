import { Checkbox, Field, Input, Radio, RadioGroup, Select } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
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
import { showNumber } from "../../model/words";
import { parseTyped } from "../../sheet/read/numeral";
import { leadOf, type Ranges } from "../../sheet/setup";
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
  readonly onChange: (change: Partial<Options>) => void;
}

export function Goal({ asked, ranges, onChange }: GoalProps): ReactNode {
  const layout = useLayout();
  const isCosts = leadOf(ranges) === "UnitCost";
  const options: Options = { ...DEFAULT_OPTIONS, ...(isCosts && { minimize: "cost" }), ...asked };
  // A time goal stays on offer, since asking for it makes the table count as times.
  const isTimed = !isCosts || isTime(options.minimize);
  const applies = (criterion: Criterion): boolean => isTimed || !isTime(criterion);
  const order = criteriaInOrder(options).filter(applies);
  const tieBreakers = order.slice(1);
  const { deadline, fractional, shipAll, method, timeLimit } = options;
  // Options are saved with the workbook, so those that change the answer are named even while folded away.
  const inForce = [
    deadline !== null && `deadline ${showNumber(deadline)}`,
    fractional && "fractional quantities",
    shipAll && "ship all there is",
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
        {CRITERIA.map((criterion) => (
          <Radio key={criterion} value={criterion} label={GOALS[criterion]} />
        ))}
      </RadioGroup>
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
              {CRITERIA.filter((criterion) => applies(criterion) && !order.slice(0, level + 1).includes(criterion)).map(
                (criterion) => (
                  <option key={criterion} value={criterion}>
                    {GOALS[criterion]}
                  </option>
                ),
              )}
            </Select>
          </Field>
        ))}
        {(isTimed || deadline !== null) && (
          <Amount
            label="Deadline"
            hint="In the unit of the travel times."
            placeholder="None"
            value={deadline}
            onChange={(value) => onChange({ deadline: value })}
          />
        )}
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

interface AmountProps {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder: string;
  readonly value: number | null;
  readonly onChange: (value: number | null) => void;
}

function Amount({ label, hint, placeholder, value, onChange }: AmountProps): ReactNode {
  const [typed, setTyped] = useState({ text: "", value: null as number | null });
  // What was typed stands until the value is changed from elsewhere.
  const text =
    (typed.value || null) === (value || null) && (typed.text !== "" || value === null)
      ? typed.text
      : String(value ?? "");
  const isValid = text.trim() === "" || parseTyped(text) !== undefined;
  return (
    <Field
      label={label}
      hint={hint}
      validationMessage={isValid ? undefined : "Enter a number, such as 6.5. Until then this is not used."}
    >
      <Input
        inputMode="decimal"
        placeholder={placeholder}
        value={text}
        onChange={(_, data) => {
          const entered = { text: data.value, value: parseTyped(data.value) ?? null };
          setTyped(entered);
          onChange(entered.value);
        }}
      />
    </Field>
  );
}
