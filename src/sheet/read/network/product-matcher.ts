import { overlap, partOf } from "../../area";
import { isError, keyOf, textOf } from "../../cell";
import { isInputRole, listRole, matrixRole } from "../../vocabulary/roles";
import { partsOf, placeOf, type InputBlock } from "../cells/block";
import type { ReadContext } from "../cells/context";

/** A single letter counts only as it is written, so that the "a" in a heading is not product A. */
function wordsOf(text: string): string {
  const words = text.normalize().match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  return ` ${words.map((word) => (word.length > 1 ? word.toLowerCase() : word)).join(" ")} `;
}

/** The products that `Products` names, and which of them a label is about. */
export class ProductMatcher {
  readonly names: readonly string[];
  /** The cell of `Products` that first names each. */
  readonly positions: readonly number[];
  private readonly words: readonly string[];
  private readonly found = new Map<string, number>();

  constructor(context: ReadContext, block: InputBlock) {
    const first = new Map<string, number>();
    block.cells.forEach((cell, position) => {
      const key = keyOf(textOf(cell));
      if (isError(cell))
        context.findings.fault(block.name, placeOf(block, position), `is ${cell.error}. Enter a name.`);
      else if (key !== "" && !first.has(key)) first.set(key, position);
    });
    this.positions = [...first.values()];
    const texts = this.positions.map((position) => textOf(block.cells[position]));
    const areHeadings = texts.length === block.cells.length && standsBeforeInput(context, block);
    this.names = areHeadings ? withoutInputWords(texts) : texts;
    this.words = this.names.map(wordsOf);
    this.names.forEach((name, product) => this.found.set(name, product));
  }

  /** The product whose name a label is, or has as whole words. It is -1 for none, and for several. */
  find(label: string): number {
    const product = this.found.get(label) ?? this.search(label);
    this.found.set(label, product);
    return product;
  }

  private search(label: string): number {
    const same = this.names.findIndex((name) => keyOf(name) === keyOf(label));
    const afterColon = this.names.findIndex((name) => label.endsWith(`: ${name}`));
    if (same >= 0 || afterColon >= 0) return same >= 0 ? same : afterColon;
    const own = wordsOf(label);
    const within = this.words.filter((words) => words.trim() !== "" && own.includes(words));
    // "Skimmed milk stock" is about skimmed milk, although it has "milk" in it too.
    const longest = within.filter((words) => within.every((other) => words.includes(other)));
    return longest.length === 1 ? this.words.indexOf(longest[0]) : -1;
  }
}

function standsBeforeInput({ inputAreas }: ReadContext, block: InputBlock): boolean {
  return partsOf(block).every(({ area }) => {
    const withNext = area && partOf(area, 0, 0, area.rows + 1, area.columns + 1);
    return withNext && inputAreas.some((input) => overlap(input, withNext));
  });
}

/** "Ambient stock" and "Chilled stock" name the products Ambient and Chilled. */
function withoutInputWords(headings: readonly string[]): readonly string[] {
  const words = headings.map((heading) => heading.split(/\s+/));
  const sharedLength = (lists: readonly string[][]): number =>
    lists[0].findIndex((word, k) => lists.some((other) => other[k]?.toLowerCase() !== word.toLowerCase()));
  if (words.length < 2) return headings;
  const before = sharedLength(words);
  const after = sharedLength(words.map((each) => each.toReversed()));
  if (before < 0 || after < 0) return headings;
  const shared = [...words[0].slice(0, before), ...words[0].slice(words[0].length - after)].join(" ");
  const names = words.map((each) =>
    each
      .slice(before, each.length - after)
      .join(" ")
      .replace(/^\((.*)\)$|[,:]$/, "$1"),
  );
  const namesInput = isInputRole(listRole(shared)) || isInputRole(matrixRole(shared));
  return namesInput && names.every(Boolean) ? names : headings;
}
