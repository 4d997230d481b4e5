import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { firefoxPath } from "../support/chromium.js";
import { cordon, scratch } from "../support/command.js";
import { serveWorkbench } from "../support/workbench.js";

let server;
beforeAll(async () => {
  server = await serveWorkbench();
});
afterAll(() => server.stop());

test("it serves its own files on loopback and nothing else, and writes the same with --out", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await fetch(`${server.url}..%2Findex.js`)).status).toBe(404);
  const out = scratch();
  expect(cordon(["app", "--out", out]).status).toBe(0);
  expect(readdirSync(out)).toContain("highs.wasm");
  expect(readFileSync(join(out, "index.html"), "utf8")).toBe(await (await fetch(server.url)).text());
  expect(cordon(["app", "--out", scratch({ "index.html": "mine" })])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("another page"),
  });
  expect(cordon(["app", "--port", new URL(server.url).port])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--port"),
  });
});

test("a request under another host's name gets nothing", async () => {
  const response = await new Promise((resolve) =>
    get(server.url, { headers: { host: "elsewhere.test" } }, resolve),
  );
  expect(response.resume().statusCode).toBe(404);
});

test.skipIf(!firefoxPath)(
  "in Firefox, the example opens, is planned again, and survives a reload",
  async () => {
    const browser = await puppeteer.launch({ browser: "firefox", executablePath: firefoxPath });
    try {
      const page = await browser.newPage();
      await page.setViewport({ width: 1366, height: 768 });
      const faults = [];
      page.on("pageerror", (error) => faults.push(error.message));
      const cost = () => page.$eval(".outcomes .stress td:last-child span", (cell) => cell.textContent);
      await page.goto(server.url);
      await page.waitForSelector(".curves svg path");
      const before = await cost();
      await page.focus('input[type="range"]');
      await page.keyboard.press("Home");
      await page.waitForSelector("main.stale");
      await page.waitForSelector("main:not(.stale)", { timeout: 100_000 });
      const after = await cost();
      expect(Number.parseFloat(after)).toBeLessThan(Number.parseFloat(before));
      await page.waitForSelector(".print h1");
      await page.reload();
      await page.waitForSelector(".outcomes");
      expect([await cost(), faults]).toEqual([after, []]);
    } finally {
      await browser.close();
    }
  },
);
