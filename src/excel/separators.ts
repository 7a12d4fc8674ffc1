// Excel can take a name's formula, and a list of areas, with the separators of the analyst's language.

import { formulaOf, type Target } from "../sheet/target";
import { codeOf } from "./requests";

/** What Excel wants between areas, once that is known. */
let knownAreaSeparator: string | undefined;

/**
 * A name's formula that means the same in every language. Numbers have no decimal mark, and a list has semicolons,
 * which part an array's rows in some languages and its columns in the others. Several areas need
 * `learnAreaSeparator` first.
 */
export function portableFormulaOf(target: Target): string {
  return `=${formulaOf(target, { listSeparator: ";", areaSeparator: areaSeparator(), numberText: withoutDecimalMark })}`;
}

/** 0.25 is written as 25E-2, and Excel shows it as an ordinary number again. */
function withoutDecimalMark(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, decimals = ""] = mantissa.split(".");
  return `${whole}${decimals}E${Number(exponent) - decimals.length}`;
}

export function areaSeparator(): string {
  return knownAreaSeparator ?? ",";
}

/** Excel does not tell its separator, so a comma is tried, in a request that changes nothing. */
export async function learnAreaSeparator(): Promise<void> {
  knownAreaSeparator ??= await Excel.run(async (context) => {
    context.workbook.worksheets.getActiveWorksheet().getRanges("A1,B2").load("address");
    await context.sync();
    return ",";
  }).catch((error: unknown) => (codeOf(error) === "InvalidArgument" ? ";" : undefined));
}
