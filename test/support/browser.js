import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe } from "vitest";
import { executablePath } from "./chromium.js";

/** `describe` for tests in Chromium. The body gets a function that opens a page and records its faults and requests. */
export function describeInBrowser(name, body) {
  const suite = executablePath ? describe : describe.skip;
  suite(executablePath ? name : `${name} (no Chromium on PATH or at CORDON_CHROMIUM)`, () => {
    let browser;
    beforeAll(async () => {
      browser = await chromium.launch({
        executablePath,
        args: ["--disable-background-networking", "--disable-component-update"],
      });
    });
    afterAll(() => browser?.close());
    body(async (options) => {
      const page = await browser.newPage(options);
      const faults = [];
      const requests = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("request", (request) => requests.push(request.url()));
      return { page, faults, requests };
    });
  });
}
