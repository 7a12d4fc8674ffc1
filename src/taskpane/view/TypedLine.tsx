import { Input, makeStyles, mergeClasses, tokens, useId } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { Typed } from "../vehicles";
import { useLayout } from "./parts";

/** A list that drops down can swallow the end of a press. */
const LONGEST_PRESS = 1000;

const useStyles = makeStyles({
  line: { display: "grid", gridTemplateColumns: "1fr 112px 44px", alignItems: "center", columnGap: "6px" },
  control: { minWidth: 0 },
  fix: { gridColumn: "1 / -1", color: tokens.colorPaletteRedForeground1 },
});

interface TypedLineProps<Value> {
  readonly label: string;
  readonly unset: string;
  readonly stored: string;
  readonly read: (text: string) => Typed<Value>;
  readonly onEnter: (value: Value | null) => Promise<void>;
  /** It takes the place of the box. */
  readonly instead?: ReactNode;
  readonly children?: ReactNode;
}

/** As in a cell, typing counts on Enter or on leaving, and Escape takes it back. */
export function TypedLine<Value>({
  label,
  unset,
  stored,
  read,
  onEnter,
  instead,
  children,
}: TypedLineProps<Value>): ReactNode {
  const [layout, styles, id] = [useLayout(), useStyles(), useId()];
  const [draft, setDraft] = useState<{ readonly text: string; readonly fix?: string }>();
  if (instead && draft) setDraft(undefined);
  const enter = (): void => {
    if (!draft) return;
    const typed = read(draft.text);
    if ("fix" in typed) setDraft({ ...draft, fix: typed.fix });
    else void onEnter(typed.value).then(() => setDraft((now) => (now === draft ? undefined : now)));
  };
  return (
    <div className={styles.line}>
      {instead ? <span>{label}</span> : <label htmlFor={id}>{label}</label>}
      {instead || (
        <Input
          id={id}
          size="small"
          className={styles.control}
          placeholder={unset}
          value={draft?.text ?? stored}
          aria-invalid={!!draft?.fix}
          aria-describedby={draft?.fix && `${id}-fix`}
          onChange={(_, { value }) => setDraft({ text: value })}
          onBlur={() => afterPress(enter)}
          onKeyDown={({ key }) => (key === "Enter" ? enter() : key === "Escape" && setDraft(undefined))}
        />
      )}
      {children}
      {draft?.fix && (
        <p id={`${id}-fix`} role="alert" className={mergeClasses(layout.aside, styles.fix)}>
          {draft.fix} Until then, it stays “{stored || unset}”.
        </p>
      )}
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
