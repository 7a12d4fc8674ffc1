import type { ToWorker } from "../runner/protocol";
import { serve } from "../runner/serve";

const handle = serve(
  (message) => postMessage(message),
  async () => {
    try {
      return await (await import(/* webpackChunkName: "highs" */ "highs")).default();
    } catch {
      throw new Error("the file highs.wasm could not be loaded; check the connection, or ask whoever hosts the add-in");
    }
  },
);
onmessage = ({ data }: MessageEvent<ToWorker>): void => handle(data);
