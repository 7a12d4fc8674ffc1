import { indices } from "../../src/model/numbers";
import { Random } from "../../src/solver/core/random";

/** Plants and depots are both sites, and each can handle about half of the demand. */
export function twoStages(plantCount, hubCount, shopCount, seed) {
  const random = new Random(seed);
  const draw = (count, least, most) => indices(count).map(() => least + random.below(most - least + 1));
  const fill = (count, value) => new Array(count).fill(value);
  const named = (prefix, count) => indices(count).map((k) => `${prefix}${k}`);
  const hubs = named("H", hubCount);
  return {
    sources: [...named("P", plantCount), ...hubs],
    destinations: [...hubs, ...named("S", shopCount)],
    hubs,
    supply: [...draw(plantCount, 2 * shopCount, 4 * shopCount), ...fill(hubCount, 0)],
    demand: [...fill(hubCount, 0), ...draw(shopCount, 3, 7)],
    throughput: [...fill(plantCount, null), ...draw(hubCount, 2 * shopCount, 4 * shopCount)],
    siteCost: draw(plantCount + hubCount, 50, 150),
    unitCost: [
      ...indices(plantCount).map(() => [...draw(hubCount, 1, 9), ...fill(shopCount, null)]),
      ...indices(hubCount).map(() => [...fill(hubCount, null), ...draw(shopCount, 1, 19)]),
    ],
  };
}
