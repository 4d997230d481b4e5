import { chromium } from "playwright-core";
import { executablePath } from "../../test/support/chromium.js";
import { button, drop, filesIn, scored, serveWorkbench, upToDate } from "../../test/support/workbench.js";
import { region, Skipped } from "../measure.js";

/** Milliseconds from an input until `selector` matches again, with the figures drawn. */
function timeInput(input, [value, selector]) {
  return new Promise((resolve) => {
    const began = performance.now();
    const watcher = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      watcher.disconnect();
      resolve(performance.now() - began);
    });
    watcher.observe(document.body, { subtree: true, attributeFilter: ["aria-busy", "class"] });
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

/** Each slider moves two stops up, and then four down. */
const MOVES = { "Value of a life": [8, 4], "Hospital beds for the epidemic": [7, 3], Transmission: [7, 3] };

async function exploreLondon() {
  const folder = region("london");
  if (!executablePath) throw new Skipped("Chromium is not installed");
  const [server, browser] = await Promise.all([serveWorkbench(), chromium.launch({ executablePath })]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.locator(".outcomes").waitFor();
    await drop(page, filesIn(folder));
    await page.getByLabel("First day of the plan").fill("2020-03-23");
    await upToDate(page);
    const [moves, edits] = [[], []];
    for (const [name, stops] of Object.entries(MOVES)) {
      for (const stop of stops)
        moves.push(await page.getByRole("slider", { name }).evaluate(timeInput, [stop, "main:not(.stale)"]));
      await upToDate(page);
    }
    await button(page, "Your plan").click();
    await scored(page);
    for (let level = 5; level <= 95; level += 10)
      edits.push(
        await page.getByLabel("Level of tier 3").evaluate(timeInput, [level, '.score[aria-busy="false"]']),
      );
    return [
      { value: Math.max(...edits), unit: "ms for the slowest of ten edits", most: 100 },
      { value: Math.max(...moves) / 1000, unit: "s for the slowest of six moves of a slider", most: 2 },
    ];
  } finally {
    server.stop();
    await browser.close();
  }
}

export default { "workbench london": exploreLondon };
