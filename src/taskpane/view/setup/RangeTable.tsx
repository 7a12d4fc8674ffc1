import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { INPUTS } from "../../../model/inputs/declarations";
import { isInputName, titleOf, type RangeName, type Ranges, type Setup } from "../../../sheet/setup";
import { hasNetwork } from "../../controllers/fields/fields";
import { plainAreasOf } from "../../controllers/setup/name-steps";
import { requiredRanges } from "../../controllers/setup/required-ranges";
import type { SetupController } from "../../controllers/setup/setup-controller";
import { TargetLinks } from "../common/TargetLinks";
import { useLayout } from "../common/primitives";

interface RangeTableProps {
  readonly label: string;
  readonly names: readonly RangeName[];
  readonly setup: Setup;
  readonly actions: SetupController;
  readonly isEditable?: boolean;
}

/** A line for each of these inputs, with its cells and, if it is editable, buttons to set and clear them. */
export function RangeTable({ label, names, setup: { home, ranges }, actions, isEditable }: RangeTableProps): ReactNode {
  const layout = useLayout();
  const required = requiredRanges(ranges);
  const describe = (name: RangeName): ReactNode => {
    const target = ranges[name];
    if (!target) return required.includes(name) ? "not set" : "";
    return <TargetLinks target={target} home={home} onShow={(area) => void actions.show(area)} />;
  };
  // The main table may go where another input can stand in for it.
  const canClear = (name: RangeName): boolean => {
    if (name === "TravelTime") return !!(ranges.UnitCost ?? ranges.UnitRevenue ?? ranges.SourceLocation);
    return !required.includes(name) || (name === "UnitCost" && !!ranges.UnitRevenue);
  };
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
                <AddButton name={name} ranges={ranges} actions={actions} />
                <SetButton name={name} actions={actions} />
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface RangeButtonProps {
  readonly name: RangeName;
  readonly label?: string;
  readonly actions: SetupController;
}

function RowButton(props: {
  text: string;
  label: string;
  isSubtle?: boolean;
  onClick: () => Promise<unknown>;
}): ReactNode {
  return (
    <Button
      size="small"
      appearance={props.isSubtle ? "subtle" : "secondary"}
      style={{ minWidth: 0 }}
      aria-label={props.label}
      onClick={() => void props.onClick()}
    >
      {props.text}
    </Button>
  );
}

export function SetButton({ name, label = titleOf(name), actions }: RangeButtonProps): ReactNode {
  return <RowButton text="Set" label={`Set ${label} from the selection`} onClick={() => actions.useSelection(name)} />;
}

export function ClearButton({ name, label = titleOf(name), actions }: RangeButtonProps): ReactNode {
  return <RowButton text="Clear" label={`Clear ${label}`} isSubtle onClick={() => actions.clearRange(name)} />;
}

/** Only a network's inputs come in several parts, so other problems have no such button. */
export function AddButton({
  name,
  label = titleOf(name),
  ranges,
  actions,
}: RangeButtonProps & { ranges: Ranges }): ReactNode {
  const isIndivisible = isInputName(name) && ["problem", "hop"].includes(INPUTS[name].per);
  if (!hasNetwork(ranges) || isIndivisible || plainAreasOf(ranges[name]).length === 0) return null;
  return (
    <RowButton text="Add" label={`Add the selection to ${label}`} isSubtle onClick={() => actions.addSelection(name)} />
  );
}
