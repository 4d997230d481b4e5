import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readFolder } from "#built/cli/load-region.js";
import { exampleFiles } from "#built/region/example/example-city.js";
import { daysOfIncome, people } from "#built/render/units.js";
import { describeInBrowser } from "../support/browser.js";
import { cordon, scratch } from "../support/command.js";
import { describeWithData, lines, realPath, SMALL_FILES } from "../support/regions.js";
import { button, dropFolder, finished, run, scored, serveWorkbench } from "../support/workbench.js";

let server;
beforeAll(async () => {
  server = await serveWorkbench();
});
afterAll(() => server.stop());

async function download(page, name) {
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    button(page, `Download ${name}`).click(),
  ]);
  return readFileSync(await saved.path());
}

/** The hand plan's row equals what the command that the page shows gives in the region's folder. */
async function expectScoreOfCommand(page, folder) {
  writeFileSync(join(folder, "policy-own.csv"), await download(page, "policy-own.csv"));
  const [, ...words] = (await page.locator("pre").textContent()).replace("REGION", ".").split(" ");
  const result = cordon([...words, "--json"], folder).json();
  const own = result.policies.evaluated;
  expect(await page.locator(".score .stress td").allTextContents()).toEqual([
    "Your plan",
    people(result.fitted ? own.expectedDeaths : own.deaths),
    expect.stringContaining(people(own.peakBeds)),
    daysOfIncome(own.incomeLoss),
    daysOfIncome(own.welfareLoss),
  ]);
}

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

describeInBrowser("the workbench", (openPage) => {
  async function open(options) {
    const { page, faults, requests } = await openPage(options);
    await page.goto(server.url);
    const expectQuiet = () =>
      expect([
        ...faults,
        ...requests.filter((url) => !url.replace(/^blob:/, "").startsWith(server.url)),
      ]).toEqual([]);
    return { page, expectQuiet };
  }

  describeWithData("on London", () => {
    test("the fit reads the dropped health tables, and gives the command's figures", async () => {
      const { page, expectQuiet } = await open();
      await dropFolder(page, realPath("london"));
      await page.getByText("32 places with 8,961,989 people").waitFor();
      await run(page, "fit", { backtests: "0" });
      await finished(page, "fit");
      const inPage = JSON.parse(strFromU8(unzipSync(await download(page, "tables.zip"))["results.json"]));
      const { inputs, infected } = cordon(["fit", realPath("london"), "--backtests", "0", "--json"]).json();
      expect(inPage.inputs).toMatchObject(inputs);
      expect(inPage.infected.estimate).toBeWithinShareOf(infected.estimate, 0.01);
      expectQuiet();
    });

    test("drop, run, edit and download give the command's figures", async () => {
      const { page, expectQuiet } = await open();
      await dropFolder(page, realPath("london"));
      await page.getByText("32 places with 8,961,989 people").waitFor();
      await run(page, "plan", {
        start: "2020-03-23",
        r0: "2.5",
        ascertainment: "0.05",
        horizon: "365",
        policy: "destination",
        "density-exponent": "0.5",
      });
      await finished(page, "plan");
      const folder = scratch({
        ...readFolder(realPath("london")),
        "cordon.toml": await download(page, "cordon.toml"),
      });
      const inPage = JSON.parse(strFromU8(unzipSync(await download(page, "tables.zip"))["results.json"]));
      const { lockdown, closures, spread, disclosure, inputs } = cordon(["plan", folder, "--json"]).json();
      expect(inPage.inputs).toEqual(inputs);
      // The two JavaScript engines may round exp and log differently, so a search may stop a step apart.
      expect(inPage.lockdown.policies.none.deaths).toBeWithinShareOf(lockdown.policies.none.deaths, 1e-9);
      expect(inPage.lockdown.policies.destination.welfareLoss).toBeWithinShareOf(
        lockdown.policies.destination.welfareLoss,
        1e-4,
      );
      expect(inPage.closures.efficiency).toBeWithin(1e-9, closures.efficiency);
      expect(inPage.spread.fit.logLikelihood).toBeWithin(1e-4, spread.fit.logLikelihood);
      expect(inPage.disclosure.scenarios.full.deaths).toBeWithinShareOf(
        disclosure.scenarios.full.deaths,
        1e-6,
      );
      expect(String(await download(page, "report.html"))).toContain("How sure that is");

      const slider = page.getByRole("slider", { name: "Period" }).first();
      const before = await page.locator("[data-films] output").first().textContent();
      await slider.press("End");
      expect(await page.locator("[data-films] output").first().textContent()).not.toBe(before);

      await button(page, "Your own plan").click();
      await page.getByLabel("Camden, percent").fill("7");
      await scored(page);
      await expectScoreOfCommand(page, folder);
      expect(readFileSync(join(folder, "policy-own.csv"), "utf8")).toContain(",E09000007,0.07\n");
      expectQuiet();
    });
  });

  test("a plan on the fitted epidemic gives an announcement, and scores a plan by hand on that epidemic", async () => {
    const { page, expectQuiet } = await open();
    const folder = scratch(exampleFiles({ places: 3 }));
    await dropFolder(page, folder);
    await page.getByText("3 places with").waitFor();
    await run(page, "plan", { only: "lockdown", horizon: "200", policy: "destination" });
    await finished(page, "plan");
    await page.getByText("What to announce for 11 Mar 2030 to 24 Mar 2030").waitFor();
    await button(page, "Your own plan").click();
    await page.getByLabel("Exchange, percent").fill("30");
    await scored(page);
    await expectScoreOfCommand(page, folder);
    expectQuiet();
  });

  test("a hostile place name stays text", async () => {
    const name = '</script><img src=x onerror="document.title=1"><b>';
    const { page, expectQuiet } = await open();
    await dropFolder(
      page,
      scratch({
        ...SMALL_FILES,
        "places.csv": SMALL_FILES["places.csv"].replace("Centre", `"${name.replaceAll('"', '""')}"`),
      }),
    );
    await page.getByRole("cell", { name }).waitFor();
    await run(page, "lockdown", { horizon: "60" });
    await finished(page, "lockdown");
    await button(page, "Your own plan").click();
    await page.getByLabel(`${name}, percent`).fill("30");
    await page.getByText("Your plan", { exact: true }).and(page.locator("figcaption:visible")).waitFor();
    expect(await page.locator("img, main script").count()).toBe(0);
    expectQuiet();
  });

  test("faults are shown and can be put right, and publishers' files are imported", async () => {
    const { page, expectQuiet } = await open();
    await dropFolder(
      page,
      scratch({ ...SMALL_FILES, "cases.csv": lines("date,place,cases", "3/4/20,1001,5") }),
    );
    await page.getByRole("alert").getByText("cases.csv, row 2").waitFor();
    await page.getByText("How the files are read").click();
    await page.getByLabel("date-order").selectOption("day-first");
    await button(page, "Check again").click();
    await page.getByText("5 cases from 2020-04-03").waitFor();
    await dropFolder(
      page,
      scratch({
        "usafacts.csv": lines(
          "countyFIPS,County Name,State,stateFIPS,2020-03-01,2020-03-02",
          "1001,A,AL,1,0,9",
        ),
      }),
    );
    await page.getByText("9 cases from 2020-03-01").waitFor();
    await run(page, "closures", { r0: "lots" });
    await page.getByRole("alert").getByText("r0 must be").waitFor();
    expectQuiet();
  });

  test("on a phone, by keyboard alone: open, run, cancel and run again", async () => {
    const { page, expectQuiet } = await open({ viewport: { width: 360, height: 700 } });
    const tabTo = async (target) => {
      for (let presses = 0; presses < 60; presses++) {
        if (await target.evaluate((element) => element === document.activeElement)) return;
        await page.keyboard.press("Tab");
      }
      throw new Error("Tab never reaches it.");
    };
    const press = async (name) => {
      await tabTo(button(page, name));
      await page.keyboard.press("Enter");
    };
    await press("Open the example city (generated)");
    await page.getByText("Generated data").waitFor();
    await press("Run");
    await page.getByRole("status").getByText("lockdown").waitFor();
    await press("Cancel");
    await page.getByRole("progressbar").waitFor({ state: "detached" });
    expect(await button(page, "Report").isDisabled()).toBe(true);
    await expect.poll(() => page.workers().length, { timeout: 20_000 }).toBe(0);
    await tabTo(page.getByLabel("Model", { exact: true }));
    await page.keyboard.type("Cheap");
    await press("Run");
    await finished(page, "closures");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expectQuiet();
  });
});
