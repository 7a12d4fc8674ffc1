import { openAddin } from "./browser";
import { NAMES, TABLEAU } from "./depots";

/** The add-in on a workbook with the depots' table and its names, in an Excel that lets it mark a plan unasked. */
export async function withDepots(savedBook, settings) {
  const addin = await openAddin({ excelApi: "1.20", ...savedBook }, settings);
  await addin.excel.addSheet("Data", TABLEAU);
  await addin.excel.define(NAMES);
  // Excel does not tell of new names, but it does of this.
  await addin.excel.select("Data!A1");
  return addin;
}

/** Puts a JSON problem on a sheet called Data, with no labels. */
export async function enterProblem(excel, { travelTime, supply, demand, unloadTime }) {
  const [m, n] = [supply.length, demand.length];
  const letters = (k) => (k > 0 ? letters(Math.floor((k - 1) / 26)) + String.fromCharCode(65 + ((k - 1) % 26)) : "");
  await excel.addSheet("Data", [...travelTime.map((row, i) => [...row, supply[i]]), demand, unloadTime]);
  await excel.define({
    TravelTime: `Data!A1:${letters(n)}${m}`,
    Supply: `Data!${letters(n + 1)}1:${letters(n + 1)}${m}`,
    Demand: `Data!A${m + 1}:${letters(n)}${m + 1}`,
    UnloadTime: `Data!A${m + 2}:${letters(n)}${m + 2}`,
  });
  await excel.select("Data!A1");
}
