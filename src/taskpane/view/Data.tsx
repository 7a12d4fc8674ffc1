import { Button, Card, Field, Input, Link } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { addressOf, fullAddressOf } from "../../sheet/area";
import type { Target } from "../../sheet/target";
import { RANGE_NAMES, setupWith, titleOf, type RangeName, type Setup } from "../../sheet/setup";
import type { SettingUp } from "../setting-up";
import type { State } from "../state";
import { Fold, Notes, useLayout } from "./parts";

const REQUIRED: readonly RangeName[] = ["TravelTime", "Supply", "Demand"];

/** Which cells the planner takes for what, and the ways to set that. */
export function Data({
  state: { setup, proposals, activity },
  actions,
}: {
  state: State;
  actions: SettingUp;
}): ReactNode {
  const layout = useLayout();
  const isBusy = !!activity;
  if (proposals) {
    return (
      <section className={layout.stack} aria-label="Data">
        <h2 className={layout.heading}>
          {proposals.length > 1 ? "Which of these is your table?" : "Is this your table?"}
        </h2>
        {proposals.map(({ areas, notes }, k) => (
          <Card key={k} appearance="outline" size="small">
            <Ranges setup={setupWith(areas.TravelTime.sheet, areas)} actions={actions} />
            <Notes notes={notes} />
            <Button
              appearance="primary"
              autoFocus={k === 0}
              disabledFocusable={isBusy}
              onClick={() => void actions.accept(proposals[k])}
            >
              Use these ranges
            </Button>
          </Card>
        ))}
        <Button onClick={() => actions.dismissProposals()}>Cancel</Button>
      </section>
    );
  }
  return (
    <section className={layout.stack} aria-label="Data">
      <h2 className={layout.heading}>{setup ? `Data on ${setup.home}` : "Data"}</h2>
      {setup ? (
        <Ranges setup={setup} actions={actions} />
      ) : (
        <p className={layout.text}>
          Go to the sheet with your travel times, supplies and demands, or start from the example.
        </p>
      )}
      <div className={layout.row}>
        <Button disabledFocusable={isBusy} onClick={() => void actions.findTable()}>
          Find my table
        </Button>
        <Button disabledFocusable={isBusy} onClick={() => void actions.insertExample()}>
          Insert example
        </Button>
      </div>
      <Fold title="Ranges and blank table">
        <p className={layout.aside}>Select cells on the sheet, then press Set. The first three are required.</p>
        <Ranges setup={setup ?? setupWith("", {})} actions={actions} isEditable />
        <Template isBusy={isBusy} onInsert={(m, n) => void actions.insertTemplate(m, n)} />
      </Fold>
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
  const describe = (name: RangeName, target: Target | undefined): ReactNode => {
    if (!target) return REQUIRED.includes(name) ? "not set" : "";
    if ("constant" in target) return String(target.constant);
    if ("broken" in target) return target.broken === "deleted" ? "#REF!" : target.broken;
    const { area } = target;
    return (
      <Link inline title="Show on the sheet" onClick={() => void actions.show(area)}>
        {(area.sheet === home ? addressOf : fullAddressOf)(area)}
      </Link>
    );
  };
  return (
    <table className={layout.table} aria-label={isEditable ? "All ranges" : "Ranges"}>
      <tbody>
        {RANGE_NAMES.filter((name) => isEditable || ranges[name] || REQUIRED.includes(name)).map((name) => (
          <tr key={name}>
            <th scope="row" title={name}>
              {titleOf(name)}
            </th>
            <td>{describe(name, ranges[name])}</td>
            {isEditable && (
              <td style={{ whiteSpace: "nowrap", textAlign: "right", paddingRight: 0 }}>
                {ranges[name] && !REQUIRED.includes(name) && (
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
