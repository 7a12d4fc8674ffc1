import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** An installed Chrome, Edge or Chromium. CHROME_PATH comes first. */
export function findBrowser() {
  const { CHROME_PATH, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  const commands = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"];
  const windows = [PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA].filter(Boolean);
  return [
    CHROME_PATH,
    ...commands.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    ...["Google Chrome", "Microsoft Edge", "Chromium"].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...windows.flatMap((root) => [
      join(root, "Google/Chrome/Application/chrome.exe"),
      join(root, "Microsoft/Edge/Application/msedge.exe"),
    ]),
    chromium.executablePath(),
    // Ubuntu's chromium can be a stub that only says how to install it.
  ].find(
    (path) => path && existsSync(path) && (process.platform !== "linux" || spawnSync(path, ["--version"]).status === 0),
  );
}
