import { createRoot } from "react-dom/client";
import { excelWorkspace, isOfficeDark } from "../excel/host";
import { createPlanner, type Planner } from "./planner";
import { startWebWorker } from "./threads";
import { Pane } from "./view/Pane";
import { Themed } from "./view/Themed";

export function startPane(element: HTMLElement, inExcel: boolean): Planner | undefined {
  const planner = inExcel ? createPlanner(excelWorkspace, startWebWorker) : undefined;
  createRoot(element).render(
    planner ? (
      <Themed isHostDark={isOfficeDark}>
        <Pane planner={planner} />
      </Themed>
    ) : (
      <p>
        This page runs inside Excel, and needs to reach Microsoft&apos;s office.js. To try the planner without Excel,
        open the <a href="index.html">preview</a>.
      </p>
    ),
  );
  return planner;
}
