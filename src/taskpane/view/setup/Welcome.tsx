import { Button, Card } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Planner } from "../../controllers/planner";
import { useLayout } from "../common/primitives";
import { BlankTableForm } from "./BlankTableForm";
import { ExampleMenu } from "./ExampleMenu";

/** The three ways to start, for a sheet that is not set up. */
export function Welcome({ planner, isBusy }: { planner: Planner; isBusy: boolean }): ReactNode {
  const layout = useLayout();
  const card = (title: string, text: string, controls: ReactNode): ReactNode => (
    <Card appearance="outline" size="small" role="group" aria-label={title}>
      <p className={layout.text}>
        <strong>{title}.</strong> {text}
      </p>
      {controls}
    </Card>
  );
  return (
    <>
      <h2 className={layout.heading}>Welcome</h2>
      <p className={layout.text}>
        Find out who should deliver how much to whom, to finish earliest or at the lowest cost.
      </p>
      {card(
        "The example",
        "See how it works, on a new sheet.",
        <div className={layout.row}>
          <Button appearance="primary" disabledFocusable={isBusy} onClick={() => void planner.setup.insertExample()}>
            Insert example
          </Button>
          <ExampleMenu actions={planner.setup} isBusy={isBusy} />
        </div>,
      )}
      {card(
        "My table",
        "Go to the sheet with your supplies, demands, and times, costs or locations.",
        <div className={layout.row}>
          <Button disabledFocusable={isBusy} onClick={() => void planner.finding.findTable()}>
            Find my table
          </Button>
        </div>,
      )}
      {card(
        "A blank table",
        "Get one of your size to fill in.",
        <BlankTableForm actions={planner.setup} isBusy={isBusy} />,
      )}
    </>
  );
}
