import { expect, it } from "vitest";
import { enterProblem } from "../support/addin";
import { accessibilityFaults, openAddin } from "../support/browser";

/** The third destination sets the finish at 9. The other two are served in 1 + 1, or crosswise in 4 + 4. */
const TIED = {
  travelTime: [
    [1, 4, 9],
    [4, 1, 9],
  ],
  supply: [2, 1],
  demand: [1, 1, 1],
  unloadTime: [0, 0, 0],
};
const planOf = (sources) => sources.map((source, destination) => ({ source, destination, quantity: 1 }));
const [CROSSWISE, DIRECT] = [planOf([1, 0, 0]), planOf([0, 1, 0])];
const INTERIM = /^Latest delivery 9: proven best. Ties are still being settled by total time/;
const FINAL = "Latest delivery 9: proven best. Then total time 11: proven best.";

/** The first solve proves its goal with this plan, and its worker gets the job only on `release`. */
async function settling(plan = CROSSWISE, prepare = () => undefined) {
  const addin = await openAddin();
  const { page, excel } = addin;
  await excel.addSheet("Notes", [["Mine"]]);
  await enterProblem(excel, TIED);
  await prepare(excel);
  await page.evaluate((first) => {
    const post = globalThis.Worker.prototype.postMessage;
    globalThis.jobs = [];
    globalThis.Worker.prototype.postMessage = function (message) {
      if (message.job?.kind === "assist" || message.news) return;
      if (globalThis.jobs.push(message.job.kind) > 1) return post.call(this, message);
      globalThis.release = () => post.call(this, message);
      for (const news of [{ plan: first }, { level: 0, bound: 9 }])
        setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data: { news } })));
    };
  }, plan);
  await page.evaluate(() => globalThis.clickRibbon("solve"));
  await page.getByText("Settling ties").waitFor();
  return { ...addin, release: () => page.evaluate("release()"), jobs: () => page.evaluate("jobs") };
}

it("writes the plan once its goal is proven, and replaces it without moving the analyst", async () => {
  const { page, excel, release, jobs } = await settling();
  expect(await excel.value("Plan_Status")).toMatch(INTERIM);
  expect([await excel.value("Plan_TotalTime"), await jobs()]).toEqual([17, ["solve"]]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await excel.select("Data!B2");
  await release();
  await page.says("Confirmed by HiGHS");
  expect([await excel.value("Plan_Status"), await excel.value("Plan_TotalTime")]).toEqual([FINAL, 11]);
  expect([(await excel.save()).selection, await jobs()]).toEqual(["Data!B2", ["solve", "confirm"]]);
});

it("changes only the status where the first plan stands", async () => {
  const { page, excel, release } = await settling(DIRECT);
  await excel.deleteCharts("Plan");
  await release();
  await page.says("Confirmed by HiGHS");
  expect([await excel.value("Plan_Status"), (await excel.sheet("Plan")).charts]).toEqual([FINAL, []]);
});

it.each([
  ["types on another sheet", (excel) => excel.type("Notes!A2", [["Ring Kielce"]])],
  ["fills a new sheet", (excel) => excel.addSheet("More", [[1]])],
  ["types over the plan", (excel) => excel.type("Plan_Quantity", [[7]])],
  ["has an input recalculated", (excel) => excel.recalculate("Data!A1", 2)],
  ["is typing in a cell", (excel) => excel.impose({ isEditing: true })],
])("only offers the final plan when the analyst %s", async (_, edit) => {
  const { page, excel, release } = await settling();
  await edit(excel);
  const [{ undoWipes }, total] = [await excel.save(), await excel.value("Plan_TotalTime")];
  await release();
  await page.says("The final plan is ready");
  expect([await excel.value("Plan_TotalTime"), (await excel.save()).undoWipes]).toEqual([total, undoWipes]);
  expect(total).toBeGreaterThan(11);
});

it("notices an edit in the analyst's own result cells", async () => {
  const { page, excel, release } = await settling(CROSSWISE, (excel) => excel.define({ Plan_Quantity: "Data!A8:C9" }));
  await excel.type("Data!A8", [[7]]);
  await release();
  await page.says("The final plan is ready");
  expect(await excel.value("Data!A8")).toBe(7);
});

it("writes the offered plan on request, and marks it if the inputs have changed", async () => {
  const { page, excel, release } = await settling();
  await excel.select("Data!A1");
  await excel.type("Data!A1", [[2]]);
  await release();
  await page.says(/The plan is out of date.*The final plan is ready/s);
  await page.press("Write the final plan");
  await expect.poll(() => excel.value("Plan_TotalTime")).toBe(11);
  await expect.poll(() => excel.value("Plan_Status")).toMatch(/^Out of date/);
  expect((await excel.save()).selection).toBe("Data!A1");
});

it("ends the tie-break on Stop, and says how far it got", async () => {
  const { page, excel } = await settling();
  await page.press("Stop");
  await expect.poll(() => excel.value("Plan_Status")).toMatch(/Then total time 17: best found/);
});

it("starts afresh when Solve is pressed meanwhile", async () => {
  const { page, excel, ribbon } = await settling();
  await excel.type("Data!A1", [[2]]);
  await ribbon("solve");
  await page.says("Confirmed by HiGHS");
  expect(await excel.value("Plan_Status")).toMatch(/Then total time 12: proven best/);
  expect(await page.locator("main").innerText()).not.toMatch(/final plan|out of date/i);
});
