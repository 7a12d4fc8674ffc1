import { listed } from "../../../model/format";
import { INPUT_NAMES, INPUTS } from "../../../model/inputs/declarations";
import type { DisplayUnits } from "../../../model/units";
import { partOf } from "../../area";
import { textOf } from "../../cell";
import { currencyInFormat, currencyInHeading, quantityUnitIn, unitInFormat } from "../../display-units";
import { partsOf, placeOf, type InputBlock } from "../cells/block";
import type { ReadContext } from "../cells/context";
import { cellsIn, headingsOf } from "./headings";

/** What the cells of one input, and those around them, say about its unit. */
interface UnitClues {
  readonly format: string;
  /** Its first entry, where that is typed as text: "12 t". */
  readonly typed: string;
  readonly headings: readonly string[];
}

/** A number format counts before a heading. Inputs that disagree give no unit, since none is converted. */
export async function displayUnitsOf(context: ReadContext): Promise<{ units?: DisplayUnits }> {
  const { blocks, lead } = context;
  const cluesOf = (inputs: readonly (InputBlock | undefined)[]): Promise<UnitClues[]> =>
    Promise.all(inputs.flatMap((block) => (block ? partsOf(block) : [])).map((part) => cluesAbout(context, part)));
  const [amounts, costs, titles] = await Promise.all([
    cluesOf([blocks.Demand, blocks.Supply]),
    cluesOf(INPUT_NAMES.filter((name) => INPUTS[name].dimension.startsWith("money")).map((name) => blocks[name])),
    blocks[lead] ? textsOver(context, blocks[lead]) : [],
  ]);
  const quantities = amounts.flatMap(({ format, typed, headings }) => {
    const texts = [typed.replace(/^[\d\s.,]+/, ", "), ...headings.slice(0, 2)];
    return unitInFormat(format) ?? texts.map(quantityUnitIn).find(Boolean) ?? [];
  });
  const inTitles = titles.flatMap((title) => /\bin \p{L}+/u.exec(title) ?? []).map(quantityUnitIn);
  const currencies = [...costs, ...(await fleetClues(context))].flatMap(
    ({ format, typed, headings }) =>
      currencyInFormat(format) ?? currencyInFormat(typed) ?? headings.map(currencyInHeading).find(Boolean) ?? [],
  );
  const quantity = new Set(quantities).size > 1 ? undefined : (quantities.at(0) ?? inTitles.find(Boolean));
  // A code in one heading may stand beside its symbol in another.
  const symbols = currencies.filter(({ symbol }) => /\p{Sc}/u.test(symbol));
  const candidates = symbols.length > 0 ? symbols : currencies;
  const currency = new Set(candidates.map(({ symbol }) => symbol)).size > 1 ? undefined : candidates.at(0);
  const note = (found: readonly string[]): void => {
    const units = [...new Set(found)];
    if (units.length > 1 && Object.values(blocks).some((block) => block?.parts))
      context.findings.notes.add(
        `The headings speak of ${listed(units)}, and nothing is converted. Use one unit for all.`,
      );
  };
  note(quantities);
  note(candidates.map(({ symbol }) => symbol));
  return quantity || currency ? { units: { quantity, currency } } : {};
}

async function cluesAbout(context: ReadContext, block: InputBlock): Promise<UnitClues> {
  const { area, cells } = block;
  const sample = cells.findIndex((cell) => typeof cell === "number");
  const place = sample < 0 ? undefined : placeOf(block, sample);
  const isTable = !!area && area.rows > 1 && area.columns > 1;
  const [format, headings] = await Promise.all([
    place ? context.cache.book.formatAt(place) : "General",
    isTable ? textsOver(context, block) : area ? headingsOf(context, area) : [],
  ]);
  return { format, headings, typed: typeof cells[0] === "string" ? textOf(cells[0]) : "" };
}

/** The corner and the captions of a table, nearest first. */
async function textsOver(context: ReadContext, { area }: InputBlock): Promise<string[]> {
  const rows = area ? await cellsIn(context, partOf(area, -4, -2, 4, 4)) : [];
  return rows.toReversed().flatMap((row) => row.filter((cell) => typeof cell === "string"));
}

/** The list of vehicles has its costs in any of its columns. */
async function fleetClues(context: ReadContext): Promise<UnitClues[]> {
  const area = context.blocks.Fleet?.area;
  if (!area) return [];
  const top = await cellsIn(context, partOf(area, -1, 0, 2, area.columns));
  return Promise.all(
    top[0].map(async (_, j) => ({
      format: await context.cache.book.formatAt(partOf(area, area.rows - 1, j)),
      typed: "",
      headings: top.map((row) => textOf(row[j])),
    })),
  );
}
