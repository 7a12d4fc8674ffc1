import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { titleOf, type RangeName, type Setup } from "../../sheet/setup";
import { requiredIn } from "../needs";
import type { SettingUp } from "../setting-up";
import { useLayout } from "./parts";
import { Place } from "./Place";

interface RangesProps {
  readonly label: string;
  readonly names: readonly RangeName[];
  readonly setup: Setup;
  readonly actions: SettingUp;
  readonly isEditable?: boolean;
}

/** Where some inputs are. */
export function Ranges({ label, names, setup: { home, ranges }, actions, isEditable }: RangesProps): ReactNode {
  const layout = useLayout();
  const required = requiredIn(ranges);
  const describe = (name: RangeName): ReactNode => {
    const target = ranges[name];
    if (!target) return required.includes(name) ? "not set" : "";
    return <Place target={target} home={home} onShow={(area) => void actions.show(area)} />;
  };
  // The times may go where costs or locations can stand in for them.
  const canClear = (name: RangeName): boolean =>
    name === "TravelTime" ? !!(ranges.UnitCost ?? ranges.SourceLocation) : !required.includes(name);
  return (
    <table className={layout.table} aria-label={label}>
      <tbody>
        {names.map((name) => (
          <tr key={name}>
            <th scope="row" title={name}>
              {titleOf(name)}
            </th>
            <td>{describe(name)}</td>
            {isEditable && (
              <td style={{ whiteSpace: "nowrap", textAlign: "right", paddingRight: 0 }}>
                {ranges[name] && canClear(name) && <ClearButton name={name} actions={actions} />}
                <SetButton name={name} actions={actions} />
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface ButtonProps {
  readonly name: RangeName;
  readonly label?: string;
  readonly actions: SettingUp;
}

export function SetButton({ name, label = titleOf(name), actions }: ButtonProps): ReactNode {
  return (
    <Button
      size="small"
      style={{ minWidth: 0 }}
      aria-label={`Set ${label} from the selection`}
      onClick={() => void actions.useSelection(name)}
    >
      Set
    </Button>
  );
}

export function ClearButton({ name, label = titleOf(name), actions }: ButtonProps): ReactNode {
  return (
    <Button
      size="small"
      appearance="subtle"
      style={{ minWidth: 0 }}
      aria-label={`Clear ${label}`}
      onClick={() => void actions.forget(name)}
    >
      Clear
    </Button>
  );
}
