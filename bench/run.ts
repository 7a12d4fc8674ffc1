import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { EXAMPLE } from "../src/model/example";
import { indices, sum } from "../src/model/numbers";
import type { Criterion } from "../src/model/options";
import { CBC_VERSION, runCbc, runProduct, SCRATCH, type Run } from "./contenders";
import { roadNetwork } from "./roads";

const { values: flags, positionals: folders } = parseArgs({
  options: { cap: { type: "string", default: "60" }, only: { type: "string", default: "" } },
  allowPositionals: true,
});
const CAP = Number(flags.cap);
const SHORT_LIMIT = Math.min(CAP, 10);
const FIGURES: Readonly<Record<string, Criterion | undefined>> = {
  latestDelivery: "latest",
  totalTime: "total",
  routes: "routes",
  cost: "cost",
};

interface Instance {
  readonly name: string;
  readonly file: string;
  readonly criterion: Criterion;
  readonly published?: number;
}

interface Race extends Instance {
  readonly limit: number;
  readonly product: Run;
  readonly highs: Run;
  readonly cbc?: Run;
}

function saved(name: string, data: object, criterion: Criterion): Instance {
  const file = join(SCRATCH, `${name}.json`);
  writeFileSync(file, JSON.stringify(data));
  return { name, file, criterion };
}

function road(m: number, n: number, criterion: Criterion): Instance {
  return saved(`road-${m}x${n}`, roadNetwork(m, n, 1), criterion);
}

function tableOne(): Instance {
  const { supply, demand, unloadTime } = EXAMPLE;
  const travelTime = supply.map((_, i) => [...EXAMPLE.travelTime.subarray(i * demand.length, (i + 1) * demand.length)]);
  return saved("table-1", { supply, demand, unloadTime, travelTime }, "latest");
}

function instancesIn(folder: string): Instance[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .map((name) => {
      const file = join(folder, name);
      const { about } = JSON.parse(readFileSync(file, "utf8")) as { about?: { figure?: string; best?: number } };
      return {
        name: name.replace(/\.json$/, ""),
        file,
        criterion: FIGURES[about?.figure ?? ""] ?? "total",
        published: about?.best,
      };
    });
}

/** Short runs are noisy, so they count by the median of three. */
function steady<Result extends Run | undefined>(run: () => Result): Result {
  const first = run();
  return !first || first.seconds > 3
    ? first
    : [first, run(), run()].sort((a, b) => (a?.seconds ?? 0) - (b?.seconds ?? 0))[1];
}

const round = (value: number, digits = 3): number => Number(value.toPrecision(digits));
const isWanted = ({ name }: Instance): boolean => new RegExp(flags.only).test(name);
/** A peer that ran out of time counts with the limit, so the ratio is then a lower bound. */
const speedUp = ({ product, limit }: Race, peer: Run | undefined): number =>
  Math.min(limit, peer?.seconds ?? NaN) / product.seconds;

function race(title: string, instances: readonly Instance[], limit: number, productFlags = ["--then", "none"]): void {
  if (!instances.some(isWanted)) return;
  console.log(
    `\n### ${title}\n\n| Instance | Published | Planner | HiGHS | CBC | CBC ÷ planner |\n|---|---|---|---|---|---|`,
  );
  const races = instances.filter(isWanted).map((instance): Race => {
    const { file, criterion, name, published } = instance;
    const product = steady(() => runProduct(file, criterion, limit, productFlags));
    const highs = steady(() => runProduct(file, criterion, limit, ["--method", "paper", "--then", "none"]));
    const cbc = steady(() => runCbc(file, criterion, limit));
    const result = { ...instance, limit, product, highs, cbc };
    const cell = (run: Run | undefined): string => {
      if (!run || run.value === Infinity) return run ? "no plan" : "not run";
      const off =
        published && run.value > published * (1 + 1e-7) ? ` (+${round(100 * (run.value / published - 1), 2)}%)` : "";
      return `${round(run.value, 7)}${off}, ${run.isProven ? `${round(run.seconds, 2)} s` : "open"}`;
    };
    const ratio = cbc && product.isProven ? `${cbc.isProven ? "" : "> "}${round(speedUp(result, cbc), 2)}` : "";
    console.log(`| ${[name, published ?? "", cell(product), cell(highs), cell(cbc), ratio].join(" | ")} |`);
    return result;
  });
  if (races.length < 3) return;
  const count = (holds: (race: Race) => boolean | undefined): number => races.filter(holds).length;
  const mean = (peer: "highs" | "cbc"): number =>
    round(Math.exp(sum(races.map((each) => Math.log(speedUp(each, each[peer])))) / races.length));
  const beaten = count(
    ({ product, highs, cbc }) => product.value > Math.min(highs.value, cbc?.value ?? Infinity) * (1 + 1e-7),
  );
  console.log(
    `\nProven, of ${races.length}: planner ${count((r) => r.product.isProven)}, HiGHS ${count((r) => r.highs.isProven)}, ` +
      `CBC ${count((r) => r.cbc?.isProven)}. A peer has the better plan on ${beaten}. ` +
      `Geometric mean of the time ratios: HiGHS ${mean("highs")}, CBC ${mean("cbc")}.`,
  );
}

function growth(): void {
  const instances = [road(100, 1000, "latest"), road(1000, 1000, "latest")];
  if (!instances.every(isWanted)) return;
  console.log("\n### Growth of t_min\n\n| Instance | Planner | Time ratio | Peak memory |\n|---|---|---|---|");
  const runs = instances.map(({ file }) => steady(() => runProduct(file, "latest", CAP, ["--then", "none"])));
  for (const k of indices(runs.length)) {
    const { value, seconds, isProven, megabytes = NaN } = runs[k];
    const time = isProven ? `${round(seconds, 2)} s` : "open";
    console.log(
      `| ${instances[k].name} | ${round(value, 7)}, ${time} | ${round(seconds / runs[0].seconds, 2)} | ${round(megabytes)} MB |`,
    );
  }
}

const given = folders.flatMap(instancesIn);
const groups = [/15x15/, /^(bal|bk|gr|ran)\d/, /30x30|^N3\d{3}$/].map((pattern) =>
  given.filter(({ name }) => pattern.test(name)),
);
const [small, gottlieb, large] = groups;

console.log(
  `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}, CBC ${CBC_VERSION ?? "not installed"}, cap ${CAP} s`,
);
race("t_min", [road(30, 60, "latest"), road(100, 200, "latest")], CAP);
growth();
race("Table 1: t_min and then total time, against the peers' t_min alone", [tableOne()], CAP, []);
race("Total time, small", [...small, road(10, 20, "total"), road(12, 24, "total"), road(15, 30, "total")], CAP);
race("Total time, Gottlieb set", gottlieb, CAP);
race(`Total time within ${SHORT_LIMIT} s`, large, SHORT_LIMIT);
race(
  "Other instances",
  given.filter((instance) => !groups.flat().includes(instance)),
  SHORT_LIMIT,
);
