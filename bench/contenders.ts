import { execFile, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CriterionResult } from "../src/model/result";
import type { Instance } from "./instances";

export const TMIN = join(__dirname, "..", "dist", "cli", "tmin.js");

/** Node reads a whole bundle of certificates at every start if this is set, although no contender connects anywhere. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const SCRATCH = mkdtempSync(join(tmpdir(), "tmin-bench-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

const REPORT_MEMORY = join(SCRATCH, "memory.cjs");
writeFileSync(REPORT_MEMORY, "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");

/** One whole process, from start to exit. The figures are those of the last criterion. */
export interface Run {
  readonly seconds: number;
  /** Infinity if no plan was found. */
  readonly value: number;
  readonly bound: number;
  readonly isProven: boolean;
  readonly megabytes?: number;
  /** The first criterion's value. */
  readonly goal?: number;
}

function timed(
  command: string,
  args: string[],
  limit: number,
): Promise<{ seconds: number; stdout: string; stderr: string }> {
  const began = performance.now();
  const settings = { maxBuffer: 2 ** 30, timeout: 2000 * limit + 5000, env: ENVIRONMENT };
  return new Promise((resolve) =>
    execFile(command, args, settings, (_, stdout, stderr) =>
      resolve({ seconds: (performance.now() - began) / 1000, stdout, stderr }),
    ),
  );
}

export async function runPlanner(
  tmin: string,
  { file, criterion, hasTieBreak, isSavedModel, flags: rules = [] }: Instance,
  limit: number,
): Promise<Run> {
  const goal = isSavedModel ? ["--as-written"] : ["--minimize", criterion, ...(hasTieBreak ? [] : ["--then", "none"])];
  const flags = ["--json", "--time-limit", String(limit), ...goal, ...rules];
  const { seconds, stdout, stderr } = await timed(
    process.execPath,
    ["--require", REPORT_MEMORY, tmin, "solve", file, ...flags],
    limit,
  );
  const { status, message, criteria, ...ofModel } = JSON.parse(stdout) as {
    status: string;
    message: string;
    criteria?: CriterionResult[];
    objective?: number;
    bound?: number;
  };
  if (status === "invalid" || status === "infeasible") throw new Error(`${file}: ${message}`);
  const last = criteria?.at(-1) ?? { value: ofModel.objective, bound: ofModel.bound, state: status };
  const { value = Infinity, bound = 0, state } = last;
  const megabytes = Number(stderr.trim().split("\n").at(-1)) / 1024;
  return { seconds, value, bound, isProven: state === "optimal", megabytes, goal: criteria?.[0].value };
}

export const CBC_VERSION = /Version: (\S+)/.exec(spawnSync("cbc", ["-quit"], { encoding: "utf8" }).stdout ?? "")?.[1];

/** The linear model in LP format, as `tmin export` writes it with these flags. */
export async function exportedModel({ file }: Instance, flags: readonly string[]): Promise<string> {
  return (await timed(process.execPath, [TMIN, "export", file, ...flags, "--format", "lp"], 60)).stdout;
}

/** Writing the model is not timed. */
export async function runCbc({ name }: Instance, lp: string, limit: number): Promise<Run> {
  const model = join(SCRATCH, `${name}.lp`);
  writeFileSync(model, lp);
  const { seconds, stdout } = await timed(
    "cbc",
    [model, "timeMode", "elapsed", "seconds", String(limit), "ratioGap", "0", "solve"],
    limit,
  );
  const [value = Infinity, bound = 0] = [
    /^(?:Objective value:|Optimal objective)\s+(\S+)/m,
    /^Lower bound:\s+(\S+)/m,
  ].map((line) => line.exec(stdout)?.slice(1).map(Number)[0]);
  // The second wording is for a model without whole numbers.
  return { seconds, value, bound, isProven: /^(Result - Optimal solution found|Optimal objective)/m.test(stdout) };
}

const PYTHON = process.env.OR_TOOLS_PYTHON ?? "python3";

export const OR_TOOLS_VERSION = /^\d\S*/.exec(
  spawnSync(PYTHON, ["-c", "import ortools; print(ortools.__version__)"], { encoding: "utf8" }).stdout ?? "",
)?.[0];

/** The search has the whole limit. Reading the file and building the model come on top. */
export async function runOrTools({ file }: Instance, limit: number): Promise<Run> {
  const { seconds, stdout, stderr } = await timed(PYTHON, [join(__dirname, "or_tools.py"), file, String(limit)], limit);
  if (!stdout) throw new Error(`${file}: OR-Tools failed. ${stderr}`);
  const { value } = JSON.parse(stdout) as { value: number | null };
  return { seconds, value: value ?? Infinity, bound: 0, isProven: false };
}
