import { expect, test } from "vitest";
import { exampleCity, plan, planLockdown, renderReport } from "#built/index.js";
import { describeInBrowser } from "../support/browser.js";
import { HOSTILE, hostileCity } from "../support/hostile.js";

describeInBrowser("the report in a browser", (open) => {
  test("works offline, fits a phone, and its slider shows each period's levels", async () => {
    const region = hostileCity();
    const result = await planLockdown(region, { horizon: 400 });
    const { page, faults, requests } = await open({ viewport: { width: 380, height: 800 } });
    await page.setContent(renderReport(region, result));
    await page.getByLabel("Plan").selectOption("Targeted by workplace");
    for (const period of [0, 9, 20]) {
      await page.getByLabel("Period").fill(String(period));
      const cut = Math.round(100 * (1 - result.policies.destination.byPlace.levels[period][0]));
      expect(await page.locator(".place title").allTextContents()).toContain(`${HOSTILE}: ${cut}%`);
    }
    const [date, caption] = [
      page.locator("[data-films] output"),
      page.locator("figure:has([data-films]) figcaption"),
    ];
    const before = [await date.textContent(), await caption.textContent()];
    await page.getByLabel("Plan").selectOption("Uniform");
    expect([await date.textContent(), await caption.textContent()]).toEqual([
      before[0],
      expect.not.stringContaining(before[1]),
    ]);
    expect(await page.locator("h1").textContent()).toContain(HOSTILE);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(380);
    expect({ faults, requests }).toEqual({ faults: [], requests: [] });
  });

  test("the table of strategies shows its last column, even with a large city's figures", async () => {
    const region = exampleCity({ places: 4 });
    const result = await plan(region, {
      start: "2030-03-11",
      only: ["lockdown"],
      fit: { backtests: 0 },
    });
    const { page } = await open({ viewport: { width: 900, height: 800 } });
    await page.setContent(renderReport(region, result));
    const hidden = await page.locator(".brief .scroll", { hasText: "In money" }).evaluate((box) => {
      const [deaths, load] = box.querySelectorAll("td.number small");
      [deaths.textContent, load.textContent] = ["39,000 to 160,000", "270% to 1,539%"];
      return box.scrollWidth - box.clientWidth;
    });
    expect(hidden).toBe(0);
  });
});
