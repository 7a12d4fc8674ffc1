import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Criterion } from "../src/model/options";

const TMIN = join(__dirname, "..", "dist", "cli", "tmin.js");

/** Node reads a whole bundle of certificates at every start if this is set, although no contender connects anywhere. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const SCRATCH = mkdtempSync(join(tmpdir(), "tmin-bench-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

const REPORT_MEMORY = join(SCRATCH, "memory.cjs");
writeFileSync(REPORT_MEMORY, "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");

/** One whole process, from start to exit. */
export interface Run {
  readonly seconds: number;
  /** Infinity if no plan was found. */
  readonly value: number;
  readonly isProven: boolean;
  readonly megabytes?: number;
}

function timed(command: string, args: string[], limit: number): { seconds: number; stdout: string; stderr: string } {
  const began = performance.now();
  const { stdout, stderr } = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    timeout: 2000 * limit + 5000,
    env: ENVIRONMENT,
  });
  return { seconds: (performance.now() - began) / 1000, stdout, stderr };
}

export function runProduct(file: string, criterion: Criterion, limit: number, flags: string[]): Run {
  const args = [
    "--require",
    REPORT_MEMORY,
    TMIN,
    "solve",
    file,
    "--json",
    "--minimize",
    criterion,
    "--time-limit",
    String(limit),
    ...flags,
  ];
  const { seconds, stdout, stderr } = timed(process.execPath, args, limit);
  const { status, message, criteria } = JSON.parse(stdout) as {
    status: string;
    message: string;
    criteria?: { value: number; state: string }[];
  };
  if (status === "invalid" || status === "infeasible") throw new Error(`${file}: ${message}`);
  const isProven = criteria?.every(({ state }) => state === "optimal") ?? false;
  return {
    seconds,
    value: criteria?.[0].value ?? Infinity,
    isProven,
    megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024,
  };
}

export const CBC_VERSION = /Version: (\S+)/.exec(spawnSync("cbc", ["-quit"], { encoding: "utf8" }).stdout ?? "")?.[1];

/** The paper's model, as `tmin export` writes it. Writing it is not timed. */
export function runCbc(file: string, criterion: Criterion, limit: number): Run | undefined {
  if (!CBC_VERSION) return undefined;
  const model = join(SCRATCH, "model.lp");
  writeFileSync(
    model,
    timed(process.execPath, [TMIN, "export", file, "--minimize", criterion, "--format", "lp"], 60).stdout,
  );
  const { seconds, stdout } = timed(
    "cbc",
    [model, "timeMode", "elapsed", "seconds", String(limit), "ratioGap", "0", "solve"],
    limit,
  );
  const value = Number(/^Objective value:\s+(\S+)/m.exec(stdout)?.[1] ?? Infinity);
  return { seconds, value, isProven: stdout.includes("Result - Optimal solution found") };
}
