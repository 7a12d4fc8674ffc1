import { largest, sum } from "../../../model/numbers";
import { measure } from "../../../model/plan";
import { shuttleTime } from "../../../model/shuttle";
import type { FleetAttempt } from "../../core/fleet";
import { awaited, type Work } from "../../core/work";
import { Master } from "./master";
import { Pricer } from "./pricing";

/** The search for the relaxation's own finish ends when it is known to this part. */
const CLOSE_ENOUGH = 1e-3;

/** Raises the bound as far as the relaxation over whole days allows. */
export function* dayBound(attempt: FleetAttempt): Work {
  const { fleet, progress, criterion } = attempt;
  if (criterion === "routes") return;
  const highs = yield* awaited(attempt.loadHighs());
  const pricer = new Pricer(fleet, horizonOf(attempt));
  const { plan } = progress;
  const perDay = plan && criterion !== "latest" ? progress.value / measure(fleet.problem, plan).vehicles : 1;
  // Without a plan, the question is whether there is one.
  const asked = plan ? attempt : { ...attempt, criterion: "latest" as const };
  const master = new Master(asked, pricer, highs, perDay || 1);
  try {
    if (!plan) {
      yield* master.settle(Infinity, (bound) => bound > 0 || master.isCovered);
      if (master.rulesOut(Infinity)) progress.raise(Infinity);
    } else if (criterion === "latest") yield* boundFinish(attempt, master);
    else progress.raise(yield* master.settle(Infinity, (bound) => (progress.raise(bound), progress.isDecided)));
  } finally {
    master.dispose();
  }
}

/** No day of a plan that is still wanted ends later. */
function horizonOf({ fleet, progress, criterion, caps }: FleetAttempt): number {
  const { routes, vehicles } = fleet;
  const everything = vehicles.map((_, source) =>
    sum(routes.map((route) => (route.source === source ? shuttleTime(route, route.most) + route.back : 0))),
  );
  const work = criterion === "total" ? progress.value : caps.find((cap) => cap.criterion === "total")?.value;
  const end = largest(routes.map((route) => route.ready)) + Math.min(largest(everything), work ?? Infinity);
  return criterion === "latest" ? Math.min(end, progress.value) : end;
}

/** Tries deadlines. Prices that rule one out often rule out later ones too, which costs little to find. */
function* boundFinish({ progress }: FleetAttempt, master: Master): Work {
  const { step } = progress.terms;
  const onStep = (time: number): number => (step > 0 ? step * Math.floor(time / step + 0.01) : time);
  let covered = Infinity;
  for (let share = 0.6; !progress.isDecided; share = 0.5) {
    const last = Math.min(progress.cutoff, covered - step);
    if (last - progress.bound < (step > 0 ? -step / 2 : CLOSE_ENOUGH * last)) return;
    const deadline = Math.max(progress.bound, onStep(progress.bound + share * (last - progress.bound)));
    yield* master.settle(deadline, (bound, value) => (bound > 1e-6 && bound > 0.3 * value) || master.isCovered);
    if (!master.rulesOut(deadline)) {
      covered = deadline;
      continue;
    }
    let [out, open] = [deadline, last];
    for (let k = 0; k < 6; k++) {
      const middle = (out + open) / 2;
      if (master.rulesOut(middle)) out = middle;
      else open = middle;
      yield;
    }
    progress.ruleOut(out);
  }
}
