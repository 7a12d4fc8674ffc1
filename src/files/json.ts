import { InputError, messageOf } from "../model/errors";
import { buildProblem, type InputValues } from "../model/inputs/build";
import { inputFaults } from "../model/inputs/consistency";
import { INPUT_NAMES, INPUTS, keyOf, type InputName } from "../model/inputs/declarations";
import { entryFor, needsTimes, type Lead } from "../model/inputs/entries";
import type { InputFault } from "../model/inputs/fault";
import { hubNameFaults, productSizeFault } from "../model/inputs/network-consistency";
import { roundSizeFault, sizeFault } from "../model/limits";
import { locationGap, locationNotes, speedUnused, withEstimatedHops } from "../model/locations";
import { indices } from "../model/numbers";
import type { Options } from "../model/options";
import type { Problem } from "../model/problem";
import { fleetAssumptions } from "../sheet/read/notes/assumptions";
import { PLAIN_AS_HOURS, reasonForHours } from "../sheet/read/text/time-units";
import { readFleet } from "./formats/json-fleet";
import { isList, pathOf, perAsGiven, readInput } from "./formats/json-input";
import { isByProduct, readByProduct, sampleOf } from "./formats/json-products";

const MAX_FAULTS_LISTED = 200;

/** `asked` are the options chosen so far. */
export function parseJsonProblem(text: string, asked?: Partial<Options>): { problem: Problem; notes: string[] } {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new InputError(`The file is not valid JSON: ${messageOf(error)}`);
  }
  const read = problemFromJson(data);
  const problem = asked?.rounds ? withEstimatedHops(read) : read;
  const given = data as Record<string, unknown>;
  const worded = ({ name, index, complaint }: InputFault): string => {
    const value = given[keyOf(name)];
    const n = problem.destinations.length;
    if (index === undefined) return `${keyOf(name)} ${complaint}`;
    const entry = entryFor(name, perAsGiven(name, value), index, n);
    return `${pathOf(name, value, entry, n)} ${complaint}`;
  };
  const faults = new Set(inputFaults(problem, asked).map(worded));
  if (faults.size > 0) throw new InputError([...faults].join("\n"));
  const has = (name: InputName): boolean => (given[keyOf(name)] ?? null) !== null;
  const reason = reasonForHours(problem.hasTimesOfDay, !!problem.estimate);
  const hours = reason && INPUT_NAMES.some((name) => INPUTS[name].holds === "time" && has(name));
  const notes = [...locationNotes(problem), speedUnused(has), hours && `${reason}, ${PLAIN_AS_HOURS}`];
  return { problem, notes: [...notes.filter((note) => typeof note === "string"), ...fleetAssumptions(problem)] };
}

export function problemFromJson(data: unknown): Problem {
  if (typeof data !== "object" || data === null || isList(data)) {
    throw new InputError("The JSON must be one object with the keys supply, demand, and travelTime or unitCost.");
  }
  const given = new Map<string, unknown>(Object.entries(data));
  const keys: string[] = INPUT_NAMES.map(keyOf);
  const faults = [...given.keys()]
    .filter((key) => key !== "about" && !keys.includes(key))
    .map((key) => `${key} is not a known key. Use one of ${keys.join(", ")}.`);

  const lengthOf = (value: unknown): number => (isList(value) ? value.length : 0);
  const sample = (name: InputName): unknown => sampleOf(given.get(keyOf(name)));
  const has = (name: InputName): boolean => (given.get(keyOf(name)) ?? null) !== null;
  const isLocated = has("SourceLocation") || has("DestinationLocation");
  // Beside locations or a table of revenues, a single cost is not the table that lays out the routes.
  const revenues = sample("UnitRevenue");
  const hasRevenueTable = isList(revenues) && revenues.some(isList);
  const leads = (name: Lead): boolean =>
    name === "UnitRevenue"
      ? hasRevenueTable
      : has(name) && (!(isLocated || hasRevenueTable) || name === "TravelTime" || isList(sample(name)));
  const lead =
    (["TravelTime", "UnitCost", "TripCost", "UnitRevenue"] as const).find(leads) ??
    (isLocated ? "SourceLocation" : "TravelTime");
  const gap = locationGap(has, lead !== "SourceLocation");
  if (gap) {
    const [name, complaint] = gap;
    const fix = name === "Speed" ? ' Add it in km/h, as in "speed": 60.' : "";
    faults.push(`${keyOf(name)} ${complaint}${fix}`);
  } else if (!has(lead)) faults.push("travelTime is missing. Add it, or unitCost.");
  const isTimed = lead === "TravelTime" || lead === "SourceLocation" || (isLocated && has("Speed"));
  const table = lead === "SourceLocation" ? undefined : sample(lead);
  const m = lengthOf(table) || lengthOf(sample("Supply"));
  const n = (isList(table) && lengthOf(table[0])) || lengthOf(sample("Demand"));
  const tooLarge = sizeFault(m, n);
  if (tooLarge) throw new InputError(`${keyOf(lead)} ${tooLarge}`);
  const tooManyHops = has("BetweenTime") && roundSizeFault(n);
  if (tooManyHops) throw new InputError(`betweenTime ${tooManyHops}`);
  const productCount = lengthOf(given.get("products"));
  const tooManyProducts = productSizeFault(productCount, { m, n });
  if (tooManyProducts) throw new InputError(`products ${tooManyProducts}`);

  const values: InputValues = { numbers: {}, texts: {} };
  for (const name of INPUT_NAMES.filter((each) => each !== "Fleet")) {
    const { byProduct } = INPUTS[name];
    if (byProduct && isByProduct(given.get(keyOf(name)))) {
      if (productCount === 0)
        faults.push(`${keyOf(name)} is given by product, but products is missing. List them there.`);
    } else if (has(name) && byProduct === "required" && productCount > 0)
      faults.push(`${keyOf(name)} must be an object with a list for each of products.`);
    else if (has(name) && !isTimed && needsTimes(name))
      faults.push(`${keyOf(name)} is given without travelTime. Add that, or leave this out.`);
    else if (has(name)) readInput(name, given.get(keyOf(name)), { m, n, lead }, values, faults);
    else if (INPUTS[name].required) faults.push(`${keyOf(name)} is missing. Add it.`);
  }
  const sources = values.texts.Sources ?? indices(m).map((i) => `S${i + 1}`);
  const destinations = values.texts.Destinations ?? indices(n).map((j) => `D${j + 1}`);
  for (const { index, complaint } of hubNameFaults(values.texts.Hubs ?? [], sources, destinations))
    faults.push(`hubs[${index}] ${complaint}`);
  const products = productCount > 0 ? values.texts.Products : undefined;
  const byProduct = products && readByProduct(products, given, { m, n, lead }, faults);
  const fleet = has("Fleet") ? readFleet(given.get("fleet"), sources, faults) : undefined;
  const unlisted = faults.splice(MAX_FAULTS_LISTED).length;
  if (unlisted > 0) faults.push(`There are ${unlisted} more faults.`);
  if (faults.length > 0) throw new InputError(faults.join("\n"));
  const hasTimesOfDay = INPUT_NAMES.some(
    (name) => INPUTS[name].isMoment && [given.get(keyOf(name))].flat().some((entry) => typeof entry === "string"),
  );
  return buildProblem(
    m,
    n,
    { ...values, texts: { ...values.texts, Products: products }, byProduct, fleet, hasTimesOfDay },
    hasTimesOfDay ? "h" : "",
  );
}
