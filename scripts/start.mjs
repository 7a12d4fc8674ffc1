// Sideloads the add-in where desktop Excel exists, and otherwise serves the preview.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { run } from "./ready.mjs";

// The locked versions, and never a download.
const DEBUGGING = "npx --no -- office-addin-debugging";
const CERTIFICATES = "npx --no -- office-addin-dev-certs";

const hasExcel =
  process.platform === "win32"
    ? spawnSync("reg", ["query", "HKCR\\Excel.Application"]).status === 0
    : existsSync("/Applications/Microsoft Excel.app");

const flags = process.argv.slice(2);
if (flags.includes("--stop")) {
  if (hasExcel) run(`${DEBUGGING} stop manifest.xml`);
} else {
  const sideloads = hasExcel && flags.length === 0;
  if (sideloads) run(`${CERTIFICATES} install`);
  const server = spawn(process.execPath, ["dist/cli/tmin.js", "serve", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  server.on("exit", (code) => process.exit(code ?? 0));
  process.on("exit", () => server.kill());
  process.on("SIGTERM", () => process.exit());
  server.stdout.pipe(process.stdout);
  await once(server.stdout, "data");
  if (sideloads) run(`${DEBUGGING} start manifest.xml desktop --app excel --no-debug`);
}
