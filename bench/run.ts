import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { sum } from "../src/model/numbers";
import { CBC_VERSION, exportedModel, runCbc, runPlanner, TMIN, type Run } from "./contenders";
import { groupsOf, instancesIn, type Group, type Instance } from "./instances";
import { plainModel } from "./plain-model";
import { raceOnRounds } from "./routing";
import { round, row } from "./table";

const { values: flags, positionals: folders } = parseArgs({
  options: {
    cap: { type: "string", default: "20" },
    only: { type: "string", default: "" },
    earlier: { type: "string" },
  },
  allowPositionals: true,
});

interface Race {
  readonly instance: Instance;
  readonly planner: Run;
  readonly earlier?: Run;
  cbc?: Run;
}

/** Short runs are noisy, so they count by the median of three. */
async function steady(run: () => Promise<Run>): Promise<Run> {
  const first = await run();
  return first.seconds > 1.5 ? first : [first, await run(), await run()].sort((a, b) => a.seconds - b.seconds)[1];
}

function exportFlags({ isSavedModel, hasTieBreak, criterion }: Instance, planner: Run): string[] {
  if (isSavedModel) return ["--as-written"];
  return hasTieBreak ? ["--minimize", "total", "--deadline", String(planner.goal)] : ["--minimize", criterion];
}

async function race({ instances, limit, withoutCbc, isNetwork }: Group): Promise<Race[]> {
  const races: Race[] = [];
  for (const instance of instances) {
    const { earlier } = flags;
    const planner = await steady(() => runPlanner(TMIN, instance, limit));
    races.push({
      instance,
      planner,
      earlier:
        earlier && !instance.isSavedModel && !isNetwork
          ? await steady(() => runPlanner(earlier, instance, limit))
          : undefined,
    });
  }
  // CBC uses one core, so two run side by side. For a tie-break it is told the finish, and solves only the rest.
  const waiting = CBC_VERSION && !withoutCbc ? [...races] : [];
  const lane = async (): Promise<void> => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const { instance, planner } = next;
      const model = isNetwork
        ? plainModel(instance, instance.hasTieBreak ? planner.goal : undefined)
        : await exportedModel(instance, exportFlags(instance, planner));
      next.cbc = await steady(() => runCbc(instance, model, Math.min(limit, Number(flags.cap))));
    }
  };
  await Promise.all([lane(), lane()]);
  return races;
}

function cell(run: Run | undefined): string {
  if (!run || run.value === Infinity) return run ? "no plan" : "";
  const { value, bound, isProven, seconds, megabytes = 0 } = run;
  const state = isProven ? `${round(seconds)} s` : `gap ${round(100 * (1 - bound / value))}%`;
  return `${round(value, 7)}, ${state}${megabytes > 200 ? `, ${round(megabytes)} MB` : ""}`;
}

/** A peer that ran out of time counts with the time that it had, so the ratio is then a lower bound. */
function speedUp(races: readonly Race[], peer: "earlier" | "cbc"): string {
  const proven = races.filter((each) => each.planner.isProven && each[peer]);
  const logs = proven.map((each) => Math.log((each[peer]?.seconds ?? NaN) / each.planner.seconds));
  return proven.length === 0
    ? ""
    : `${proven.every((each) => each[peer]?.isProven) ? "" : "> "}${round(Math.exp(sum(logs) / logs.length))}`;
}

function report(title: string, races: readonly Race[]): void {
  console.log(`\n### ${title}\n`);
  row("Instance", "Published", "Planner", "Earlier", "CBC", "Earlier ÷ planner", "CBC ÷ planner");
  row(...Array<string>(7).fill("---"));
  for (const each of races) {
    const { instance, planner, earlier, cbc } = each;
    row(
      instance.name,
      instance.published ?? "",
      cell(planner),
      cell(earlier),
      cell(cbc),
      speedUp([each], "earlier"),
      speedUp([each], "cbc"),
    );
  }
  const proofs = (who: "planner" | "earlier" | "cbc"): string =>
    races[0][who] ? `${races.filter((each) => each[who]?.isProven).length} proven` : "";
  if (races.length > 3)
    row(
      "All, by geometric mean",
      "",
      proofs("planner"),
      proofs("earlier"),
      proofs("cbc"),
      speedUp(races, "earlier"),
      speedUp(races, "cbc"),
    );
}

/** A group that fails must not cost the tables of the others. */
async function goingOn(title: string, run: () => Promise<void>): Promise<void> {
  try {
    await run();
  } catch (error) {
    console.error(`\n${title} failed: ${String(error)}`);
    process.exitCode = 1;
  }
}

async function main(): Promise<void> {
  console.log(
    `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}, CBC ${CBC_VERSION ?? "not installed"}`,
  );
  const given = folders.flatMap(instancesIn);
  const isChosen = ({ name }: Instance): boolean => new RegExp(flags.only).test(name);
  await goingOn("Rounds", () => raceOnRounds(given.filter(isChosen)));
  for (const group of groupsOf(given)) {
    const instances = group.instances.filter(isChosen);
    if (instances.length === 0) continue;
    await goingOn(group.title, async () => report(group.title, await race({ ...group, instances })));
  }
}

void main();
