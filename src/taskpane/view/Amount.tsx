import { Field, Input } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { parseTyped } from "../../sheet/read/numeral";

interface AmountProps {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder: string;
  readonly value: number | null;
  readonly show?: (value: number) => string;
  readonly onChange: (value: number | null) => void;
}

/** A box for an option that is a number. */
export function Amount({ label, hint, placeholder, value, show = String, onChange }: AmountProps): ReactNode {
  const [typed, setTyped] = useState({ text: "", value: null as number | null });
  // What was typed stands until the value is changed from elsewhere.
  const text =
    (typed.value || null) === (value || null) && (typed.text !== "" || value === null)
      ? typed.text
      : value === null
        ? ""
        : show(value);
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
