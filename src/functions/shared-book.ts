import { openBook } from "../excel/book";
import { fullAddressOf, type Area } from "../sheet/area";
import type { Book } from "../sheet/book";
import { CellEditing } from "../sheet/workspace";

/** In milliseconds. */
const EDITING_PAUSE = 400;

let opening: Promise<Book> | undefined;

/** Calls that Excel makes together see the same cells, so they share their requests. */
export function sharedBook(): Promise<Book> {
  if (opening) return opening;
  queueMicrotask(() => (opening = undefined));
  // Asking about merged cells would empty an older Excel's undo history at each recalculation.
  opening = openBook(undefined, true).then(({ book }) => ({
    ...book,
    read: memoized((area) => book.read(area)),
    mergedIn: memoized((area) => book.mergedIn(area)),
    formatAt: memoized((area) => book.formatAt(area)),
  }));
  return opening;
}

/** The analyst may be typing in the next cell already. An error would stay in the function's cell, so this waits. */
export async function afterEditing<Answer>(read: () => Promise<Answer>, signal: AbortSignal): Promise<Answer> {
  for (;;) {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof CellEditing) || signal.aborted) throw error;
      await new Promise((resume) => setTimeout(resume, EDITING_PAUSE));
    }
  }
}

function memoized<Answer>(ask: (area: Area) => Promise<Answer>): (area: Area) => Promise<Answer> {
  const answers = new Map<string, Promise<Answer>>();
  return (area) => {
    const answer = answers.get(fullAddressOf(area)) ?? ask(area);
    answers.set(fullAddressOf(area), answer);
    return answer;
  };
}
