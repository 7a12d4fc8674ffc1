import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { StartThread } from "../runner/protocol";

/** A worker takes longer to start than a small problem takes to read, so the first one is started at once. */
export function nodeWorkers(): StartThread {
  const start = (): Worker => new Worker(join(__dirname, "worker.js"));
  const spares = [start()];
  // If it fails before it is needed, it is dropped, and the next one reports the cause.
  spares[0].once("error", () => spares.pop()).unref();
  return (receive) => {
    const worker = spares.pop() ?? start();
    worker.on("message", receive);
    worker.on("error", (error) => receive({ failure: error.message, isInputError: false }));
    return { post: (message) => worker.postMessage(message), end: () => void worker.terminate() };
  };
}
