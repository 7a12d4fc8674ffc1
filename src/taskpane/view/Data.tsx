import { Button, Field, Input } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { Options } from "../../model/options";
import { leadOf, RANGE_NAMES, setupWith, titleOf, type RangeName, type Setup } from "../../sheet/setup";
import type { SettingUp } from "../setting-up";
import type { State } from "../state";
import { isVehicleInput } from "../vehicles";
import { Fold, useLayout } from "./parts";
import { Place } from "./Place";
import { Vehicles } from "./Vehicles";

interface DataProps {
  readonly state: State;
  readonly actions: SettingUp;
  readonly onFind: () => void;
  readonly onChange: (change: Partial<Options>) => void;
}

/** Which cells the planner takes for what, and the ways to set that. */
export function Data({ state, actions, onFind, onChange }: DataProps): ReactNode {
  const { setup, activity } = state;
  const layout = useLayout();
  const isBusy = !!activity;
  return (
    <section className={layout.stack} aria-label="Data">
      <h2 className={layout.heading}>{setup ? `Data on ${setup.home}` : "Data"}</h2>
      {setup ? (
        <Ranges setup={setup} actions={actions} />
      ) : (
        <p className={layout.text}>
          Go to the sheet with your costs or times, supplies and demands, or start from the example.
        </p>
      )}
      <div className={layout.row}>
        <Button disabledFocusable={isBusy} onClick={onFind}>
          Find my table
        </Button>
        <Button disabledFocusable={isBusy} onClick={() => void actions.insertExample()}>
          Insert example
        </Button>
        {!setup && (
          <Button disabledFocusable={isBusy} onClick={() => void actions.insertDeliveryDay()}>
            Insert delivery day
          </Button>
        )}
      </div>
      <Fold title="Ranges and blank table">
        <p className={layout.aside}>
          Select cells on the sheet, then press Set. Supply, demand, and times or costs are required.
        </p>
        <Ranges setup={setup ?? setupWith("", {})} actions={actions} isEditable />
        <Template isBusy={isBusy} onInsert={(m, n) => void actions.insertTemplate(m, n)} />
      </Fold>
      <Vehicles state={state} actions={actions} onChange={onChange} />
    </section>
  );
}

function Ranges({
  setup: { home, ranges },
  actions,
  isEditable = false,
}: {
  setup: Setup;
  actions: SettingUp;
  isEditable?: boolean;
}): ReactNode {
  const layout = useLayout();
  const required: RangeName[] = [leadOf(ranges), "Supply", "Demand"];
  const general = RANGE_NAMES.filter((name) => !isVehicleInput(name));
  const names = isEditable ? general : new Set([...required, ...general.filter((name) => ranges[name])]);
  const describe = (name: RangeName): ReactNode => {
    const target = ranges[name];
    if (!target) return required.includes(name) ? "not set" : "";
    return <Place target={target} home={home} onShow={(area) => void actions.show(area)} />;
  };
  return (
    <table className={layout.table} aria-label={isEditable ? "All ranges" : "Ranges"}>
      <tbody>
        {[...names].map((name) => (
          <tr key={name}>
            <th scope="row" title={name}>
              {titleOf(name)}
            </th>
            <td>{describe(name)}</td>
            {isEditable && (
              <td style={{ whiteSpace: "nowrap", textAlign: "right", paddingRight: 0 }}>
                {ranges[name] && (name === "TravelTime" ? !!ranges.UnitCost : !required.includes(name)) && (
                  <Button
                    size="small"
                    appearance="subtle"
                    style={{ minWidth: 0 }}
                    aria-label={`Clear ${titleOf(name)}`}
                    onClick={() => void actions.forget(name)}
                  >
                    Clear
                  </Button>
                )}
                <Button
                  size="small"
                  style={{ minWidth: 0 }}
                  aria-label={`Set ${titleOf(name)} from the selection`}
                  onClick={() => void actions.useSelection(name)}
                >
                  Set
                </Button>
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Template({ isBusy, onInsert }: { isBusy: boolean; onInsert: (m: number, n: number) => void }): ReactNode {
  const layout = useLayout();
  const [counts, setCounts] = useState(["3", "4"]);
  const isCount = (text: string): boolean => /^[1-9]\d*$/.test(text.trim());
  return (
    <div className={layout.row} style={{ alignItems: "end" }}>
      {["Sources", "Destinations"].map((label, k) => (
        <Field key={label} label={label} validationMessage={isCount(counts[k]) ? undefined : "1 or more"}>
          <Input
            inputMode="numeric"
            style={{ width: 72 }}
            value={counts[k]}
            onChange={(_, { value }) => setCounts(counts.with(k, value))}
          />
        </Field>
      ))}
      <Button
        disabledFocusable={isBusy || !counts.every(isCount)}
        onClick={() => onInsert(Number(counts[0]), Number(counts[1]))}
      >
        Insert blank table
      </Button>
    </div>
  );
}
