import { Button, Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Area } from "../../sheet/area";
import { rangesPointed } from "../../sheet/guide";
import { setupWith } from "../../sheet/setup";
import type { Planner } from "../planner";
import type { Guide as Progress } from "../state";
import { Miniature } from "./Miniature";
import { Faults, focused, Notes, Notice, useLayout } from "./parts";

const STEPS = [
  ["Select your costs or times", "the table with a number for each route"],
  ["Select the supply", "the row or column that says how much each source has"],
  ["Select the demand", "the row or column that says how much each destination needs"],
];

/** Asks for the three inputs, one at a time. */
export function Guide({ guide, planner, isBusy }: { guide: Progress; planner: Planner; isBusy: boolean }): ReactNode {
  const layout = useLayout();
  const { finding, settingUp } = planner;
  const { lead, steps, cause, faults } = guide;
  const [title, wanted] = STEPS[steps.length];
  const last = steps.at(-1);
  const show = (area: Area): void => void settingUp.show(area);
  return (
    <section className={layout.stack} aria-label="Data">
      {cause !== undefined && !last && (
        <Notice intent="info" title="No table was found on this sheet">
          {cause}
        </Notice>
      )}
      <h2 key={title} className={layout.heading} tabIndex={-1} ref={focused}>
        {title}
      </h2>
      <p className={layout.text}>
        Step {steps.length + 1} of {STEPS.length}. On the sheet, select {wanted}. You may include the labels.
      </p>
      {!last && (
        <RadioGroup
          layout="horizontal"
          aria-label="What the table holds"
          value={lead}
          style={{ margin: "-4px -8px" }}
          onChange={(_, { value }) => finding.setLead(value === "UnitCost" ? value : "TravelTime")}
        >
          <Radio value="UnitCost" label="Costs per unit" />
          <Radio value="TravelTime" label="Travel times" />
        </RadioGroup>
      )}
      <div className={layout.row}>
        <Button appearance="primary" disabledFocusable={isBusy} onClick={() => void finding.next(guide)}>
          Use selection
        </Button>
        {last && (
          <Button style={{ minWidth: 0 }} disabledFocusable={isBusy} onClick={() => finding.back(guide)}>
            Back
          </Button>
        )}
        <Button style={{ minWidth: 0 }} disabledFocusable={isBusy} onClick={() => finding.cancel()}>
          Cancel
        </Button>
      </div>
      {faults && (
        <Notice intent="error" title="That selection does not fit">
          <Faults faults={faults} onShow={show} />
        </Notice>
      )}
      {last && (
        <>
          <Notes notes={[last.taken]} />
          <Miniature
            pictures={last.pictures}
            setup={setupWith(last.routes.sheet, rangesPointed(lead, last))}
            onShow={show}
          />
        </>
      )}
    </section>
  );
}
