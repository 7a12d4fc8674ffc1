import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const TMIN = resolve("dist/cli/tmin.js");

export const scratch = mkdtempSync(join(tmpdir(), "tmin-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Writes a scratch file. Anything but text or bytes is written as JSON. */
export function file(name, content) {
  const path = join(scratch, name);
  writeFileSync(path, typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content));
  return path;
}

export function tmin(...args) {
  const {
    status: code,
    stdout,
    stderr,
  } = spawnSync(process.execPath, [TMIN, ...args], { encoding: "utf8", maxBuffer: 2 ** 28 });
  return { code, stdout, stderr, ...(args.includes("--json") && JSON.parse(stdout)) };
}

/** Starts `tmin serve` on a free port. */
export async function serve(script = TMIN) {
  const server = spawn(process.execPath, [script, "serve", "--http", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const output = String((await once(server.stdout, "data"))[0]);
  return { output, origin: /http:\/\/localhost:\d+/.exec(output)[0], stop: () => server.kill() };
}
