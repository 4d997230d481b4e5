import { expect, test } from "vitest";
import { commandNamed } from "#src/commands.js";
import { checkRegion, exampleCity, planLockdown, renderReport, resultTables } from "#src/index.js";
import { hostileCity } from "../support/hostile.js";
import { awkwardRegion, lines, smallRegion } from "../support/regions.js";

test("names stay text in HTML, SVG and CSV", async () => {
  const region = hostileCity();
  for (const result of [checkRegion(region), await planLockdown(region, { horizon: 200 })]) {
    expect(renderReport(region, result)).not.toContain("<img");
    expect(Object.values(resultTables(result)).join()).toContain(",'=SUM(A1),");
  }
});

test.each([
  ["boundaries", exampleCity({ places: 3 }), /class="place" d="M[^"a]*Z"/],
  ["points", awkwardRegion(), /class="place" d="M[^"]*a/],
  [
    "neither",
    smallRegion({
      "places.csv": lines("id,population", "01001,20000", "01002,35000", "01003,12000"),
      "cases.csv": undefined,
    }),
    /aria-label="Commuting stopped"/,
  ],
  ["one place", exampleCity({ places: 1 }), /class="place"/],
])("with %s, the report draws the restriction and prints no hole", async (_, region, figure) => {
  const page = renderReport(region, await planLockdown(region, { horizon: 200 }));
  expect(page).toMatch(figure);
  expect(page).not.toMatch(/NaN|undefined|Infinity|\[object/);
  expect(page.includes("Generated data")).toBe(region.generated);
});

test("the answer says plainly when no restriction pays", async () => {
  const region = smallRegion();
  expect(renderReport(region, await planLockdown(region, { horizon: 100, r0: 0.5 }))).toContain(
    "no restriction worth announcing",
  );
});

test("a search that did not converge is labelled", async () => {
  const region = smallRegion();
  const result = await planLockdown(region, { horizon: 20 });
  expect(renderReport(region, result)).not.toContain("did not converge");
  result.policies.origin.status = "iteration-limit";
  expect(commandNamed(result.command).status(result)).not.toBe("converged");
  expect(renderReport(region, result)).toContain("did not converge");
});
