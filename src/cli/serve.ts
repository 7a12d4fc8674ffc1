import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo } from "node:net";
import { homedir } from "node:os";
import { extname, join } from "node:path";
import { InputError } from "../model/inputs";
import { messageOf } from "../model/words";
import { numberFlag, type Flags } from "./arguments";
import { ADDIN_FOLDER, manifestFor } from "./site";

const TYPES: Readonly<Record<string, string | undefined>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".png": "image/png",
  ".wasm": "application/wasm",
  ".xml": "application/xml",
};

/** Serves the add-in to this computer only. It uses Microsoft's development certificate, and never installs one. */
export async function serveCommand(flags: Flags): Promise<void> {
  const wanted =
    numberFlag("port", flags.port, "a whole number up to 65535", (port) => Number.isInteger(port) && port < 65536) ??
    3000;
  const [key, cert] = ["localhost.key", "localhost.crt"].map((name) =>
    join(homedir(), ".office-addin-dev-certs", name),
  );
  const isSecure = !flags.http && existsSync(key) && existsSync(cert);
  let address = "";
  const answer: RequestListener = (request, response) => {
    const path = request.url?.split("?")[0].slice(1) || "index.html";
    // Only what the folder lists is served, so no path can lead out of it.
    const files = readdirSync(ADDIN_FOLDER, { recursive: true, encoding: "utf8" }).map((file) =>
      file.replaceAll("\\", "/"),
    );
    const type = files.includes(path) ? TYPES[extname(path)] : undefined;
    if (!type) return void response.writeHead(404).end("Not found");
    const body = path === "manifest.xml" ? manifestFor(address) : readFileSync(join(ADDIN_FOLDER, path));
    response.writeHead(200, { "Content-Type": type, "Content-Length": Buffer.byteLength(body) }).end(body);
  };
  const server = isSecure
    ? createSecureServer({ key: readFileSync(key), cert: readFileSync(cert) }, answer)
    : createServer(answer);
  try {
    await once(server.listen(wanted, "127.0.0.1"), "listening");
  } catch (error) {
    throw new InputError(`Port ${wanted} cannot be used (${messageOf(error)}). Choose another with --port.`);
  }
  address = `${isSecure ? "https" : "http"}://localhost:${(server.address() as AddressInfo).port}`;
  const certificate =
    "To use it in Excel, which needs HTTPS, run `npx office-addin-dev-certs install` once and then `tmin serve`.\n";
  console.log(`The preview is at ${address}/

${isSecure ? "" : certificate}To sideload the add-in, save ${address}/manifest.xml, then:
  Web      Home > Add-ins > More Settings > Upload My Add-in
  Windows  npx office-addin-debugging start manifest.xml desktop --no-debug
  Mac      copy it to ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef

Press Ctrl+C to stop.`);
}
