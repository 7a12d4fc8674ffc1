import { Input, mergeClasses, useId } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Planner } from "../planner";
import type { State } from "../state";
import { OPTION_LABELS, type TypedOption } from "../typed";
import { boxOf } from "../typing";
import { Fix, useLine } from "./line";
import { useLayout } from "./parts";

interface OptionLineProps {
  readonly option: TypedOption;
  /** What holds while the box is empty. */
  readonly unset: string;
  /** Shown below the box, unless its text is refused. */
  readonly hint?: string;
  readonly state: State;
  readonly planner: Planner;
}

/** A box for an option that is a number. */
export function OptionLine({ option, unset, hint, state, planner }: OptionLineProps): ReactNode {
  const [layout, styles, id] = [useLayout(), useLine(), useId()];
  const { text, typed } = boxOf(state, option);
  const fix = typed && "fix" in typed ? typed.fix : undefined;
  return (
    <div className={styles.line}>
      <label htmlFor={id}>{OPTION_LABELS[option]}</label>
      <Input
        id={id}
        size="small"
        className={styles.wide}
        placeholder={unset}
        value={text}
        aria-invalid={!!fix}
        aria-describedby={(fix ?? hint) && `${id}-words`}
        onChange={(_, { value }) => void planner.typing.setOption(option, value)}
      />
      {fix ? (
        <Fix id={`${id}-words`} text={fix} />
      ) : (
        hint && (
          <p id={`${id}-words`} aria-live="polite" className={mergeClasses(layout.aside, styles.below)}>
            {hint}
          </p>
        )
      )}
    </div>
  );
}
