import type { Fleet } from "../../core/fleet";
import type { Work } from "../../core/work";
import type { Tally } from "./cuts";
import type { Master } from "./master";

/** A count this near to a whole number is one. */
const NEARLY = 0.02;
/** A count of large loads decides less than a count of stops. */
const LOAD_WORTH = 0.3;

/**
 * Branch and price on how many stops a destination gets: in all, from one source, or with some least load.
 * Says whether every branch was ruled out. One with whole counts ends the search, since it may well hold a plan.
 */
export function* refute(fleet: Fleet, master: Master, isRuledOut: () => Work<boolean>): Work<boolean> {
  const weights = new Map(
    fleet.routes.map((route) => [`${route.destination} ${route.source}`, route.travel + route.back]),
  );
  function* search(): Work<boolean> {
    if (yield* isRuledOut()) return true;
    let best: { tally: Tally; count: number; score: number } | undefined;
    master.partStops().forEach((stops, destination) => {
      const consider = (source: number, least: number, worth: number): void => {
        const tally = tallyOf(destination, source, least);
        let [count, time] = [0, 0];
        for (const stop of stops) {
          const share = stop.share * tally.weightOf(stop.source, stop.load);
          count += share;
          time += share * (weights.get(`${destination} ${stop.source}`) || 1);
        }
        const doubt = Math.abs(count - Math.round(count));
        const score = (worth * doubt * time) / count;
        if (doubt > NEARLY && score > (best?.score ?? 0)) best = { tally, count, score };
      };
      consider(ANY, 0, 1);
      for (const { source, load } of stops) {
        consider(source, 0, 1);
        consider(source, load, LOAD_WORTH);
      }
    });
    if (!best) return false;
    const { tally, count } = best;
    const [lower, upper] = master.limit(tally, -Infinity, Infinity);
    const sides = [
      [lower, Math.floor(count)],
      [Math.ceil(count), upper],
    ];
    try {
      for (const [least, most] of count % 1 > 0.5 ? sides.reverse() : sides) {
        master.limit(tally, least, most);
        if (!(yield* search())) return false;
      }
      return true;
    } finally {
      master.limit(tally, lower, upper);
    }
  }
  return yield* search();
}

const ANY = -1;

function tallyOf(destination: number, source: number, least: number): Tally {
  return {
    destination,
    name: `${destination} from ${source} with ${least}`,
    weightOf: (from, load) => Number((source === ANY || from === source) && load >= least),
  };
}
