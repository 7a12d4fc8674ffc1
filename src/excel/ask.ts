import { CellEditing } from "../sheet/workspace";
import { inExcel } from "./run";

/** With their types and formats, this many cells stay well within the 5 MB that Excel on the web allows. */
export const CELLS_PER_READ = 25_000;
/** A full read leaves room for small questions, each of which counts as so many cells. */
const [CELLS_PER_REQUEST, CELLS_PER_QUESTION] = [30_000, 50];

/** Queues its loads, and gives a function that takes the answer once they have arrived. */
type Question<Answer> = (context: Excel.RequestContext) => () => Answer;

interface Waiting {
  readonly question: Question<void>;
  readonly cells: number;
  readonly reject: (error: unknown) => void;
}

const waiting: Waiting[] = [];

/** Questions that are asked together share a request, since on the web each request is a round trip. */
export function ask<Answer>(question: Question<Answer>, cells = 0): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const answering: Question<void> = (context) => {
      const answer = question(context);
      return () => resolve(answer());
    };
    if (waiting.push({ question: answering, cells: cells + CELLS_PER_QUESTION, reject }) > 1) return;
    // Unlike a timer, a message is not held back while the pane is hidden.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      void sendInTurn(waiting.splice(0));
    };
    port2.postMessage(null);
  });
}

async function sendInTurn(questions: Waiting[]): Promise<void> {
  while (questions.length > 0) {
    let cells = 0;
    const excess = questions.findIndex((each, k) => (cells += each.cells) > CELLS_PER_REQUEST && k > 0);
    await send(questions.splice(0, excess < 0 ? questions.length : excess));
  }
}

async function send(questions: readonly Waiting[]): Promise<void> {
  try {
    await inExcel(async (context) => {
      const answers = questions.map(({ question }) => question(context));
      await context.sync();
      for (const answer of answers) answer();
    });
  } catch (error) {
    if (questions.length === 1 || error instanceof CellEditing) for (const { reject } of questions) reject(error);
    // One question fails the whole request, and only its asker knows what to do about that.
    else for (const question of questions) await send([question]);
  }
}
