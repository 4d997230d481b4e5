import { expect, test } from "vitest";
import { hospitalCapacity } from "#src/epidemic/capacity.js";
import { lines, smallRegion } from "../support/regions.js";

const GROUPS = lines("group,name,place", "town,The town,01001", "town,The town,01002");

function capacityOf(beds, options = {}) {
  const warnings = [];
  const region = smallRegion({ "beds.csv": beds, "groups.csv": GROUPS });
  const capacity = hospitalCapacity(region, { bedShare: 1, bedPool: ["places"], ...options }, (text) =>
    warnings.push(text),
  );
  return { ...capacity, warnings, byPool: capacity.pools.map((pool) => Math.round(pool.beds)) };
}

test("with no beds.csv, three beds for a thousand people are assumed, and 30% are available", () => {
  const capacity = capacityOf(undefined, { bedShare: null, bedPool: ["region"] });
  expect(capacity).toMatchObject({ assumed: true, icuBeds: null, byPool: [60] });
});

test("a group's beds, less its places' own, are shared by population", () => {
  expect(capacityOf(lines("place,beds", "town,110", "01003,7")).byPool).toEqual([40, 70, 7]);
  expect(capacityOf(lines("place,beds", ",200", "01001,106")).byPool).toEqual([106, 70, 24]);
});

test("a place with no row gets the mean of the others, with a warning", () => {
  const { byPool, warnings } = capacityOf(lines("place,beds", "town,110"));
  expect(byPool).toEqual([40, 70, 24]);
  expect(warnings).toEqual([expect.stringContaining("no beds for 1 place")]);
});

test("intensive care alone leaves the other beds assumed", () => {
  expect(capacityOf(lines("place,icu_beds", ",20"), { bedShare: 0.5 })).toMatchObject({
    assumed: true,
    icuBeds: 10,
  });
});

test.each([[["groups"]], [["town"]], [["The town"]]])(
  "the pool %j leaves the rest as a pool of its own",
  (bedPool) => {
    const { pools } = capacityOf(undefined, { bedPool });
    expect(pools.map(({ name, places }) => [name, places])).toEqual([
      ["The town", [0, 1]],
      ["the rest of the region", [2]],
    ]);
  },
);

test("an unknown pool, and a pool with no bed, are refused with the fix", () => {
  expect(() => capacityOf(undefined, { bedPool: ["county"] })).toThrow(
    /"county" is not one place or group. Use an id/,
  );
  expect(() => capacityOf(lines("place,beds", "town,110", "01003,0"))).toThrow(
    /no bed to Farmland.*--bed-pool/,
  );
});
