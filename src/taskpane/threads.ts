import type { FromWorker, StartThread } from "../runner/protocol";

export const startWebWorker: StartThread = (receive) => {
  const worker = new Worker(/* webpackChunkName: "solver" */ new URL("./worker.ts", import.meta.url));
  worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => receive(data);
  worker.onerror = (event): void => {
    event.preventDefault();
    receive({ failure: event.message || "its files could not be loaded", isInputError: false });
  };
  return { post: (message) => worker.postMessage(message), end: () => worker.terminate() };
};
