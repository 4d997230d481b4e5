import { execSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { exampleCity, planClosures } from "#built/index.js";
import { describeInBrowser } from "../support/browser.js";
import { scratch } from "../support/command.js";

const PAGE = `import { exampleCity, planClosures } from "cordon-epi";
document.title = (await planClosures(exampleCity({ places: 4 }))).efficiency;`;

describeInBrowser("the library in a bundler", (openPage) => {
  test("the steps in docs/library.md give a page that solves closures", async () => {
    const cwd = scratch({ "page.js": PAGE });
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(resolve("node_modules/.bin"), join(cwd, "node_modules/.bin"));
    symlinkSync(resolve("."), join(cwd, "node_modules", "cordon-epi"));
    execSync(/## In a bundler.*?```sh\n(.*?)```/s.exec(readFileSync("docs/library.md", "utf8"))[1], {
      cwd,
      stdio: "ignore",
    });
    const { page, faults, requests } = await openPage();
    await page.route("**/*", (route) => {
      const name = new URL(route.request().url()).pathname.slice(1);
      return readdirSync(join(cwd, "site")).includes(name)
        ? route.fulfill({ path: join(cwd, "site", name) })
        : route.fulfill({ contentType: "text/html", body: '<script type="module" src="page.js"></script>' });
    });
    await page.goto("http://127.0.0.1/");
    await page.waitForFunction(() => document.title);
    expect(Number(await page.title())).toBeWithin(
      1e-9,
      (await planClosures(exampleCity({ places: 4 }))).efficiency,
    );
    expect([faults, requests]).toEqual([[], expect.arrayContaining(["http://127.0.0.1/highs.wasm"])]);
  });
});
