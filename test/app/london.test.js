// One sitting at the workbench with London's files. Each test goes on from the last.
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { cordon, scratch } from "../support/command.js";
import { describeWithData, realPath, SMALL_FILES } from "../support/regions.js";
import {
  button,
  download,
  drop,
  filesIn,
  finished,
  openWorkbench,
  run,
  scored,
  seriousFindings,
  serveWorkbench,
  status,
  upToDate,
} from "../support/workbench.js";

let server;
beforeAll(async () => {
  server = await serveWorkbench();
});
afterAll(() => server.stop());

/** The deaths, the load in %, and the two costs in % of a year's income, as a row shows them. */
const figuresOf = async (row) =>
  (await row.allTextContents()).map((text) => Number(text.replace(/[,%]/g, "")));
const rowOf = (page, name) => page.locator(".outcomes tr", { hasText: name }).locator("td span");

/** A row shows three digits. Browsers also round exp and log in their own way, so a search may stop a step apart. */
function expectFigures([deaths, load, income, cost], outcome, share = 0.02) {
  expect(deaths).toBeWithinShareOf(outcome.expectedDeaths ?? outcome.deaths, share);
  expect(load).toBeWithinShareOf(100 * outcome.peakLoad, Math.max(share, 0.5 / load));
  expect(income).toBeWithin(0.05 + share * income, outcome.incomeLoss / 3.65);
  expect(cost).toBeWithin(0.05 + (share * cost) / 10, outcome.welfareLoss / 3.65);
}

describeInBrowser("the workbench", (openPage) => {
  describeWithData("on London", () => {
    let [page, noise, project] = [];
    const inFolder = (...words) => cordon([...words, "--json"], scratch({ "project.zip": project })).json();
    const pin = async (name) => {
      await page.getByLabel("Name of the scenario").fill(name);
      await button(page, "Pin to compare").click();
    };

    test("files come in any order, and one screen then holds the answer", async () => {
      ({ page, noise } = await openWorkbench(openPage, server.url));
      await page.getByLabel("First day of the plan").waitFor();
      const { "places.csv": places, "flows.csv": flows, ...others } = filesIn(realPath("london"));
      await drop(page, others);
      await page.getByText("cases.csv is waiting for the region's places").waitFor();
      await drop(page, { "places.csv": places });
      await page.getByText("no commuting flows yet").waitFor();
      await page.getByLabel("First day of the plan").fill("2020-03-23");
      await drop(page, { "flows.csv": flows });
      await button(page, "Answer").click();
      await upToDate(page);
      await page.getByText("From 23 Mar 2020 to 5 Apr 2020, limit").first().waitFor();
      for (const part of [".panes .map", ".curves", ".outcomes"]) {
        const { y, height } = await page.locator(part).boundingBox();
        expect(y + height, part).toBeLessThanOrEqual(768);
      }
      await pin("As fitted");
    });

    test("the map keeps its date, and its caption follows the strategy", async () => {
      const caption = page.getByRole("region", { name: "Map" }).locator("figcaption");
      await page.getByLabel("Day on the map").fill("100");
      await page.getByRole("radio", { name: "No restriction" }).check();
      await page.getByText("Every place: 100%.").waitFor();
      await page.getByRole("radio", { name: "Keep it low" }).check();
      expect([await caption.textContent(), await page.locator(".date").textContent()]).toEqual([
        expect.stringMatching(/^Keep it low, \d+ Ju[nl] 2020 to \d+ Jul/),
        "1 Jul 2020",
      ]);
    });

    test("a slider marks the old figures, re-plans with no new fit, and ends on the command's figures", async () => {
      await page.getByRole("status").evaluate((region) => {
        window.heard = [];
        new MutationObserver(() => window.heard.push(region.textContent)).observe(region, {
          subtree: true,
          characterData: true,
          childList: true,
        });
      });
      await page.getByRole("slider", { name: "Value of a life" }).fill("9");
      await status(page, "Out of date");
      await status(page, "Provisional");
      const provisional = await figuresOf(rowOf(page, "Keep it low"));
      await pin("Dearer lives");
      await upToDate(page);
      const heard = await page.evaluate(() => window.heard);
      expect([heard.length < 7, heard.join().includes("Fitting")]).toEqual([true, false]);
      project = await download(page, "Save project");
      const { strategies, recommended, options } = inFolder(
        "plan",
        "project.zip",
        "--only",
        "lockdown",
        "--policy",
        "destination",
      );
      expect([options.valueOfLife, recommended]).toEqual([100, "suppress"]);
      for (const [name, title] of [
        ["today", "Carry on"],
        ["capacity", "Slow the"],
        ["suppress", "Keep it low"],
      ])
        expectFigures(await figuresOf(rowOf(page, title)), strategies[name]);
      expect(provisional[3]).toBeWithinShareOf(strategies.suppress.welfareLoss / 3.65, 0.005);
    });

    test("a plan painted over dated periods scores as the command scores its file", async () => {
      await button(page, "Your plan").click();
      await scored(page);
      await button(page, "Add a period").click();
      await page.getByLabel("Last day of period 5").fill("2021-12-31");
      await page.getByLabel("Level of tier 3").fill("55");
      await page.locator("main .place", { hasText: "Bromley" }).click();
      await page.getByText("Bromley: 55%").and(page.locator("p")).waitFor();
      await scored(page);
      await pin("By hand");
      const policy = String(await download(page, "Download policy-own.csv"));
      expect(policy).toContain("365,649,,E09000006,0.55\n");
      project = await download(page, "Save project");
      expect(strFromU8(unzipSync(project)["policy-own.csv"])).toBe(policy);
      const [, ...words] = (await page.locator("pre").textContent()).split(" ");
      expectFigures(await figuresOf(rowOf(page, "Your plan")), inFolder(...words).policies.evaluated, 0.005);
      expect(await seriousFindings(page)).toEqual([]);
    });

    test("the report is a click away, the brief is what prints, and another model shares the options", async () => {
      await page.emulateMedia({ media: "print" });
      expect([
        await page.getByText("How far to trust it").isVisible(),
        await page.locator("input:visible, button:visible").count(),
      ]).toEqual([true, 0]);
      await page.emulateMedia({ media: "screen" });
      await button(page, "Report").click();
      await finished(page, "plan");
      await page.getByText("Run another model").click();
      await page.getByLabel("Model", { exact: true }).selectOption("lockdown");
      expect(await page.locator('form [name="value-of-life"]').inputValue()).toBe("100");
      await run(page, "closures", { date: "2020-03-12" });
      await finished(page, "closures");
      const inPage = JSON.parse(
        strFromU8(unzipSync(await download(page, "Download tables.zip"))["results.json"]),
      );
      project = await download(page, "Save project");
      const { efficiency, inputs } = inFolder("closures", "project.zip");
      expect(inPage).toMatchObject({ inputs, efficiency: expect.closeTo(efficiency, 9) });
    });

    test("scenarios are compared, and outlive a stray file, a reload and a journey to another browser", async () => {
      const table = async (on) => {
        await button(on, "Compare (3)").click();
        return on.locator(".differences tr").allInnerTexts();
      };
      const rows = await table(page);
      expect(rows.slice(0, 3)).toEqual([
        "What differs\tAs fitted\tDearer lives\tBy hand",
        "Strategy\tKeep it low\tKeep it low\tYour plan 1, of 5 periods",
        "Value of a life (years' wages)\t45\t100\t100",
      ]);
      expect(await page.locator(".curves svg").first().locator('g[stroke-width="2"] path').count()).toBe(3);
      await drop(page, {
        "cases.csv": SMALL_FILES["cases.csv"],
        "places.csv": SMALL_FILES["places.csv"],
        "notes.docx": "x",
      });
      await page.getByText("lists other places than the open region").waitFor();
      await page.reload();
      await page.getByText("lists other places than the open region").waitFor();
      expect(await table(page)).toEqual(rows);
      await status(page, "Up to date");
      await button(page, "Stop").click();
      expect(noise()).toEqual([]);
      await page.close();

      const other = await openWorkbench(openPage, server.url);
      await drop(other.page, { "project.zip": project });
      await status(other.page, "Up to date");
      await button(other.page, "Stop").click();
      expect(await table(other.page)).toEqual(rows);
      await button(other.page, "Open As fitted").click();
      await expect.poll(() => other.page.getByLabel("Value of a life, exactly").inputValue()).toBe("45");
      await other.page.close();
      expect(
        inFolder("plan", "project.zip", "--scenario", "As fitted", "--only", "closures").options,
      ).toMatchObject({ valueOfLife: 45, start: "2020-03-23" });
    });
  });
});
