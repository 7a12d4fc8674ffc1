import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { readWorkbook } from "../../src/files/formats/workbook";
import { problemFromJson } from "../../src/files/json";
import { planWorkbook } from "../../src/files/output/plan-workbook";
import { recalculate } from "../../src/preview/recalculate";
import { addressOf, partOf } from "../../src/sheet/area";
import { partsOn } from "../../src/sheet/plan-record";
import { writeAt } from "../../src/sheet/steps";
import { reportOf } from "../support/calculated-sheet";
import { file } from "../support/cli";
import { converted, lacksLibreOffice, pagesOf } from "../support/libreoffice";
import { BOTH_PRODUCTS, dairyNetwork, TWO_PRODUCTS } from "../support/network-plans";

const PLAN_XML = "xl/worksheets/sheet1.xml";

/** Without their saved values, the formulas have to be worked out. */
function uncalculated(saved, change = (xml) => xml) {
  const members = unzipSync(saved);
  const xml = strFromU8(members[PLAN_XML]).replace(/<\/f><v[^>]*>[^<]*<\/v>/g, "</f>");
  return zipSync({ ...members, [PLAN_XML]: strToU8(change(xml)) });
}

function cellsOf(book, wrap = (value) => value) {
  const { values } = book.sheet("Plan");
  return values.flatMap((row, i) => row.flatMap((value, j) => (value === "" ? [] : [[i, j, wrap(value)]])));
}

const close = (value) => (typeof value === "number" ? expect.closeTo(value, 7) : value);

it.skipIf(lacksLibreOffice)(
  "has a network that LibreOffice works out as the planner does, and prints legibly",
  async () => {
    const { data, plan } = dairyNetwork();
    const units = { quantity: "pallets", currency: { symbol: "£", isAfter: false } };
    const dairy = await planWorkbook(reportOf({ ...problemFromJson(data), units, timeUnit: "h" }, plan));
    const chain = await planWorkbook(reportOf(problemFromJson(TWO_PRODUCTS), BOTH_PRODUCTS));

    // The last leg is sent back to the first hub, which makes a circle.
    const circle = readWorkbook(chain);
    const cell = partOf(partsOn(circle, "Plan").get("Dispatch"), 5, 1);
    circle.apply([writeAt(cell, [["North"]])]);
    recalculate(circle);
    const address = addressOf(cell);
    const withCircle = (xml) =>
      xml.replace(new RegExp(`<c r="${address}".*?</c>`), `<c r="${address}" t="inlineStr"><is><t>North</t></is></c>`);

    const paths = [
      file("dairy.xlsx", uncalculated(dairy)),
      file("chain.xlsx", uncalculated(chain)),
      file("circle.xlsx", uncalculated(chain, withCircle)),
    ];
    const calculated = converted("xlsx", ...paths).map((path) => cellsOf(readWorkbook(readFileSync(path))));
    expect(calculated).toEqual([readWorkbook(dairy), readWorkbook(chain), circle].map((book) => cellsOf(book, close)));
    expect(calculated[2].flat().join()).toMatch(/Broken: Demand, In and out of hubs, No circle of hubs/);

    const pages = pagesOf(converted("pdf", paths[0])[0]);
    expect(Math.min(...pages.map(({ smallest }) => smallest))).toBeGreaterThanOrEqual(9);
    expect(pages[0].text).toMatch(/Milk\s+Cheese\s+Frozen goods\s+Quantity\s+Starts.*73 Cheese/s);
    expect(pages.some(({ text }) => text.trim().startsWith("What passes each hub"))).toBe(true);
    expect(pages.map(({ text }) => text).join()).not.toMatch(/###|Pass 1/);
  },
);
