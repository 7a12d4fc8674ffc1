import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratch } from "./cli";

export const lacksLibreOffice =
  ["soffice", "pdftotext"].some((tool) => spawnSync(tool, ["--help"]).error) && !process.env.CI;
if (lacksLibreOffice)
  console.warn("LibreOffice or pdftotext is not installed, so the tests that need them are skipped. Use .ci/run.");

/** Converts the files in one run, and gives the new paths. */
export function converted(format, ...paths) {
  const [folder, profile] = [join(scratch, format), pathToFileURL(join(scratch, "profile"))];
  const given = [`-env:UserInstallation=${profile}`, "--headless", "--convert-to", format, "--outdir", folder];
  const { error, status, stderr } = spawnSync("soffice", [...given, ...paths]);
  if (error || status !== 0) throw error ?? new Error(String(stderr));
  return paths.map((path) => path.replace(scratch, folder).replace(/\w+$/, format));
}

/** Each page's text, and the size in points of the smallest type on it. */
export function pagesOf(pdf) {
  const texts = spawnSync("pdftotext", ["-layout", pdf, "-"], { encoding: "utf8" }).stdout.split("\f");
  spawnSync("pdftohtml", ["-xml", "-i", "-zoom", "3", "-noroundcoord", pdf, pdf]);
  const xml = readFileSync(`${pdf}.xml`, "utf8");
  const sizes = new Map(
    [...xml.matchAll(/<fontspec id="(\d+)" size="([\d.]+)"/g)].map(([, id, size]) => [id, size / 3]),
  );
  return xml
    .split("<page ")
    .slice(1)
    .map((page, k) => ({
      text: texts[k],
      smallest: Math.min(...[...page.matchAll(/ font="(\d+)"/g)].map(([, id]) => sizes.get(id))),
    }));
}
