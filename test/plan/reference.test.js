// The advice on real regions, through the command.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sum } from "#built/numerics/vectors.js";
import { describeInBrowser } from "../support/browser.js";
import { cordon, scratch } from "../support/command.js";
import { describeWithData, realPath } from "../support/regions.js";

const QUICK = "--only lockdown --policy uniform --horizon 120".split(" ");
const pagesIn = (pdf) => pdf.toString("latin1").match(/\/Type\s*\/Page\b/g).length;

describeWithData("plans for real regions", () => {
  describeInBrowser("London on 23 March 2020", (open) => {
    test("needs a lockdown, shows the choice behind it, and prints on two pages and at most twelve", async () => {
      const out = scratch();
      const run = cordon(["plan", realPath("london"), "--start", "2020-03-23", "--json", "--out", out]);
      const { announcement, strategies, flip, closures, lockdown, spread, apart } = run.json();
      expect(run.status).toBe(0);
      expect(announcement.overall.level).toBeLessThan(announcement.overall.today - 0.1);
      expect(new Set(announcement.levels.map(({ level }) => level)).size).toBeLessThanOrEqual(4);
      expect(strategies.none.peakLoad).toBeGreaterThan(3);
      expect(strategies.suppress.deaths).toBeLessThan(strategies.capacity.deaths / 3);
      // At about the real cost, an independent prototype suppresses the epidemic at the default value of life.
      expect(flip.valueOfLife).toBeLessThan(45);
      expect(closures.courses.open.newInfections[28]).toBeWithinShareOf(
        sum(lockdown.policies.none.daily.newInfections.slice(0, 28)),
        0.1,
      );
      expect([spread.days.at(-1).date, Object.keys(apart)]).toEqual(["2020-03-22", ["disclosure"]]);

      const { page, faults } = await open();
      await page.setContent(readFileSync(join(out, "report.html"), "utf8"));
      expect(await page.locator("h1").textContent()).toMatch(/^London: /);
      expect(pagesIn(await page.pdf({ format: "A4" }))).toBeLessThanOrEqual(12);
      await page.addStyleTag({ content: "main > :not(header, .brief) { display: none }" });
      expect(pagesIn(await page.pdf({ format: "Letter" }))).toBe(2);
      expect(faults).toEqual([]);
    });
  });

  test("with an R0 given, New York's models share one disease and one meaning of a level", () => {
    const options =
      "--start 2020-03-22 --ascertainment 0.1 --r0 2.94 --value-of-life 150 --only lockdown,closures --policy destination";
    const { lockdown, closures, crossScores } = cordon([
      "plan",
      realPath("nym"),
      ...options.split(" "),
      "--json",
    ]).json();
    expect(closures.courses.open.newInfections[56]).toBeWithinShareOf(
      sum(lockdown.policies.none.daily.newInfections.slice(0, 56)),
      1e-4,
    );
    for (const [name, family] of [
      ["uniform", "uniform"],
      ["lockdown", "destination"],
    ]) {
      const { daily, reproduction } = lockdown.policies[family];
      const strictest = daily.commuting.indexOf(Math.min(...daily.commuting));
      const own = reproduction.values[reproduction.days.indexOf(strictest)];
      // The table's R counts nobody as immune, and a few percent are.
      expect(crossScores.find((row) => row.plan === name).closures.reproductionNumber).toBeWithinShareOf(
        own,
        0.05,
      );
    }
  });
});

test("--previous opens the last run's folder, and refuses a damaged one", () => {
  const cwd = scratch();
  cordon(["example", "city", "--places", "3"], cwd);
  const planFrom = (start, ...flags) =>
    cordon(["plan", "city", ...QUICK, "--start", start, "--out", "out", ...flags], cwd);
  planFrom("2030-03-18");
  expect(planFrom("2030-03-25", "--previous", "out").stdout).toContain("The plan of 18 Mar 2030 expected");
  writeFileSync(join(cwd, "out", "results.json"), "{");
  expect(planFrom("2030-03-25", "--previous", "out")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("results.json is not whole JSON"),
  });
});
