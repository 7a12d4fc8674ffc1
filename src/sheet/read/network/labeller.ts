// Finds, among the lines around an area, those that name its places and its products.

import { addressOf, fullAddressOf, joinedAreas, overlap, partOf, type Area } from "../../area";
import { textOf } from "../../cell";
import { namesProduct } from "../../vocabulary/roles";
import { partsOf, type InputBlock } from "../cells/block";
import type { ReadContext } from "../cells/context";
import { oriented, type Direction } from "../cells/direction";
import { bestLabels, positionsIn } from "../cells/label-lines";
import { filledDown } from "../text/grouped-names";
import { cellsIn } from "../values/headings";
import { captionsAround, linesAround, type NearbyLine } from "./label-search";
import { lengthOf, type LabelledArea, type LineLabels } from "./labelled-area";
import { PlaceNames } from "./place-names";
import type { ProductMatcher } from "./product-matcher";

/** What stands along an area's rows, or along its columns. */
export interface Margin {
  readonly direction: Direction;
  /** The lines that may name places, nearest first. */
  readonly lines: readonly NearbyLine[];
  readonly product?: LineLabels;
}

export class Labeller {
  readonly places = new PlaceNames();

  constructor(
    readonly context: ReadContext,
    readonly products: ProductMatcher | undefined,
  ) {}

  /** Those of the rows, and then of the columns. The places of a table that lays out routes are not known yet. */
  marginsOf(block: InputBlock, hasNewPlaces = false): Promise<[Margin, Margin]> {
    return Promise.all([this.marginOf(block, "rows", hasNewPlaces), this.marginOf(block, "columns", hasNewPlaces)]);
  }

  /** The labels of a table that lays out routes. They are the places from then on. */
  newPlaces({ direction, lines, product }: Margin): LineLabels | undefined {
    const isCaption = ({ texts }: NearbyLine): boolean => texts.length > 1 && !product && new Set(texts).size === 1;
    const own = lines.filter((line) => !isCaption(line));
    const labelled = own[0]?.texts.flatMap((text, k) => (text === "" ? [] : [k])) ?? [];
    const line = product ? (own.find(({ isWords }) => isWords) ?? own.at(0)) : bestLabels(own, labelled);
    return (
      line && {
        direction,
        area: line.area,
        texts: line.texts,
        numbers: line.texts.map((text) => this.places.add(text)),
      }
    );
  }

  /** The nearest line that lists known places, each once. Failing that, the nearest that has any, for its faults. */
  knownPlaces({ direction, lines, product }: Margin): LineLabels | undefined {
    const candidates = lines.map(({ area, texts, isWords }) => ({
      direction,
      area,
      texts,
      isWords,
      numbers: this.numbersOf(texts),
    }));
    const known = ({ numbers }: LineLabels): string[] =>
      numbers.flatMap((place, k) => (place < 0 ? [] : [`${place} ${product?.numbers[k]}`]));
    const share = (labels: LineLabels): number => known(labels).length / labels.texts.filter(Boolean).length;
    const isDistinct = (labels: LineLabels): boolean => new Set(known(labels)).size === known(labels).length;
    const words = candidates.filter(({ isWords }) => isWords);
    // Numbers may be data that happens to look like the places, so the line that opens the list comes first.
    const numbers = candidates.filter(({ isWords }) => !isWords).toReversed();
    const fitting = words.filter((labels) => share(labels) >= 0.5 && isDistinct(labels));
    this.noteRivalLabels(fitting);
    return (
      fitting.at(0) ??
      numbers.find((labels) => share(labels) === 1 && isDistinct(labels)) ??
      words.find((labels) => share(labels) > 0) ??
      numbers.slice(0, 1).find((labels) => share(labels) > 0.5)
    );
  }

  /** The labels in a margin, or else the one product that a caption or the sheet's name gives the whole area. */
  async productOf({ block, from, to }: LabelledArea, margins: readonly Margin[]): Promise<LineLabels | undefined> {
    const { products, context, places } = this;
    const inMargins = margins.flatMap(({ product }) => product ?? []).sort((a, b) => b.texts.length - a.texts.length);
    if (inMargins.length > 0 || !products || !block.area) return inMargins.at(0);
    const areaAlong = (direction: Direction): Area | undefined =>
      [from, to].find((labels) => labels?.direction === direction)?.area;
    for (const texts of await captionsAround(context, block.area, areaAlong("rows"), areaAlong("columns"))) {
      const captions = texts.filter((text) => places.find(text) < 0);
      if (captions.some((text) => /\ball products\b/i.test(text))) break;
      const named = new Set(captions.map((text) => products.find(text)).filter((product) => product >= 0));
      if (named.size === 1) return this.oneProduct(block, [...named][0]);
    }
    return undefined;
  }

  oneProduct(block: InputBlock, product: number): LineLabels {
    const numbers = Array<number>(lengthOf(block, "columns")).fill(product);
    return { direction: "columns", numbers, texts: numbers.map(() => this.products?.names[product] ?? "") };
  }

  /** A list may name two places on each row, such as a shop and its hub. */
  private noteRivalLabels([near, far]: readonly (LineLabels | undefined)[]): void {
    if (!near?.area || !far?.area || !joinedAreas(far.area, near.area) || near.numbers.join() === far.numbers.join())
      return;
    this.context.findings.notes.add(
      `Numbers are matched to the places in ${fullAddressOf(near.area)}, and not to those in ${addressOf(far.area)}. If they are for those, put them next to each other.`,
    );
  }

  /** One block may say "Store 1" where another says 1. */
  private numbersOf(texts: readonly string[]): number[] {
    const numbers = texts.map((text) => this.places.find(text));
    const mayBeNumbered = numbers.every((place) => place < 0) && texts.length === this.places.names.length;
    return mayBeNumbered ? positionsIn({ texts: this.places.names, isWords: true }, texts) : numbers;
  }

  private async marginOf({ area }: InputBlock, direction: Direction, hasNewPlaces: boolean): Promise<Margin> {
    const around = area ? await linesAround(this.context, area, direction) : [];
    // The lines that hold just the products' names come first, since "Plant A" is about product A too, by its words.
    const isExact = ({ texts }: NearbyLine): boolean =>
      texts.every((text) => text === "" || !!this.products?.names.includes(text));
    const hasRepeats = ({ texts }: NearbyLine): boolean => new Set(filledDown(texts)).size < texts.length;
    const others = around.filter((line) => !hasNewPlaces || hasRepeats(line));
    for (const line of hasNewPlaces && around.length < 2 ? [] : new Set([...around.filter(isExact), ...others])) {
      const product = await this.productsIn(line, direction);
      if (!product) continue;
      // Beside products, a place may be named on the first of its rows only.
      const lines = around
        .filter((other) => other !== line)
        .map((other) => ({ ...other, texts: filledDown(other.texts) }));
      return { direction, lines, product };
    }
    return { direction, lines: around };
  }

  private async productsIn(line: NearbyLine, direction: Direction): Promise<LineLabels | undefined> {
    const { products, places } = this;
    const given = line.texts.filter(Boolean);
    if (!products || (line.isApart && line.texts.length === 1)) return undefined;
    const count = (isIt: (text: string) => boolean): number => given.filter(isIt).length;
    if (2 * count((text) => products.find(text) >= 0) < given.length) return undefined;
    // "Plant A" and "Plant B" are no products A and B, and nor need a column of ones and twos be products 1 and 2.
    const arePlaces = given.every((text) => places.find(text) >= 0);
    if (arePlaces && !given.every((text) => products.names.includes(text))) return undefined;
    const mayBeOther = !line.isWords || arePlaces;
    if (mayBeOther && !(await this.isHeadedAsProducts(line.area, direction))) return undefined;
    const texts = filledDown(line.texts);
    return { direction, area: line.area, texts, numbers: texts.map((text) => products.find(text)) };
  }

  private async isHeadedAsProducts(line: Area, direction: Direction): Promise<boolean> {
    const { context } = this;
    const named = context.blocks.Products ? partsOf(context.blocks.Products) : [];
    if (named.some(({ area }) => area && overlap(area, line))) return true;
    const heading = await cellsIn(context, oriented(partOf(oriented(line, direction), -1, 0), direction));
    return namesProduct(textOf(heading.at(0)?.at(0)));
  }
}
