import type { InputValues } from "../../../model/inputs/build";
import { INPUTS } from "../../../model/inputs/declarations";
import type { DimensionTraits } from "../../../model/inputs/dimensions";
import { parseRelation } from "../../../model/inputs/entries";
import { isBlank, textOf } from "../../cell";
import { Findings, partAt, partsOf, placeOf } from "../cells/block";
import type { ReadContext } from "../cells/context";
import type { InputLayout, PositionedInput } from "../layout/layout";
import { convertDistances } from "./distances";
import { openDummies } from "./dummies";
import { readFleet } from "./fleet";
import { readLocations } from "./locations";
import { readNumbers } from "./numbers";
import { speedOf } from "./speed";

/** Every input's entries in the problem's order, with the times in one unit. */
export async function readValues(
  context: ReadContext,
  inputs: readonly PositionedInput[],
  layout: InputLayout,
): Promise<InputValues & { readonly isClock: boolean; readonly timeUnit: string }> {
  const { locationLines, distanceUnits, findings } = context;
  for (const input of inputs) if (INPUTS[input.name].required) refuseMergedAmounts(context, input);
  const holding = (...kinds: DimensionTraits["holds"][]): PositionedInput[] =>
    inputs.filter(({ name }) => kinds.includes(INPUTS[name].holds));
  const { parsed, distances, ...times } = readNumbers(holding("time", "amount"), context);
  const numbersOf = (product?: number): InputValues["numbers"] =>
    Object.fromEntries(parsed.filter((input) => input.product === product).map((input) => [input.name, input.numbers]));
  const numbers = { ...numbersOf(), ...layout.network?.locations };
  const relations = Object.fromEntries(holding("rule").map((input) => [input.name, readRelations(input, findings)]));
  for (const input of parsed) if (input.isLead) openDummies(input, input.numbers, layout, findings);
  for (const input of inputs) {
    const line = locationLines.find(({ name }) => name === input.name);
    if (line) numbers[input.name] = readLocations(line, input.positions, findings);
  }
  if (numbers.Speed) {
    const speed = await speedOf(context, numbers.Speed[0]);
    numbers.Speed[0] = speed.inKmh;
    const likeSpeed = speed.unit === "mph" ? "mi" : "km";
    for (const input of distances)
      convertDistances(input, distanceUnits[input.name] || likeSpeed, speed.inKmh, findings);
  }
  const setting = { sources: layout.sources, timeUnit: times.timeUnit, roadSpeed: numbers.Speed?.[0] };
  const fleet = context.blocks.Fleet && (await readFleet(context, context.blocks.Fleet, setting));
  return {
    ...times,
    numbers,
    byProduct: layout.network?.texts.Products?.map((_, product) => numbersOf(product)),
    fleet,
    roadSpeed: distances.length > 0 ? setting.roadSpeed : undefined,
    texts: { ...relations, ...layout.network?.texts, Sources: layout.sources, Destinations: layout.destinations },
  };
}

/** An amount that is merged over several places could be each one's own, or what they have between them. */
function refuseMergedAmounts({ cache, findings }: ReadContext, { name, block, positions }: PositionedInput): void {
  const repeats = new Map(partsOf(block).map((part) => [part, part.area && cache.repeatsIn(part.area)]));
  const seen = new Set<number>();
  for (const position of Array.from(positions).filter((each) => each >= 0)) {
    const { part, start } = partAt(block, position);
    // A constant stands for every place.
    if (!part.area) continue;
    const first = start + (repeats.get(part)?.get(position - start) ?? position - start);
    if (seen.has(first) && !isBlank(block.cells[first]))
      findings.fault(
        name,
        placeOf(block, first),
        `is merged over several ${INPUTS[name].per}s. Unmerge it, and give each its own amount.`,
      );
    seen.add(first);
  }
}

function readRelations({ name, block, positions }: PositionedInput, findings: Findings): string[] {
  return Array.from(positions, (position) => {
    const text = textOf(block.cells[position]);
    if (text !== "" && !parseRelation(text))
      findings.fault(name, placeOf(block, position), `is "${text}". Enter <=, >= or '=.`);
    return text;
  });
}
