import { expect, it } from "vitest";
import { accessibilityFaults, openAddin } from "../support/browser";
import { TABLEAU } from "../support/depots";
import { DEPOT_TOWNS, SHOP_TOWNS } from "../support/towns";

const SHORT_PANE = { viewport: { width: 350, height: 600 } };

it.each(["light", "dark"])("welcomes on an empty workbook, also after Solve (%s)", async (colorScheme) => {
  const { page, excel, ribbon } = await openAddin({}, { ...SHORT_PANE, colorScheme });
  await page.says(/Welcome.*Insert example.*Find my table.*Insert blank table/s);
  for (const solve of [() => ribbon("solve"), () => page.press("Solve")]) {
    await solve();
    await page.says(/Welcome.*This workbook is still empty/s);
    expect(await page.getByRole("alert").count()).toBe(0);
  }
  expect(await excel.save()).toMatchObject({ isPaneShown: true, names: [] });
  await page.press("All examples");
  await page.says(/paper's example.*delivery day.*Morning rounds.*Through hubs/s);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await page.press("Insert example");
  await page.says("Data on Example");
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe("Solve");
  expect(await page.locator("main").innerText()).not.toMatch(/Welcome|still empty/);
});

it("goes from the welcome to a blank table, and says that it is to be filled in", async () => {
  const { page, excel } = await openAddin();
  await page.getByRole("textbox", { name: "Sources" }).fill("2");
  await page.press("Insert blank table");
  await page.says("Some cells to fill in or mend");
  expect(await excel.look("Supply")).toHaveLength(2);
});

it("goes from the welcome to my table, whose line follows an edit", async () => {
  const { page, excel } = await openAddin();
  await excel.addSheet("Data", TABLEAU);
  await page.press("Find my table");
  await page.press("Use these ranges");
  await page.says("2 sources, 3 destinations, 20");
  expect(await page.locator("main").innerText()).not.toMatch("B2:D3");
  await excel.type("Data!B4", [[1230]]);
  await page.says("2 sources, 3 destinations, 1,240");
  await page.unfold("Data on");
  await page.says(/Travel times\s+B2:D3/);
  expect(await accessibilityFaults(page)).toEqual([]);
});

/** With the pane scrolled to its top. */
async function expectInSight(page) {
  await page.evaluate(() => scrollTo(0, 0));
  const result = page.getByRole("region", { name: "Result" });
  const parts = [
    page.locator("summary", { hasText: "Data on" }),
    page.getByRole("button", { name: "Solve", exact: true }),
    result.getByText(/^(Proven best|Best found)$/),
    result.locator("dl").first(),
    result.getByRole("status").first(),
  ];
  for (const part of parts) {
    const { x, y, width, height } = await part.boundingBox();
    expect([x >= 0, y >= 0, x + width <= 350, y + height <= 600], `${part} ends at ${y + height}`).not.toContain(false);
  }
}

it("shows Solve and the result for 6 depots and 40 shops without scrolling", async () => {
  const { page, excel } = await openAddin({}, SHORT_PANE);
  const minutes = ([, a, b], [, c, d]) => Math.round(20 + 100 * Math.hypot(a - c, 0.6 * (b - d)));
  await excel.addSheet("Deliveries in week 12", [
    ["Travel time (min)", ...SHOP_TOWNS.map(([name]) => name), "Supply"],
    ...DEPOT_TOWNS.map((depot) => [depot[0], ...SHOP_TOWNS.map((shop) => minutes(depot, shop)), 1240]),
    ["Demand", ...SHOP_TOWNS.map(() => 31)],
  ]);
  await page.press("Solve");
  await page.press("Use these ranges and solve");
  await page.says(/^[^]*6 sources, 40 destinations, 1,240[^]*Total time\s+\d,\d{3} min/);
  await expectInSight(page);
});

it("shows them for a delivery day too, also when it counts the vehicles", async () => {
  const settings = { deliveryTimePlanner: JSON.stringify({ options: { timeLimit: 3, confirm: false } }) };
  const { page } = await openAddin({ settings }, SHORT_PANE);
  await page.insertFromMenu("A delivery day");
  await page.says("Data on Delivery day");
  await page.unfold("Vehicles (");
  await page.press("Solve");
  await page.says("Vehicles used");
  await expectInSight(page);
  await page.getByRole("radio", { name: "Fewest vehicles" }).check();
  await page.getByLabel("Deadline").fill("14:00");
  await page.press("Solve");
  await page.says(/Understood as 14:00.*(Proven best|Best found)\s+Vehicles used\s+\d/s);
  await expectInSight(page);
});
