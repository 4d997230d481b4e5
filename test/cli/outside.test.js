// Cordon among other programs: disks that fail, Node's versions and zipped regions.
import fs, { readdirSync, readFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { constants } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { subset } from "semver";
import { expect, onTestFinished, test } from "vitest";
import { checkWritable, writeFiles } from "#built/cli/write-files.js";
import { cordon, scratch } from "../support/command.js";
import { SMALL_FILES } from "../support/regions.js";
import { shapefileOf } from "../support/shapefile.js";

function replace(name, standIn) {
  const real = fs[name];
  const set = (value) => {
    fs[name] = value;
    syncBuiltinESMExports();
  };
  set((...args) => standIn(real, ...args));
  onTestFinished(() => set(real));
}

test("when one file cannot be replaced, the earlier files are put back", () => {
  const folder = scratch({ "a.csv": "old", "c.csv": "old" });
  replace("renameSync", (rename, from, to) => {
    if (to === join(folder, "c.csv"))
      throw Object.assign(new Error("busy"), { errno: -constants.errno.EBUSY });
    rename(from, to);
  });
  expect(() => writeFiles(folder, { "a.csv": "new", "b.csv": "new", "c.csv": "new" })).toThrow(
    /c.csv cannot be replaced.*Nothing there was changed/,
  );
  expect(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")])).toEqual([
    ["a.csv", "old"],
    ["c.csv", "old"],
  ]);
});

test("a drive that is not there is refused", () => {
  replace("existsSync", () => false);
  expect(() => checkWritable("/results")).toThrow("there is no drive");
});

test("every version of Node that the package admits is one that its dependencies admit", () => {
  const { "": own, ...packages } = JSON.parse(readFileSync("package-lock.json", "utf8")).packages;
  const narrower = Object.entries(packages).filter(
    ([, { dev, engines }]) => !dev && engines?.node && !subset(own.engines.node, engines.node),
  );
  expect([own.engines, narrower]).toEqual([JSON.parse(readFileSync("package.json", "utf8")).engines, []]);
});

test("a zipped region opens in a model, a sweep and an import, which finds a shapefile's parts", () => {
  const { shp, dbf } = shapefileOf([["01001", 20, 10, 0.1]]);
  const cwd = scratch({
    "town.zip": zipSync(
      Object.fromEntries(
        Object.entries(SMALL_FILES).map(([name, text]) => [`town/${name}`, Buffer.from(text)]),
      ),
    ),
    "s.toml": "[sweep]\nmodel = 'closures'\n[vary]\nr0 = [2, 3]",
    "b.shp": shp,
    "b.dbf": dbf,
  });
  expect(cordon(["closures", "town.zip", "--json"], cwd).json().region).toMatchObject({
    name: "town",
    places: 3,
  });
  expect(cordon(["sweep", "s.toml", "town.zip", "--threads", "1"], cwd).status).toBe(0);
  expect(cordon(["import", "town.zip", "b.shp"], cwd).stderr).toContain("--out");
  expect(cordon(["import", "town.zip", "b.shp", "--out", "new"], cwd).stdout).toMatch(
    /matched to\s+places\s+by\s+the\s+property\s+"CODE"/,
  );
});
