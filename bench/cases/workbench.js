import { chromium } from "playwright-core";
import { executablePath } from "../../test/support/chromium.js";
import { button, dropFolder, finished, run, scored, serveWorkbench } from "../../test/support/workbench.js";
import { region, Skipped } from "../measure.js";

/** Milliseconds from an edit to its score on the page. */
function timeEdit(input, value) {
  return new Promise((resolve) => {
    const box = document.querySelector(".score");
    const began = performance.now();
    new MutationObserver(() => box.ariaBusy === "false" && resolve(performance.now() - began)).observe(box, {
      attributes: true,
    });
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

function watchPauses() {
  let last = performance.now();
  window.longestPause = 0;
  setInterval(() => {
    if (document.querySelector("progress"))
      window.longestPause = Math.max(window.longestPause, performance.now() - last);
    last = performance.now();
  }, 10);
}

async function editLondon() {
  const folder = region("london");
  if (!executablePath) throw new Skipped("Chromium is not installed");
  const [server, browser] = await Promise.all([serveWorkbench(), chromium.launch({ executablePath })]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await dropFolder(page, folder);
    await finished(page, "check");
    await run(page, "lockdown", { start: "2020-03-23", ascertainment: "0.05", policy: "destination" });
    await page.evaluate(watchPauses);
    await finished(page, "lockdown");
    await button(page, "Your own plan").click();
    await scored(page);
    const times = [];
    for (let level = 10; level <= 100; level += 10)
      times.push(await page.getByLabel("Camden, percent").evaluate(timeEdit, level));
    return [
      { value: Math.max(...times), unit: "ms for the slowest of ten edits", most: 300 },
      {
        value: await page.evaluate(() => window.longestPause),
        unit: "ms longest pause of the page during the solve",
        most: 100,
      },
    ];
  } finally {
    server.stop();
    await browser.close();
  }
}

export default { "workbench london": editLondon };
