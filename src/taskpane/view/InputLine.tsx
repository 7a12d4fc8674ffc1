import { Input, useId } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Setup } from "../../sheet/setup";
import type { Planner } from "../planner";
import type { State } from "../state";
import { labelOf, showChance, type TypedInput } from "../typed";
import { Fix, useLine } from "./line";
import { Place } from "./Place";
import { ClearButton, SetButton } from "./Ranges";

/** A list that drops down can swallow the end of a press. */
const LONGEST_PRESS = 1000;

interface InputLineProps {
  readonly name: TypedInput;
  /** What holds while the box is empty. */
  readonly unset: string;
  readonly state: State;
  readonly setup: Setup;
  readonly planner: Planner;
}

/** An input that is typed or set from cells. As in a cell, typing counts on Enter or on leaving, and Escape takes it back. */
export function InputLine({ name, unset, state, setup: { home, ranges }, planner }: InputLineProps): ReactNode {
  const [styles, id] = [useLine(), useId()];
  const { typing, settingUp } = planner;
  const [target, label] = [ranges[name], labelOf(name)];
  const entry = state.entries.find((each) => each.home === home && each.name === name);
  const set = <SetButton name={name} label={label} actions={settingUp} />;
  if (target && !("constant" in target)) {
    return (
      <div className={styles.line}>
        <span>{label}</span>
        <span className={styles.range}>
          <span>
            <Place target={target} home={home} onShow={(area) => void settingUp.show(area)} />
          </span>
          <ClearButton name={name} label={label} actions={settingUp} />
        </span>
        {set}
      </div>
    );
  }
  const constant = target?.constant ?? "";
  const stored = name === "Readiness" && typeof constant === "number" ? showChance(constant) : String(constant);
  const enter = (): void => void (entry && typing.enter(entry));
  return (
    <div className={styles.line}>
      <label htmlFor={id}>{label}</label>
      <Input
        id={id}
        size="small"
        className={styles.control}
        placeholder={unset}
        value={entry?.text ?? stored}
        aria-invalid={!!entry?.fix}
        aria-describedby={entry?.fix && `${id}-fix`}
        onChange={(_, { value }) => typing.setEntry({ home, name, text: value })}
        onBlur={() => afterPress(enter)}
        onKeyDown={({ key }) => (key === "Enter" ? enter() : key === "Escape" && entry && typing.drop(entry))}
      />
      {set}
      {entry?.fix && <Fix id={`${id}-fix`} text={entry.fix} />}
    </div>
  );
}

/** What is entered can move the buttons, so a press on one must end first. The action still comes before its click. */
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
