import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { readWorkbook } from "../../src/files/formats/workbook";
import { recalculate } from "../../src/preview/recalculate";
import { addressOf, partOf } from "../../src/sheet/area";
import { findName } from "../../src/sheet/book";
import { writeAt } from "../../src/sheet/steps";
import { file, scratch, tmin } from "../support/cli";
import { DEPOTS } from "../support/depots";
import { converted, lacksLibreOffice, pagesOf } from "../support/libreoffice";
import { REGION } from "../support/plans";

const RELEASED = "test/released/8378c3d-out.xlsx";
const FLEET = {
  vehicles: 4,
  vehicleCapacity: 24,
  readyTime: "06:00",
  dueTime: "30:00",
  rechargeAbove: 22,
  rechargeTime: 0.25,
};

function saved(name, data, ...flags) {
  const out = join(scratch, `${name}.xlsx`);
  expect(tmin("solve", file(`${name}.json`, data), "--time-limit", "1", "--out", out, ...flags).code).toBe(0);
  return out;
}

function patched(path, member, change) {
  const files = unzipSync(readFileSync(path));
  return zipSync({ ...files, [member]: strToU8(change(strFromU8(files[member]))) });
}

/** The sheet's XML with another entry in one of its cells. */
function withCell(xml, address, entry) {
  const isText = typeof entry === "string";
  const content = isText ? `<is><t>${entry.replaceAll("<", "&lt;")}</t></is>` : `<v>${entry}</v>`;
  const cell = `<c r="${address}"${isText ? ' t="inlineStr"' : ""}>${content}</c>`;
  return xml.replace(new RegExp(`<c r="${address}"[^>]*?(/>|>.*?</c>)`), cell);
}

it.skipIf(lacksLibreOffice)("prints 6 depots and 40 shops at 9 pt or more, on few pages", () => {
  const places = (labels) => labels.map((_, k) => [50 + (k % 7) / 3, 17 + (k % 11) / 2]);
  const located = {
    ...REGION,
    travelTime: undefined,
    speed: 60,
    sourceLocation: places(REGION.sources),
    destinationLocation: places(REGION.destinations),
  };
  const [plain, fleet] = converted("pdf", saved("plain", located), saved("fleet", { ...REGION, ...FLEET })).map(
    pagesOf,
  );
  for (const [pages, most] of [
    [plain, 12],
    [fleet, 14],
  ]) {
    expect(pages.length).toBeLessThanOrEqual(most);
    expect(Math.min(...pages.map(({ smallest }) => smallest))).toBeGreaterThanOrEqual(9);
    expect(pages[0].text).toMatch(/^\s*Delivery plan.*Latest delivery.*Dispatch list/s);
    expect(pages.filter(({ text }) => /^\s*From\s.*To\s.*Quantity/m.test(text))).toEqual([pages[0]]);
    expect(pages[1].text).toMatch(/Columns of the dispatch list: From \| .*To \| Quantity.*\s+Page 2 of/);
    expect(pages.map(({ text }) => text).join()).not.toMatch(/###|From \\ To/);
  }
  const printed = plain
    .slice(0, 2)
    .map(({ text }) => text)
    .join();
  for (const shop of REGION.destinations) expect(printed).toContain(shop);
  expect(printed).toMatch(/estimate/);
  expect(printed).not.toMatch(/\d\.\d{6}/);
});

it.skipIf(lacksLibreOffice)("has formulas that LibreOffice works out as the planner does, also after an edit", () => {
  const odd = { ...DEPOTS, sources: ["=1+1", "N*"], destinations: ["007", 'a"?', "<b>"] };
  const short = {
    ...odd,
    supply: [5, 9],
    unitCost: 2,
    budget: 30,
    routeCapacity: 9,
    currentPlan: [
      [10, 0, 0],
      [0, 6, 4],
    ],
  };
  const cases = [
    [saved("short", short, "--shortage", "fair", "--deadline", "9"), { row: -1, entries: ["N*", "007", 200.5] }],
    [saved("trips", { ...REGION, ...FLEET, tripCost: REGION.travelTime }), { row: 2, column: 4, entries: [200.5] }],
    [
      saved("costs", {
        ...odd,
        travelTime: undefined,
        unloadTime: undefined,
        unitCost: DEPOTS.travelTime,
        routeCost: 3,
        vehicleCapacity: 4,
      }),
      { row: -1, entries: ["N*", 1, 1, "<b>", 200.5] },
    ],
  ].flatMap(([path, { row, column = 0, entries }], k) =>
    [false, true].map((isEdited) => {
      const book = readWorkbook(readFileSync(path));
      const list = findName(book, "Planner_Block_Dispatch", "Plan").target.area;
      const cells = partOf(list, row < 0 ? list.rows + row : row, column);
      if (isEdited) book.apply([writeAt(cells, [entries])]);
      if (isEdited) recalculate(book);
      // Without their saved values, the formulas have to be worked out.
      const bytes = patched(path, "xl/worksheets/sheet1.xml", (xml) =>
        (isEdited ? entries : [])
          .reduce((text, entry, j) => withCell(text, addressOf(partOf(cells, 0, j)), entry), xml)
          .replace(/<\/f><v[^>]*>[^<]*<\/v>/g, "</f>"),
      );
      return { book, isEdited, path: file(`case-${k}-${isEdited}.xlsx`, bytes) };
    }),
  );
  const cellsOf = (book) =>
    book.sheet("Plan").values.flatMap((row, i) => row.flatMap((value, j) => (value === "" ? [] : [[i, j, value]])));
  converted("xlsx", ...cases.map(({ path }) => path)).forEach((path, k) => {
    const theirs = readWorkbook(readFileSync(path));
    const close = ([i, j, value]) => [i, j, typeof value === "number" ? expect.closeTo(value, 8) : value];
    expect(cellsOf(theirs)).toEqual(cellsOf(cases[k].book).map(close));
    expect(theirs.sheet("Plan").values[1][0]).toMatch(cases[k].isEdited ? /^Edited.*Broken: .*Demand/ : /best/);
  });
});

it("saves the chart, the frozen headings, the filter and hidden names", () => {
  const files = unzipSync(readFileSync(saved("looks", DEPOTS)));
  expect(strFromU8(files["xl/charts/chart1.xml"])).toMatch(/<c:barChart>.*"stacked".*Travel.*Handling/);
  expect(strFromU8(files["xl/worksheets/sheet1.xml"])).toMatch(/<pane ySplit="6".*<autoFilter ref="A6:H13"/);
  expect(strFromU8(files["xl/workbook.xml"])).toMatch(/name="Planner_Cells" hidden="1"/);
});

it("replaces only its own untouched plans, unless told to", () => {
  const [problem, ours] = [file("depots.json", DEPOTS), saved("ours", DEPOTS)];
  const solve = (out, ...flags) => tmin("solve", problem, "--json", "--out", out, ...flags);
  const withRow = (xml) => xml.replace("</sheetData>", '<row r="900"><c r="A900"><v>1</v></c></row>$&');
  const others = [
    strToU8("My notes"),
    patched(ours, "xl/worksheets/sheet1.xml", withRow),
    ...[1, 2].map((sheet) => patched(RELEASED, `xl/worksheets/sheet${sheet}.xml`, withRow)),
    patched(RELEASED, "xl/worksheets/sheet2.xml", (xml) => xml.replace("<v>26.5</v>", "<v>26</v>")),
  ];
  for (const bytes of others) {
    const out = file("other.xlsx", bytes);
    expect(solve(out)).toMatchObject({ code: 2, message: expect.stringContaining("--overwrite") });
    expect(readFileSync(out).equals(bytes)).toBe(true);
  }
  copyFileSync(RELEASED, join(scratch, "released.xlsx"));
  const replaced = [
    solve(join(scratch, "other.xlsx"), "--overwrite"),
    solve(ours),
    solve(join(scratch, "released.xlsx")),
  ];
  expect(replaced.map(({ code }) => code)).toEqual([0, 0, 0]);
});

it.each([
  [
    "min",
    ["Time (min),Kielce,Radom,Supply", "North,90,20,9", "South,120,30,9", "Demand,6,2", "Unload (s per case),30,30"],
    "93 min",
  ],
  [
    "clock times",
    ["Time,Kielce,Radom,Supply", "North,1:30,0:20,9", "South,2:30,0:30,9", "Demand,6,2", "Unloading time,0:05,0:05"],
    "2:00 h",
  ],
])("keeps the unit of a table in %s, for the next solve", (name, rows, latest) => {
  const out = join(scratch, `${name}.xlsx`);
  const first = tmin("solve", file(`${name}.csv`, rows.join("\n")), "--out", out);
  for (const { stdout } of [first, tmin("solve", out)]) {
    expect(stdout).toContain(`Latest delivery ${latest}: proven best`);
    expect(stdout).toMatch(new RegExp(`North +Kielce +6 +${latest}`));
  }
});
