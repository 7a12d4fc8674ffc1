import { Input, useId } from "@fluentui/react-components";
import type { KeyboardEvent, ReactNode } from "react";
import { showConstant } from "../../controllers/fields/field-values";
import { labelOf, placeholderOf, type InputFieldName } from "../../controllers/fields/fields";
import { FieldError, useFieldStyles } from "../common/field";
import { TargetLinks } from "../common/TargetLinks";
import { AddButton, ClearButton, SetButton } from "./RangeTable";
import type { SectionProps } from "./SectionParts";

/** In milliseconds. A drop-down list can swallow the mouseup event, so the wait for it is limited. */
const LONGEST_PRESS = 1000;

interface InputFieldProps extends SectionProps {
  readonly name: InputFieldName;
}

/** It is set, or something has been typed into its box. */
export function isInUse(name: InputFieldName, { state, setup }: SectionProps): boolean {
  return !!setup.ranges[name] || state.inputDrafts.some((draft) => draft.home === setup.home && draft.name === name);
}

/** An input that is typed or set from cells. As in a cell, Enter or leaving commits the text, and Escape drops it. */
export function InputField({ name, state, setup: { home, ranges }, planner }: InputFieldProps): ReactNode {
  const styles = useFieldStyles();
  const id = useId();
  const target = ranges[name];
  const label = labelOf(name);
  const draft = state.inputDrafts.find((each) => each.home === home && each.name === name);
  const setButton = <SetButton name={name} label={label} actions={planner.setup} />;
  if (target && !("constant" in target)) {
    return (
      <div className={styles.line}>
        <span>{label}</span>
        <span className={styles.range}>
          <span>
            <TargetLinks target={target} home={home} onShow={(area) => void planner.setup.show(area)} />
          </span>
          <span>
            <ClearButton name={name} label={label} actions={planner.setup} />
            <AddButton name={name} label={label} ranges={ranges} actions={planner.setup} />
          </span>
        </span>
        {setButton}
      </div>
    );
  }
  const commit = (): void => {
    if (draft) void planner.fields.commitDraft(draft);
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === "Enter") commit();
    else if (key === "Escape" && draft) planner.fields.discardDraft(draft);
  };
  return (
    <div className={styles.line}>
      <label htmlFor={id}>{label}</label>
      <Input
        id={id}
        size="small"
        className={styles.control}
        placeholder={placeholderOf(name)}
        value={draft?.text ?? showConstant(name, target?.constant)}
        aria-invalid={!!draft?.fix}
        aria-describedby={draft?.fix && `${id}-fix`}
        onChange={(_, { value }) => planner.fields.setDraft({ home, name, text: value })}
        onBlur={() => afterPress(commit)}
        onKeyDown={onKeyDown}
      />
      {setButton}
      {draft?.fix && <FieldError id={`${id}-fix`} text={draft.fix} />}
    </div>
  );
}

/** Waits for a mouse press to end, as a commit can move the pressed button. It still runs before the click. */
function afterPress(action: () => void): void {
  if (!document.documentElement.matches(":active")) return action();
  const end = (): void => {
    clearTimeout(timer);
    removeEventListener("mouseup", end, true);
    action();
  };
  const timer = setTimeout(end, LONGEST_PRESS);
  addEventListener("mouseup", end, true);
}
