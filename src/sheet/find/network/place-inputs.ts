// Gives the numbers along a network's places their meaning: supplies, demands, throughputs, and costs of sites.

import { INPUT_NAMES, INPUTS, type InputName } from "../../../model/inputs/declarations";
import { parseRelation } from "../../../model/inputs/entries";
import { sum } from "../../../model/numbers";
import type { Area } from "../../area";
import { namesCapacity, subjectOf } from "../../vocabulary/network-words";
import { normalised } from "../../vocabulary/patterns";
import { isAmount, listRole, matrixRole } from "../../vocabulary/roles";
import { isNear } from "../cells/grid";
import type { KnownAmounts, StagedNetwork } from "./stages";
import { partsFor, placesIn, type NumberLine } from "./number-lines";
import { isByProduct } from "./products";

const MAX_CHOICES = 3;

export type PlaceInputs = Partial<Record<InputName, readonly NumberLine[]>>;

const OPTIONAL_INPUTS = INPUT_NAMES.filter((name) => {
  const { per, orPerDestination, makesTrips, required } = INPUTS[name];
  return (per === "source" || per === "destination" || orPerDestination) && !makesTrips && !required;
});

/** Supplies and demands in one column, told apart by their signs. */
export function isSigned({ values, role }: NumberLine): boolean {
  const mayBeAmounts = isAmount(role) || [undefined, "limit", "total"].includes(role);
  return mayBeAmounts && values.some((value) => value < 0) && values.some((value) => value > 0);
}

/**
 * Coordinates and changes have both signs too. Amounts are headed so, or have one sign where routes start and the other
 * where they end, or else are the only numbers for the places and add up to 0.
 */
export function signedAmountsIn(lines: readonly NumberLine[], { senders, receivers }: StagedNetwork): NumberLine[] {
  const followsRoutes = ({ places, values }: NumberLine): boolean => {
    const [starts, finishes] = [receivers, senders].map(
      (other) =>
        new Set(
          places.keys.flatMap((key, k) =>
            (senders.has(key) || receivers.has(key)) && !other.has(key) && values[k] ? Math.sign(values[k]) : [],
          ),
        ),
    );
    return starts.size === 1 && finishes.size === 1 && starts.has(1) !== finishes.has(1);
  };
  const isBalance = ({ values }: NumberLine): boolean =>
    lines.length === 1 && isNear(sum(values.map((value) => value || 0)), 0);
  return lines.filter((line) => isSigned(line) && (isAmount(line.role) || followsRoutes(line) || isBalance(line)));
}

/** A heading such as "Amount" or "Supply/Demand" leaves it to the routes which of the two a place has. */
function isEitherAmount({ role, heading }: NumberLine): boolean {
  return role === "limit" || (isAmount(role) && new Set(heading.split(/\W+/).map(listRole).filter(isAmount)).size > 1);
}

export function knownAmounts(lines: readonly NumberLine[]): KnownAmounts {
  const having = (name: InputName): Set<string> => {
    const headed = lines.filter((line) => line.role === name && !isEitherAmount(line));
    const other = new Set(lines.filter((line) => isAmount(line.role) && !isEitherAmount(line)).flatMap(positiveIn));
    const vague = lines.filter((line) => isSigned(line) || isEitherAmount(line));
    return new Set([...headed.flatMap(positiveIn), ...vague.flatMap(placesIn).filter((key) => !other.has(key))]);
  };
  const signed = lines.filter(isSigned).flatMap(placesIn);
  return { supplied: new Set([...having("Supply"), ...signed]), demanding: new Set([...having("Demand"), ...signed]) };
}

export function positiveIn({ places, values }: NumberLine): string[] {
  return places.keys.filter((_, k) => values[k] > 0);
}

/** Every line that could give each input. Several may be for the same places. */
export function placeInputsOf(lines: readonly NumberLine[], network: StagedNetwork, hasHubs: boolean): PlaceInputs {
  const { senders, receivers } = network;
  const isHub = (key: string): boolean => hasHubs && senders.has(key) && receivers.has(key);
  const isStart = (key: string): boolean => senders.has(key) && !isHub(key);
  const isFinish = (key: string): boolean => receivers.has(key) && !isHub(key);
  const along = (name: InputName, side: ReadonlySet<string>): NumberLine[] =>
    lines.filter((line) => line.role === name && placesIn(line).some((key) => side.has(key)));
  const inputs: PlaceInputs = {};
  for (const name of OPTIONAL_INPUTS) inputs[name] = along(name, INPUTS[name].per === "source" ? senders : receivers);

  const signed = signedAmountsIn(lines, network);
  const limitsHubs = (line: NumberLine): boolean => namesCapacity(line.heading) && placesIn(line).some(isHub);
  const capacities = along("Supply", senders).filter(limitsHubs);
  inputs.Throughput = [...(inputs.Throughput ?? []), ...capacities.flatMap((line) => partsFor(line, isHub))];
  if (signed.length > 0) return { ...inputs, Supply: signed, Demand: signed };

  const amounts = (name: InputName, side: ReadonlySet<string>, isOwn: (key: string) => boolean): NumberLine[] => {
    const headed = along(name, side)
      .filter((line) => !isEitherAmount(line))
      .flatMap((line) => (capacities.includes(line) ? partsFor(line, (key) => !receivers.has(key)) : line));
    const covered = new Set(headed.flatMap(placesIn));
    const vague = lines.filter(isEitherAmount).flatMap((line) => partsFor(line, isOwn));
    return [...headed, ...vague.filter((line) => !placesIn(line).some((key) => covered.has(key)))];
  };
  return { ...inputs, Supply: amounts("Supply", senders, isStart), Demand: amounts("Demand", receivers, isFinish) };
}

/** A list of the plants with just a column for each product, and no word on what it measures, holds their stocks. */
export function bareStocksAmong(
  lines: readonly NumberLine[],
  { senders, receivers }: StagedNetwork,
  products: readonly string[],
): NumberLine[] {
  const names = products.map(normalised);
  const isBare = ({ role, titles }: NumberLine): boolean =>
    !role && names.includes(normalised(titles[0])) && !titles.some((title) => listRole(title) ?? matrixRole(title));
  const isOfStarts = (line: NumberLine): boolean =>
    placesIn(line).every((key) => senders.has(key) && !receivers.has(key));
  return lines.filter((line) => isBare(line) && isOfStarts(line));
}

/** With products, a supply that is given for none of them limits their sum. */
export function splitByProduct(inputs: PlaceInputs, names: readonly string[]): PlaceInputs {
  const { Supply = [], Demand = [], Throughput = [] } = inputs;
  const stocks = Supply.filter((line) => isByProduct(line, names));
  const orders = Demand.filter((line) => isByProduct(line, names));
  // Several stocks of other things, such as materials, stay supplies, and the reading is refused for them.
  const subjects = new Set(Supply.map(({ titles }) => String(subjectOf(titles[0]))).filter(Boolean));
  if (stocks.length === 0 && subjects.size > 1) return { ...inputs, Demand: orders };
  const shared = Supply.filter(
    (line) => !stocks.includes(line) && (stocks.length === 0 || namesCapacity(line.heading)),
  );
  return { ...inputs, Supply: stocks, Demand: orders, Throughput: [...Throughput, ...shared] };
}

/**
 * The ways to give each place one number from these lines. `kindOf` keeps lines apart that do not compete, as those of
 * two products. A typed line beats a computed one, and one on a sheet of the routes beats one elsewhere.
 */
export function choicesAmong(
  lines: readonly NumberLine[],
  sheets: readonly string[],
  kindOf: (line: NumberLine) => string,
): NumberLine[][] {
  const rank = ({ isComputed, area }: NumberLine): number =>
    2 * Number(isComputed) + Number(!sheets.includes(area.sheet));
  const compete = (a: NumberLine, b: NumberLine): boolean => {
    const own = new Set(placesIn(a));
    return kindOf(a) === kindOf(b) && placesIn(b).some((key) => own.has(key));
  };
  const numbersOf = ({ places, values }: NumberLine): string =>
    String(places.keys.map((key, k) => `${key} ${values[k]}`).sort());
  const ordered = lines.toSorted((a, b) => rank(a) - rank(b));
  const startingWith = (first: readonly NumberLine[]): NumberLine[] =>
    ordered.reduce(
      (taken, line) => (taken.some((other) => compete(other, line)) ? taken : [...taken, line]),
      [...first],
    );
  const best = startingWith([]);
  const rivals = ordered.filter(
    (line) =>
      !best.includes(line) &&
      best.some((other) => compete(other, line) && rank(other) === rank(line) && numbersOf(other) !== numbersOf(line)),
  );
  return [best, ...rivals.slice(0, MAX_CHOICES - 1).map((line) => startingWith([line]))];
}

/** The signs such as <= that stand just before all of some amounts. */
export function signsBeforeLines(lines: readonly NumberLine[]): Area[] {
  const hasSigns = ({ places, column }: NumberLine): boolean =>
    places.rows.every((row) => parseRelation(places.grid.text(row, column - 1)));
  return lines.every(hasSigns)
    ? lines.map(({ places: { grid, rows }, column }) => grid.area(rows[0], column - 1, rows.length))
    : [];
}
