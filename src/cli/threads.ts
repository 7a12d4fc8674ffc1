import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { StartThread } from "../solver/run/protocol";

export const startNodeWorker: StartThread = (receive) => {
  const worker = new Worker(join(__dirname, "worker.js"));
  worker.on("message", receive);
  worker.on("error", (error) => receive({ failure: error.message, isInputError: false }));
  return { post: (message) => worker.postMessage(message), end: () => void worker.terminate() };
};
