import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { accessibilityFaults, openAddin } from "../support/browser";
import { DEPOT_TOWNS, SHOP_TOWNS } from "../support/towns";

/** A sheet of places, each with its name, latitude, longitude and amount. The times are estimated from them. */
async function withPlaces(sources, destinations, { options = {}, ...settings } = {}) {
  const saved = { deliveryTimePlanner: JSON.stringify({ version: 2, options: { confirm: false, ...options } }) };
  const addin = await openAddin({ settings: saved }, { reducedMotion: "reduce", ...settings });
  const m = sources.length;
  const last = sources.length + 1 + destinations.length;
  await addin.excel.addSheet("Data", [...sources, [], ...destinations]);
  await addin.excel.define({
    Sources: `Data!A1:A${m}`,
    SourceLocation: `Data!B1:C${m}`,
    Supply: `Data!D1:D${m}`,
    Destinations: `Data!A${m + 2}:A${last}`,
    DestinationLocation: `Data!B${m + 2}:C${last}`,
    Demand: `Data!D${m + 2}:D${last}`,
    Speed: "60",
  });
  return addin;
}

async function openMap({ page, ribbon }) {
  await ribbon("solve");
  const fold = page.locator("details", { has: page.locator("summary", { hasText: /^Map$/ }) });
  if (!(await fold.evaluate(({ open }) => open))) await fold.locator("summary").first().click();
  const map = page.getByRole("application");
  await map.scrollIntoViewIfNeeded();
  const place = (name) => map.locator(`[data-place="${name}"]`);
  return {
    page,
    map,
    place,
    route: (name) => map.locator(`[data-route="${name}"]`),
    at: (name) => middleOf(place(name)),
    details: () => page.locator("[role=application] ~ p[aria-live]").innerText(),
    /** Whether the middle of a place's mark is on the land that is drawn. */
    isOnLand: (name) =>
      place(name).evaluate((mark) => {
        const { e: x, f: y } = mark.transform.baseVal.getItem(0).matrix;
        return mark.ownerSVGElement.querySelector("[data-land]").isPointInFill(new DOMPoint(x, y));
      }),
  };
}

const mapOf = async (...given) => openMap(await withPlaces(...given));

/** In pixels from the corner of the picture, which scrolling leaves alone. */
const middleOf = (shape) =>
  shape.evaluate((element) => {
    const [box, frame] = [element, element.ownerSVGElement].map((each) => each.getBoundingClientRect());
    return { x: box.x + box.width / 2 - frame.x, y: box.y + box.height / 2 - frame.y };
  });
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const boxesOf = (elements) => elements.evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
const attributes = (elements, name) =>
  elements.evaluateAll((all, key) => all.map((each) => each.getAttribute(key)), name);

/** The pairs that overlap by more than the blank space around their letters. */
const collisionsIn = (boxes) =>
  boxes.flatMap((a, k) =>
    boxes
      .slice(k + 1)
      .filter((b) => a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom),
  );

/** What the scale bar says that so many pixels are. */
async function kmOf(map, pixels) {
  const [, distance, unit] = /^(\d+) (k?m)/.exec(await map.locator("[data-scale]").textContent());
  const length = await map.locator("[data-scale] path").evaluate((bar) => bar.getBBox().width);
  return (pixels * distance) / length / (unit === "m" ? 1000 : 1);
}

const WARSAW = ["Warszawa", 52.23, 21.012, 100];
const SHOPS = [
  ["Gdańsk", 54.352, 18.647, 10],
  ["Kraków", 50.065, 19.945, 40],
  ["Lublin", 51.246, 22.568, 20],
];
const POLAND = [DEPOT_TOWNS.map((town) => [...town, 250]), SHOP_TOWNS.map((town, k) => [...town, 8 + ((17 * k) % 50)])];

describe("the map", () => {
  it("is fetched only once there is a plan with locations to show", async () => {
    const addin = await withPlaces([WARSAW], SHOPS);
    const { page, ribbon } = addin;
    const hasFetchedLand = async () => {
      const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
      const files = urls.filter((url) => url.startsWith(new URL(page.url()).origin) && url.endsWith(".js"));
      return files.some((url) => readFileSync(`dist/addin${new URL(url).pathname}`, "utf8").includes("Madagascar"));
    };
    await ribbon("insertExample");
    await ribbon("solve");
    await page.says("Proven best");
    expect(await page.locator("summary", { hasText: /^Map$/ }).count()).toBe(0);
    expect(await hasFetchedLand()).toBe(false);

    await addin.excel.select("Data!A1");
    await openMap(addin);
    expect(await hasFetchedLand()).toBe(true);
    await page.says("Natural Earth");
  });

  it("ships with the licences of its libraries", () => {
    const headings = readFileSync("dist/addin/third-party-licences.txt", "utf8")
      .match(/^== .*/gm)
      .join();
    for (const name of ["d3-geo", "d3-array", "topojson-client", "world-atlas"]) expect(headings).toContain(name);
  });

  it("has north up, a true scale, widths by load and a mark on the critical route", async () => {
    const { map, at, route, isOnLand } = await mapOf([WARSAW], [...SHOPS, ["Buoy", 55.2, 19, 0]]);
    const [warsaw, gdansk, krakow, lublin] = await Promise.all([WARSAW, ...SHOPS].map(([name]) => at(name)));
    expect([gdansk, warsaw, lublin, krakow].toSorted((a, b) => a.y - b.y)).toEqual([gdansk, warsaw, lublin, krakow]);
    expect([gdansk, krakow, warsaw, lublin].toSorted((a, b) => a.x - b.x)).toEqual([gdansk, krakow, warsaw, lublin]);
    expect((await kmOf(map, apart(gdansk, krakow))) / 485).toBeCloseTo(1, 1);
    expect([await isOnLand("Warszawa"), await isOnLand("Buoy")]).toEqual([true, false]);

    const widths = await Promise.all(SHOPS.map(([name]) => route(`Warszawa → ${name}`).getAttribute("stroke-width")));
    expect(widths.map((width) => width / widths[0])).toEqual([1, 4, 2]);
    expect(await attributes(map.locator("[stroke-dasharray]"), "data-route")).toEqual(["Warszawa → Gdańsk"]);
    const halfway = { x: (warsaw.x + gdansk.x) / 2, y: (warsaw.y + gdansk.y) / 2 };
    expect(apart(await middleOf(map.locator("[data-kind=critical]")), halfway)).toBeLessThan(2);
  });

  it("tells apart those that go short and those that are unused, in shapes and in words", async () => {
    const sources = [
      [...WARSAW.slice(0, 3), 35],
      ["Poznań", 52.406, 16.925, 0],
    ];
    const shops = [...SHOPS, ["Radom", 51.403, 21.147, 0]];
    const { page, map, place } = await mapOf(sources, shops, { options: { shortage: "fair" } });
    const marks = ["Warszawa", "Poznań", "Kraków", "Radom"].map(place);
    const looks = (mark) => mark.evaluate((each) => each.getAttribute("d") + getComputedStyle(each).fill);
    expect(new Set(await Promise.all(marks.map(looks))).size).toBe(4);
    expect(await attributes(map.locator("[data-kind=short]"), "data-place")).toEqual(["Gdańsk", "Kraków", "Lublin"]);
    expect(await page.getByRole("list", { name: "Legend" }).getByRole("listitem").allTextContents()).toEqual([
      ...["Source", "Sends nothing", "Receives nothing", "Goes short"],
      ...["Carries 5", "Carries 20", "Critical: done last"],
    ]);
    expect(await map.getAttribute("aria-label")).toBe(
      "Map of 2 sources, 4 destinations and 3 routes. Critical: Warszawa → Gdańsk. Going short: Gdańsk, Kraków and Lublin.",
    );
    await page.unfold("The map in words");
    await page.says(/Warszawa sends 35 of 35 to Kraków \(20, .*Lublin \(10, .*Gdańsk \(5, done [^)]+, critical\)/);
    await page.says(/Poznań sends nothing.*Kraków receives 20 of 40 from Warszawa [^\n]+ It goes short by 20/s);
  });

  it("gives details to the pointer and to the keyboard, and zooms and moves for both", async () => {
    const { page, map, at, route, details } = await mapOf([WARSAW], SHOPS);
    await map.hover({ position: await at("Kraków") });
    await expect.poll(details).toMatch(/^Kraków receives 40 of 40 from Warszawa/);
    await map.hover({ position: await middleOf(route("Warszawa → Lublin")) });
    await expect.poll(details).toMatch(/^Warszawa → Lublin carries 20, done .*153 km/);

    const warsaw = await at("Warszawa");
    const lublin = await at("Lublin");
    const zoom = async () => apart(await at("Warszawa"), await at("Lublin")) / apart(warsaw, lublin);
    await map.press("ArrowRight");
    await expect.poll(details).toMatch(/^Warszawa sends 70 of 100/);
    await map.press("+");
    expect(await zoom()).toBeCloseTo(2, 1);
    expect(apart(await at("Warszawa"), warsaw)).toBeLessThan(1);
    await map.press("Shift+ArrowRight");
    expect((await at("Warszawa")).x).toBeLessThan(warsaw.x - 30);
    // Gdańsk is out of sight by now, so the map goes there.
    await map.press("ArrowRight");
    await expect.poll(details).toMatch(/^Gdańsk receives 10 of 10/);
    expect(apart(await at("Gdańsk"), await middleOf(map.locator("rect")))).toBeLessThan(1);

    await page.press("Fit the map to the places");
    await map.dragTo(map, { sourcePosition: { x: 40, y: 100 }, targetPosition: { x: 60, y: 130 } });
    expect(apart(await at("Warszawa"), { x: warsaw.x + 20, y: warsaw.y + 30 })).toBeLessThan(1);
    await page.press("Zoom out");
    expect(await zoom()).toBeCloseTo(0.5, 1);
  });

  it("takes the short way across the date line", async () => {
    const islands = [
      ["Apia", -13.83, -171.76, 5],
      ["Hamilton", -37.79, 175.28, 5],
    ];
    const { at, route, isOnLand } = await mapOf([["Nadi", -17.8, 177.8, 10]], islands);
    const nadi = await at("Nadi");
    const apia = await at("Apia");
    expect(apia.x).toBeGreaterThan(nadi.x + 50);
    expect((await route("Nadi → Apia").evaluate((path) => path.getTotalLength())) / apart(nadi, apia)).toBeCloseTo(
      1,
      1,
    );
    expect([await isOnLand("Nadi"), await isOnLand("Hamilton")]).toEqual([true, true]);
  });

  it.each([
    [
      "one city",
      [
        ["Wola", 52.24, 20.96],
        ["Praga", 52.25, 21.04],
        ["Mokotów", 52.19, 21.03],
      ],
      15,
    ],
    ["a single route", [["Kraków", 50.065, 19.945]], 400],
    ["places at one spot", ["A", "B", "C"].map((name) => [name, 52.23, 21.012]), 200],
    [
      "the world",
      [
        ["Lima", -12, -77],
        ["Sydney", -33.9, 151.2],
        ["Anchorage", 61.2, -149.9],
        ["Pole", -90, 0],
      ],
      50_000,
    ],
  ])("shows every place and route of %s", async (_, towns, mostKmAcross) => {
    const { map, at } = await mapOf(
      [WARSAW],
      towns.map((town) => [...town, 5]),
    );
    const { width, height } = await map.boundingBox();
    const points = await Promise.all([WARSAW, ...towns].map(([name]) => at(name)));
    points.forEach((point, k) => {
      expect(Math.min(point.x, point.y, width - point.x, height - point.y)).toBeGreaterThan(20);
      for (const other of points.slice(k + 1)) expect(apart(point, other)).toBeGreaterThan(12);
    });
    expect(await map.locator("[data-route]").count()).toBe(towns.length);
    expect(await kmOf(map, width)).toBeLessThan(mostKmAcross);
    expect(await map.innerHTML()).not.toMatch(/NaN|Infinity/);
  });

  it("names every source among 1000 destinations, and shows one source's routes alone", async () => {
    const shops = Array.from({ length: 1000 }, (_, k) => [
      `Shop ${k}`,
      50 + (k % 25) / 6,
      15 + Math.floor(k / 25) / 5,
      1,
    ]);
    const { page, map, at } = await mapOf(POLAND[0], shops, { options: { tieBreakers: [] } });
    expect(await map.locator("[data-place]").count()).toBe(1006);
    const labels = map.locator("[data-label]");
    expect(await attributes(labels, "data-label")).toEqual(expect.arrayContaining(DEPOT_TOWNS.map(([name]) => name)));
    expect(collisionsIn(await boxesOf(labels))).toEqual([]);

    const routes = () => attributes(map.locator("[data-route]"), "data-route");
    const fromLublin = (await routes()).filter((name) => name.startsWith("Lublin"));
    const before = await kmOf(map, 1);
    await page.getByLabel("Show the routes of").selectOption("Lublin");
    expect(await routes()).toEqual(fromLublin);
    expect(await kmOf(map, 1)).toBeLessThan(before);
    expect((await at("Lublin")).x).toBeGreaterThan(0);
  });

  it.each([
    ["light", { colorScheme: "light" }],
    ["dark", { colorScheme: "dark" }],
    ["forced", { colorScheme: "dark", forcedColors: "active" }],
  ])("has readable names for 6 depots and 40 shops, in %s colours", async (_, settings) => {
    const { page, map } = await mapOf(...POLAND, settings);
    const labels = map.locator("[data-label]");
    const names = await attributes(labels, "data-label");
    expect(names).toEqual(expect.arrayContaining(DEPOT_TOWNS.map(([name]) => name)));
    expect(names.length).toBeGreaterThan(20);
    expect(collisionsIn(await boxesOf(labels))).toEqual([]);
    // axe does not measure contrast inside a picture.
    const greyOf = (shape) => shape.evaluate((each) => Number(getComputedStyle(each).fill.match(/\d+/g)[1]));
    const ink = await greyOf(labels.first());
    const land = await greyOf(map.locator("[data-land]"));
    expect((settings.colorScheme === "dark" ? 1 : -1) * (ink - land)).toBeGreaterThan(180);
    await page.unfold("The map in words");
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(350);
  });
});

/** One source and one destination, whose times are in hours on the clock. */
async function withOneRoute(names) {
  const addin = await openAddin({}, { reducedMotion: "reduce" });
  await addin.excel.addSheet("Data", [
    ["", SHOP_TOWNS[0][0], "Supply"],
    [DEPOT_TOWNS[0][0], "1:00", 20],
    ["Demand", 20],
  ]);
  await addin.excel.define({ TravelTime: "Data!B2", Supply: "Data!C2", Demand: "Data!B3", ...names });
  await addin.ribbon("solve");
  return addin;
}

/** Where a phase's bars begin and end, in hours of an axis that is so long. */
async function spansOf(row, phase, hours) {
  const path = await row.locator(`[data-phase=${phase}]`).getAttribute("d");
  const bars = [...path.matchAll(/M([\d.]+),0v1H([\d.]+)/g)];
  return bars.map(([, ...ends]) => ends.map((end) => Number(((end * hours) / 1000).toFixed(2))));
}

describe("the timeline", () => {
  it("shows a long name whole, over a bar that the axis measures", async () => {
    const { page } = await withOneRoute({ UnloadTime: "0.05" });
    const name = page.getByText("◆ Grodzisk Mazowiecki → Ostrowiec Świętokrzyski, ul. Sienkiewicza (20)");
    await name.scrollIntoViewIfNeeded();
    const letters = await name.evaluate((element) => {
      const range = document.createRange();
      range.selectNodeContents(element);
      return range.getBoundingClientRect().toJSON();
    });
    const [box] = await boxesOf(name);
    const [bar] = await boxesOf(page.locator("[data-phase=travel]"));
    expect(letters.right).toBeLessThanOrEqual(Math.min(box.right + 1, 350));
    expect(letters.bottom).toBeLessThanOrEqual(bar.top + 1);

    const times = page.locator("[data-axis]").getByText(/\d/);
    expect(await times.allTextContents()).toEqual(["0:00 h", "0:30 h", "1:00 h", "1:30 h", "2:00 h"]);
    const ticks = await boxesOf(times);
    expect(collisionsIn(ticks)).toEqual([]);
    expect(Math.abs(ticks[2].x + ticks[2].width / 2 - bar.right)).toBeLessThan(1);
  });

  it("gives a vehicle one row, with each trip's travel, handling, recharging and way back", async () => {
    const { page } = await withOneRoute({
      ...{ UnloadTime: "0.05", VehicleCapacity: "10", Vehicles: "1", ReadyTime: '"06:00"' },
      ...{ RechargeAbove: "9", RechargeTime: "0.25", ReturnTime: "0.5" },
    });
    const row = page.getByRole("list", { name: "Each vehicle's trips" }).getByRole("listitem");
    await page.says(/◆ Grodzisk Mazowiecki, vehicle 1\s+10:00/);
    await page.says(/1\. Ostrowiec Świętokrzyski, ul. Sienkiewicza \(10\)\s+06:00 – 07:45\s+2\. .*\s+08:15 – 10:00/);
    const spans = await Promise.all(["travel", "handling", "recharge", "back"].map((phase) => spansOf(row, phase, 4)));
    expect(spans.map((each) => each.join(" "))).toEqual([
      "0,1 2.25,3.25",
      "1,1.5 3.25,3.75",
      "1.5,1.75 3.75,4",
      "1.75,2.25",
    ]);
    expect(await row.getByRole("img").first().getAttribute("aria-label")).toBe(
      "Travel 2:00 h, Handling 1:00 h, Recharging 0:30 h, Way back 0:30 h, critical",
    );
    expect(await page.locator("[data-axis]").innerText()).toMatch(/^06:00\s+07:00\s+08:00\s+09:00\s+10:00$/);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  it("lists a long day's trips on request", async () => {
    const { page } = await withOneRoute({ VehicleCapacity: "1", Vehicles: "1" });
    const trips = page.getByRole("list", { name: "Each vehicle's trips" }).getByText(/Ostrowiec/);
    await expect.poll(() => trips.count()).toBe(8);
    await page.press("List all 20 trips");
    expect(await trips.count()).toBe(20);
  });

  it("draws thousands of routes a part at a time, and finds a place among them all", async () => {
    const shops = Array.from({ length: 2000 }, (_, k) => [`Łódź ${k}`, 52 - k / 1000, 21, 1]);
    const { page, ribbon } = await withPlaces([[...WARSAW.slice(0, 3), 2000]], shops);
    await ribbon("solve");
    const rows = page.getByRole("list", { name: "Delivery time of each route" }).locator("li");
    await page.says("These are 300 of 2000 routes");
    expect(await rows.first().textContent()).toContain("◆ Warszawa → Łódź 1999");
    await page.press("Show more");
    expect(await rows.count()).toBe(600);
    await page.getByLabel("Find a place").fill("lodz 0");
    expect(await rows.allTextContents()).toEqual([expect.stringContaining("Łódź 0 (1)")]);
  });
});

describe("the trade-off", () => {
  it("says what each step of speed costs, in money and on the clock", async () => {
    const { page, excel, ribbon } = await openAddin({}, { reducedMotion: "reduce" });
    await excel.addSheet("Data", [
      ["", "Kielce", "Supply", "", "Cost"],
      ["Air", "1:00", 10, "", 1500],
      ["Van", "1:30", 10, "", 1488],
      ["Rail", "4:00", 10, "", 1400],
      ["Demand", 10],
    ]);
    await excel.define({ TravelTime: "Data!B2:B4", Supply: "Data!C2:C4", Demand: "Data!B5", UnitCost: "Data!E2:E4" });
    await ribbon("solve");
    await page.unfold("What does speed cost?");
    await page.says("The fastest of these plans is done 3:00 h sooner than the cheapest, and costs 1,000 more.");
    await page.says(/1:00 h\s+15,000\s+Chosen\s+↑ 0:30 h sooner costs 120 more\s+1:30 h\s+14,880/);
    await page.says(/↑ 2:30 h sooner costs 880 more\s+4:00 h\s+14,000/);

    const curve = page.getByRole("img", { name: "Cost against latest delivery" });
    const [cheapest, cost, time] = await Promise.all(
      [
        curve.locator("circle").last(),
        ...["14,000", "4:00 h"].map((text) => curve.getByText(text, { exact: true })),
      ].map(middleOf),
    );
    expect(Math.abs(cheapest.y - cost.y)).toBeLessThan(3);
    expect(Math.abs(cheapest.x - time.x)).toBeLessThan(8);
    expect(collisionsIn(await boxesOf(curve.locator("text")))).toEqual([]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await curve.locator("circle").nth(1).click();
    await expect.poll(() => excel.value("Plan_Cost")).toBe(14880);
    expect(await page.getByText("The plan above").count()).toBe(0);
  });

  it("says when the plan could be as fast for less", async () => {
    const { page, excel, ribbon } = await openAddin();
    // The least total time sends all from Near, though Far could bring some of it by the same finish.
    await excel.addSheet("Data", [
      ["", "Kielce", "Radom", "Supply", "", "Kielce", "Radom"],
      ["Near", 3, 1, 20, "", 1, 9],
      ["Far", 4, 2, 20, "", 1, 4],
      ["Demand", 10, 10],
    ]);
    await excel.define({
      TravelTime: "Data!B2:C3",
      Supply: "Data!D2:D3",
      Demand: "Data!B4:C4",
      UnitCost: "Data!F2:G3",
    });
    await ribbon("solve");
    await page.unfold("What does speed cost?");
    await page.says(
      /The fastest plan is also the cheapest.\s+The plan above costs 50 more than the one here that is done at 3\./,
    );
    await page.press("Choose to finish at 3 with cost 50");
    await expect.poll(() => excel.value("Plan_Cost")).toBe(50);
  });
});
