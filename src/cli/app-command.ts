import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { InputError } from "../core/errors.js";
import type { Given } from "../core/options.js";
import { PROJECT_FILE } from "../project/project.js";
import type { appOptions } from "./flags.js";
import { isFile, readFolder, readInput } from "./load-region.js";
import { printParagraphs, printWarning } from "./terminal.js";
import { checkWritable, writeFiles } from "./write-files.js";

const readBundled = (name: string) => readFileSync(new URL(`../bundle/${name}`, import.meta.url));
/** A browser keeps work by address, so the same port finds it again. */
const USUAL_PORT = 7351;
const MARK = "<title>Cordon workbench</title>";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

export async function runApp(
  project: string | undefined,
  { port, out }: Given<typeof appOptions>,
): Promise<void> {
  const names: string[] = JSON.parse(String(readBundled("workbench.json")));
  const files = new Map(names.map((name) => [name, readBundled(name)]));
  if (project) files.set(PROJECT_FILE, Buffer.from(await packed(project)));
  const query = project ? `?open=${PROJECT_FILE}` : "";
  if (out) {
    if (port != null) printWarning("The workbench did not use --port, because --out serves nothing.");
    checkWritable(out);
    const index = join(out, "index.html");
    if (existsSync(index) && !readFileSync(index, "utf8").includes(MARK)) {
      throw new InputError(`${index} is another page, and would be overwritten. Name a new or empty folder.`);
    }
    writeFiles(out, Object.fromEntries(files));
    printParagraphs([
      `Wrote the workbench to ${out}. Any static web host can serve it.${project ? ` It holds the data of ${project}, which index.html${query} opens.` : ""}`,
    ]);
    return;
  }
  const server = createServer((request, response) => {
    const name = (request.url ?? "/").split("?")[0].slice(1) || "index.html";
    // Another site could point its own name at this address, and so read the project.
    const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? "");
    const content = isLocal ? files.get(name) : undefined;
    response.writeHead(content ? 200 : 404, {
      "content-type": (content && TYPES[extname(name)]) ?? "text/plain",
      "cache-control": "no-cache",
    });
    response.end(content ?? "Not found\n");
  });
  try {
    const listen = (on: number) => once(server.listen(on, "127.0.0.1"), "listening");
    await (port == null ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port));
  } catch (error) {
    throw new InputError(
      `Cannot serve on port ${port} (${(error as NodeJS.ErrnoException).code}). Choose another with --port, or leave it out.`,
    );
  }
  printParagraphs([
    `The workbench is at http://127.0.0.1:${(server.address() as AddressInfo).port}/${query} until you press Ctrl-C.`,
  ]);
}

/** A project as it is, or a region's folder as one. */
async function packed(path: string): Promise<Uint8Array> {
  const files = readFolder(path);
  return isFile(path) ? readInput(path) : (await import("../project/project-file.js")).zipped(files);
}
