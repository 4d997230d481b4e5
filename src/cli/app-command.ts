import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { InputError } from "../core/errors.js";
import type { Given } from "../core/options.js";
import type { appOptions } from "./flags.js";
import { printParagraphs, printWarning } from "./terminal.js";
import { checkWritable, writeFiles } from "./write-files.js";

const WORKBENCH = new URL("../workbench/", import.meta.url);
const MARK = "<title>Cordon workbench</title>";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

export async function runApp({ port, out }: Given<typeof appOptions>): Promise<void> {
  const files = new Map(readdirSync(WORKBENCH).map((name) => [name, readFileSync(new URL(name, WORKBENCH))]));
  if (out) {
    if (port != null) printWarning("The workbench did not use --port, because --out serves nothing.");
    checkWritable(out);
    const index = join(out, "index.html");
    if (existsSync(index) && !readFileSync(index, "utf8").includes(MARK)) {
      throw new InputError(`${index} is another page, and would be overwritten. Name a new or empty folder.`);
    }
    writeFiles(out, Object.fromEntries(files));
    printParagraphs([`Wrote the workbench to ${out}. Any static web host can serve it.`]);
    return;
  }
  const server = createServer((request, response) => {
    const name = (request.url ?? "/").split("?")[0].slice(1) || "index.html";
    const content = files.get(name);
    response.writeHead(content ? 200 : 404, {
      "content-type": (content && TYPES[extname(name)]) ?? "text/plain",
      "cache-control": "no-cache",
    });
    response.end(content ?? "Not found\n");
  });
  try {
    await once(server.listen(port ?? 0, "127.0.0.1"), "listening");
  } catch (error) {
    throw new InputError(
      `Cannot serve on port ${port} (${(error as NodeJS.ErrnoException).code}). Choose another with --port, or leave it out.`,
    );
  }
  printParagraphs([
    `The workbench is at http://127.0.0.1:${(server.address() as AddressInfo).port}/. Ctrl-C stops it.`,
  ]);
}
