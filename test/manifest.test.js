import { readFileSync } from "node:fs";
import { XMLParser } from "fast-xml-parser";
import { expect, it } from "vitest";

const xml = readFileSync("dist/addin/manifest.xml", "utf8");
const elementsOf = (nodes) =>
  nodes.flatMap(({ ":@": attributes, ...node }) => {
    const [[tag, children]] = Object.entries(node);
    return Array.isArray(children)
      ? [{ tag, ...attributes, text: children[0]?.["#text"], children: elementsOf(children) }]
      : [];
  });
const [, root] = elementsOf(
  new XMLParser({ preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: "" }).parse(xml, true),
);
const everything = (element) => [element, ...element.children.flatMap(everything)];
const all = (tag) => everything(root).filter((element) => element.tag === tag);
const tagsIn = ({ children }) => children.map(({ tag }) => tag).join(" ");
const pagesOf = (tag) => all(tag).flatMap(({ children }) => children.flatMap(({ resid }) => resid ?? []));
const built = (url) => readFileSync(url.replace("https://localhost:3000", "dist/addin"));

it("has its elements in the schema's order", () => {
  expect(tagsIn(root)).toBe(
    "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts Requirements DefaultSettings Permissions VersionOverrides",
  );
  expect(tagsIn(all("Host")[1])).toBe("Runtimes AllFormFactors DesktopFormFactor");
  expect(tagsIn(all("ExtensionPoint")[0])).toBe("Script Page Metadata Namespace");
  expect(tagsIn(all("Resources")[0])).toBe("bt:Images bt:Urls bt:ShortStrings bt:LongStrings");
  expect(all("Control").map(tagsIn)).toEqual(Array(3).fill("Label Supertip Icon Action"));
});

it("shares one long-lived runtime between the ribbon and the pane", () => {
  const [runtime] = all("Runtime");
  expect([runtime.lifetime, all("FunctionFile")[0].resid, ...["Page", "Action"].flatMap(pagesOf)]).toEqual([
    "long",
    runtime.resid,
    runtime.resid,
    runtime.resid,
  ]);
  expect(all("TaskpaneId")).toEqual([]);
  expect(all("Set").map(({ Name, MinVersion }) => `${Name} ${MinVersion}`)).toEqual([
    "ExcelApi 1.11",
    "SharedRuntime 1.1",
  ]);
  // The browser tests click these two.
  expect(all("FunctionName").map(({ text }) => text)).toEqual(["solve", "insertExample"]);
});

it("resolves every resource, to files that are built and icons of the right size", () => {
  const resources = new Map(everything(all("Resources")[0]).map(({ id, DefaultValue }) => [id, DefaultValue]));
  const uses = everything(root).filter(({ resid }) => resid);
  expect(uses.filter(({ resid }) => !resources.has(resid) || resid.length > 32)).toEqual([]);
  const icons = [
    ...uses.filter(({ size }) => size).map(({ resid, size }) => [resources.get(resid), Number(size)]),
    [all("IconUrl")[0].DefaultValue, 32],
    [all("HighResolutionIconUrl")[0].DefaultValue, 64],
  ];
  expect(icons).toHaveLength(14);
  for (const [url, size] of icons)
    expect([built(url).readUInt32BE(16), built(url).readUInt32BE(20)]).toEqual([size, size]);
  expect(String(built(resources.get("Pane.Url")))).toMatch(
    /<head>.*appsforoffice\.microsoft\.com\/lib\/1\/hosted\/office\.js.*<\/head>/s,
  );
});

it("declares the worksheet functions, with files that are built", () => {
  const valueOf = (resid) => everything(root).find(({ id }) => id === resid).DefaultValue;
  expect(valueOf(all("Namespace")[0].resid)).toBe("TMIN");
  expect(String(built(valueOf(pagesOf("Script")[0])))).toContain("CustomFunctions.associate");
  const { functions } = JSON.parse(built(valueOf(pagesOf("Metadata")[0])));
  const signature = ({ name, parameters }) =>
    `${name}(${parameters.map((each) => (each.optional ? `[${each.name}]` : each.name)).join(", ")})`;
  expect(functions.map(signature)).toEqual([
    "FINISH(times, supply, demand, [unload], [load], [capacity])",
    "PLAN(times, supply, demand, [unload], [load], [capacity], [goal])",
  ]);
  // Excel gives the addresses only to a function whose result is a matrix.
  for (const each of functions)
    expect(each).toMatchObject({
      options: { cancelable: true, requiresParameterAddresses: true },
      result: { dimensionality: "matrix" },
    });
});
