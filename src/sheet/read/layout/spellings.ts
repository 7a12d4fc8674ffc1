import { fullAddressOf } from "../../area";
import { isBlank, keyOf, textOf } from "../../cell";
import { placeOf, type Findings, type InputBlock } from "../cells/block";
import { extendedPairs, similarPairs } from "../text/similar-names";

/** One end of a list of routes whose places are listed nowhere else. */
interface UnlistedEnd {
  readonly column: InputBlock;
  readonly otherEnd: InputBlock;
  /** Its supplies or demands, where they are a column of the list. */
  readonly amounts?: InputBlock;
  readonly labels: readonly string[];
  /** For each row, the place that it names, or -1. */
  readonly places: readonly number[];
}

/**
 * Where the routes alone name the places, a mistyped name would become a place with an amount of its own. Similar
 * names are a fault, unless their amounts differ or both have a route to the same place.
 */
export function checkSpellings(findings: Findings, { column, otherEnd, amounts, labels, places }: UnlistedEnd): void {
  const rowsOf = labels.map((): number[] => []);
  places.forEach((place, row) => rowsOf[place]?.push(row));
  const partnerIn = (row: number): string => keyOf(textOf(otherEnd.cells[row]));
  const amountOf = (rows: readonly number[]): string =>
    textOf(rows.map((row) => amounts?.cells[row]).find((cell) => !isBlank(cell)));
  for (const { first, second, difference } of [...similarPairs(labels), ...extendedPairs(labels)]) {
    const [rare, usual] = [second, first].sort((a, b) => rowsOf[a].length - rowsOf[b].length);
    const partners = new Set(rowsOf[usual].map(partnerIn));
    const sharesPartner = rowsOf[rare].some((row) => partners.has(partnerIn(row)));
    const givenAmounts = new Set([rare, usual].map((place) => amountOf(rowsOf[place])).filter(Boolean));
    const isStray = rowsOf[rare].length === 1 && rowsOf[usual].length > 1;
    const areDistinct = difference !== "form" && sharesPartner;
    if (areDistinct && !isStray) continue;
    // "Leeds" and "Leeds North" are often two places, so they get a note at most.
    if (difference === "words" && (sharesPartner || givenAmounts.size > 1)) continue;
    if (difference === "words" || areDistinct || givenAmounts.size > 1) {
      findings.notes.add(similarNamesNote(labels[usual], labels[rare]));
      continue;
    }
    const usualCell = placeOf(column, rowsOf[usual][0]);
    findings.fault(
      column.name,
      placeOf(column, rowsOf[rare][0]),
      `says "${labels[rare]}", which is nearly "${labels[usual]}"${usualCell ? ` in ${fullAddressOf(usualCell)}` : ""}. ` +
        "If they are one place, spell them alike. If they are two, add a word or a number to one name.",
    );
  }
}

/** Places that each have their own row or column are two, but the same name twice is worth a word. */
export function noteRepeatedNames(findings: Findings, labels: readonly string[]): void {
  for (const { first, second, difference } of similarPairs(labels))
    if (difference === "form" && labels[first] !== labels[second])
      findings.notes.add(similarNamesNote(labels[first], labels[second]));
}

export function similarNamesNote(one: string, other: string): string {
  return `"${one}" and "${other}" are taken as two places. If they are one, list it under one name.`;
}
