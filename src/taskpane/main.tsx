import { createRoot } from "react-dom/client";
import { excelWorkspace, isOfficeDark } from "../excel/host";
import { connectRibbon, isInExcel } from "../excel/ribbon";
import { createPlanner, type Planner } from "./planner";
import { startWebWorker } from "./threads";
import { Pane } from "./view/Pane";
import { Themed } from "./view/Themed";

const ready = isInExcel().then((inExcel): Planner | undefined => {
  const root = createRoot(document.getElementById("root") as HTMLElement);
  const planner = inExcel ? createPlanner(excelWorkspace, startWebWorker) : undefined;
  root.render(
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
});

// A click on the ribbon can be what loads this page, so the actions are registered before Office is ready.
connectRibbon({
  solve: async () => (await ready)?.ribbon.solve(),
  insertExample: async () => (await ready)?.ribbon.insertExample(),
});
