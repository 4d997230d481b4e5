import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { scratch } from "../support/command.js";
import { lines, SMALL_FILES } from "../support/regions.js";
import {
  button,
  drop,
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

describeInBrowser("the workbench", (openPage) => {
  /** The example's own search is not needed, and would slow the test. */
  async function openStill(options) {
    const opened = await openWorkbench(openPage, server.url, options);
    await button(opened.page, "Stop").click();
    onTestFinished(() => opened.page.close());
    return opened;
  }

  test("on a phone it opens with an answer that fits, has no serious finding, and keeps the focus in view", async () => {
    const { page, noise } = await openStill({ viewport: { width: 390, height: 740 } });
    await page.getByText("Alderport (generated)").waitFor();
    await page.getByText("Assumptions", { exact: true }).click();
    await button(page, "Pin to compare").click();
    for (const view of ["Answer", "Your plan", "Compare (1)", "Data"]) {
      await button(page, view).click();
      await page
        .locator(view === "Data" ? ".report h1" : ".curves svg")
        .first()
        .waitFor();
      const faults = await page.evaluate(() =>
        [...document.querySelectorAll(".panes *, .outcomes *, .side *")].flatMap((part) => {
          const { right, height } = part.getBoundingClientRect();
          const isTiny = part.matches("text, td, th, label, small") && height > 0 && height < 11;
          return (right > 390 && !part.closest("svg")) || isTiny ? part.outerHTML : [];
        }),
      );
      expect(
        [
          await page.evaluate(() => document.documentElement.scrollWidth),
          faults,
          await seriousFindings(page),
        ],
        view,
      ).toEqual([390, [], []]);
    }

    await button(page, "Your plan").focus();
    await page.keyboard.press("Enter");
    const isFocusSeen = () =>
      page.evaluate(() => {
        const { x, y, width, height } = document.activeElement.getBoundingClientRect();
        return document.activeElement.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      });
    for (let presses = 0; presses < 35; presses++) {
      await page.keyboard.press("Tab");
      expect(await isFocusSeen()).toBe(true);
    }
    await button(page, "Add a period").press("Enter");
    await button(page, /Remove period/)
      .last()
      .press("Enter");
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Your plan");
    expect(noise()).toEqual([]);
  });

  test("a file in an unknown layout is chosen by its columns, a hostile name stays text, and all can be undone or erased", async () => {
    const name = '</script><img src=x onerror="document.title=1"><b>';
    const { page, noise } = await openStill();
    const places = SMALL_FILES["places.csv"].replace("Centre", `"${name.replaceAll('"', '""')}"`);
    await drop(page, {
      ...SMALL_FILES,
      "places.csv": places,
      "cordon.toml": "[plan]\nr0 = 2\nhorizon = 90\n",
    });
    await upToDate(page);
    await page.getByRole("slider", { name: "Reproduction number" }).waitFor();
    await button(page, "Your plan").click();
    await page.getByText("Set places by name").click();
    await page.getByLabel(name, { exact: true }).selectOption("40%");
    await scored(page);
    await button(page, "Report").click();
    await finished(page, "plan");
    expect([await page.locator("img, main script").count(), await seriousFindings(page)]).toEqual([0, []]);

    await drop(page, {
      "export.csv": lines("Tag;Kreis;Quelle;Anzahl", "13.03.2020;1001;Labor;5", "14.03.2020;1002;Labor;8"),
    });
    await button(page, "Choose its columns").click();
    await page.getByRole("cell", { name: "14.03.2020" }).waitFor();
    for (const [column, header] of [
      ["date", "Tag"],
      ["place", "Kreis"],
      ["cases", "Anzahl"],
    ])
      await page.getByLabel(`Column of ${column}`).selectOption(header);
    await page.getByText("Kept 2 rows for 2 places (13 cases)").waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    await button(page, "Use this file").click();
    await page.getByText("13 cases from 2020-03-13").waitFor();
    await button(page, "Undo the last change of files").click();
    await page.getByText("70 cases from 2020-03-01").waitFor();

    page.on("dialog", (dialog) => dialog.accept());
    await button(page, "Erase all work from this browser").click();
    await page.getByRole("heading", { name: "Cordon: Alderport" }).waitFor();
    await page.reload();
    await button(page, "Data").click();
    await page.getByText("16 places with").waitFor();
    expect([await button(page, /Undo/).count(), noise()]).toEqual([0, []]);
  });

  test("a fault is shown and can be put right, and a region that the command serves is opened", async () => {
    const own = await serveWorkbench(
      scratch({ ...SMALL_FILES, "cordon.toml": "[plan]\nr0 = 2\nhorizon = 30\n" }),
    );
    onTestFinished(own.stop);
    const { page, noise } = await openWorkbench(openPage, own.url);
    await drop(page, { "cases.csv": lines("date,place,cases", "3/4/20,1001,5") });
    await page.getByText("cases.csv, row 2").waitFor();
    await page.getByText("How the files are read").click();
    await page.locator('[name="date-order"]').selectOption("day-first");
    await button(page, "Try the files again").click();
    await page.getByText("5 cases from 2020-04-03").waitFor();
    await drop(page, {
      "usafacts.csv": lines(
        "countyFIPS,County Name,State,stateFIPS,2020-03-01,2020-03-02",
        "1001,A,AL,1,0,9",
      ),
    });
    await page.getByText("9 cases from 2020-03-01").waitFor();
    await run(page, "closures", { r0: "lots" });
    await page.getByRole("alert").getByText("r0 must be").waitFor();
    await status(page, "Out of date");
    expect(noise()).toEqual([]);
    await page.close();
  });
});
