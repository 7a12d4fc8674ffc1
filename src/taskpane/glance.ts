import { sum } from "../model/numbers";
import { cellCount } from "../sheet/area";
import { readProblem } from "../sheet/read/problem";
import { inputAreas } from "../sheet/setup";
import { isPlanSheet } from "../sheet/write/record";
import type { Desk } from "./desk";
import type { Freshness } from "./freshness";

/** A larger problem is read only to be solved. */
const MOST_CELLS = 50_000;

/** Reads the problem in sight unasked, so that the pane can sum it up and knows its unit of time before any solve. */
export function keepGlancing(desk: Desk, freshness: Freshness): void {
  const edited = new Set<string | undefined>();
  let latest: { readonly key: string } | undefined;
  freshness.listen(({ area }) => edited.add(area?.sheet));

  // Whoever opened the workbook reads next, and so shares the requests.
  desk.afterOpen = (book, setup): void => {
    const { asked } = desk.state;
    const turn = { key: JSON.stringify([setup, asked.minimize]) };
    const isEdited = [...edited].some((sheet) => sheet === undefined || !isPlanSheet(book, sheet));
    edited.clear();
    if (turn.key === latest?.key && !isEdited) return;
    latest = turn;
    if (sum(inputAreas(setup).map(cellCount)) > MOST_CELLS) return desk.store.update({ glance: undefined });
    readProblem(book, setup, asked.minimize, asked).then(
      (reading) => latest === turn && desk.store.update({ glance: { home: setup.home, reading } }),
      // Nobody asked for this, so the next opening just tries again.
      () => (latest = undefined),
    );
  };
}
