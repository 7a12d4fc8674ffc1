import { showNumber } from "../../../model/format";
import { atMost, clean, sum } from "../../../model/numbers";
import type { Problem } from "../../../model/problem";
import { isBlank, textOf, type Cell } from "../../cell";
import { LIST_HEADINGS } from "../blocks/dispatch-columns";
import { productHeading } from "../blocks/leg-columns";

/**
 * What a row of the dispatch list carries of each product. A quantity of 0 drops them all. There are none if the list
 * has no column for any of them. `refuse` is told the heading of a cell that cannot be used, and what it needs.
 */
export function productLoadsIn(
  headings: readonly Cell[],
  row: readonly Cell[],
  quantity: number,
  { products = [] }: Problem,
  refuse: (heading: string, wanted: string) => void,
): number[] | undefined {
  const titles = headings.map(textOf);
  const columns = products.map(({ name }) => titles.indexOf(productHeading(name)));
  if (columns.every((j) => j < 0)) return undefined;
  const loads = columns.map((j) => {
    const cell = row[j] as Cell | undefined;
    if (quantity === 0 || isBlank(cell)) return 0;
    if (typeof cell === "number" && cell >= 0) return cell;
    refuse(titles[j], "a number of 0 or more");
    return NaN;
  });
  const total = clean(sum(loads));
  if (!Number.isNaN(total) && !(atMost(total, quantity) && atMost(quantity, total)))
    refuse(LIST_HEADINGS.quantity, `the sum of the row's products, which is ${showNumber(total)}`);
  return loads;
}
