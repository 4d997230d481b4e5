import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { MAIN } from "./command.js";

/** Starts `cordon app`, and gives its address and a way to stop it. */
export const serveWorkbench = (...args) => serveWorkbenchOf(MAIN, ...args);

export async function serveWorkbenchOf(main, ...args) {
  const server = spawn(process.execPath, [main, "app", ...args, "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [said] = await once(server.stdout, "data");
  return { url: /http:\S+/.exec(said)[0], stop: () => server.kill() };
}

export const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => [name, readFileSync(join(folder, name))]),
  );

/** Drops files on the page, as a user would, and waits until they are read. */
export async function drop(page, files) {
  await page.evaluate(
    async (encoded) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of encoded)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      await new Promise(requestAnimationFrame);
    },
    Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]),
  );
  await status(page, /^(?!.*Reading)/);
}

export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const status = (page, words) =>
  page.getByRole("status").filter({ hasText: words }).waitFor({ state: "attached", timeout: 100_000 });
export const upToDate = (page) => status(page, /^Up to date.\s*$/);
export const scored = (page) => page.locator('.score[aria-busy="false"]').waitFor();

export async function download(page, name) {
  const [saved] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await saved.path());
}

/** Runs a model under Report. `options` are by the names of their flags. */
export async function run(page, model, options = {}) {
  await button(page, "Report").click();
  const form = page.getByRole("region", { name: "Other models" });
  const unfold = () =>
    form.locator("details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
  await unfold();
  await page.getByLabel("Model", { exact: true }).selectOption(model);
  await unfold();
  for (const [name, text] of Object.entries(options)) await form.locator(`[name="${name}"]`).fill(text);
  await button(page, "Run").click();
}

export const finished = (page, model) =>
  page.locator(".report").getByText(`Cordon ${model}`, { exact: true }).waitFor({ timeout: 100_000 });

/** Opens the page, and gives a way to list its console errors and any request that left its own host. */
export async function openWorkbench(openPage, url, options) {
  const { page, faults, requests } = await openPage({ viewport: { width: 1366, height: 768 }, ...options });
  await page.goto(url);
  await page.locator(".outcomes").waitFor();
  const { origin } = new URL(url);
  return {
    page,
    noise: () => [
      ...faults,
      ...requests.filter((request) => !request.replace(/^blob:/, "").startsWith(origin)),
    ],
  };
}

/** The serious and critical findings of axe-core on what the page now shows. */
export async function seriousFindings(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
