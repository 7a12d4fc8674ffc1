// A click on the ribbon or a formula can be what loads this page, and Excel does not wait for its scripts.
// So this file is built into the page itself, and fetches everything else.
import { connectFunctions } from "../excel/functions";
import { connectRibbon, isInExcel } from "../excel/ribbon";
import type { Functions } from "../functions/functions";
import { startWebWorker } from "./threads";

const NOT_LOADED = "The planner's files could not be loaded. Check the connection, and open the workbook again.";

const root = document.getElementById("root") as HTMLElement;
const planner = Promise.all([import(/* webpackChunkName: "pane" */ "./start"), isInExcel()]).then(
  ([{ startPane }, inExcel]) => startPane(root, inExcel),
  () => void (root.textContent = NOT_LOADED),
);
connectRibbon({
  solve: async () => (await planner)?.ribbon.solve(),
  insertExample: async () => (await planner)?.ribbon.insertExample(),
});

let loading: Promise<Functions> | undefined;
const functions = (): Promise<Functions> =>
  (loading ??= import(/* webpackChunkName: "functions" */ "../functions/functions").then(
    ({ createFunctions }) => createFunctions(startWebWorker),
    () => {
      loading = undefined;
      throw new Error(NOT_LOADED);
    },
  ));
connectFunctions({
  FINISH: async (call) => (await functions()).finish(call),
  PLAN: async (call) => (await functions()).plan(call),
});
