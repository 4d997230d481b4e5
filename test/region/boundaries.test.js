import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readRegion } from "#src/index.js";
import { importInto, readTowns } from "../support/reading.js";
import { lines } from "../support/regions.js";
import { ringOf, shapefileOf } from "../support/shapefile.js";

const square = (lon) => ({ type: "Polygon", coordinates: [ringOf(lon, 40, 1)] });
const collection = (features) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: features.map(([properties, geometry]) => ({ type: "Feature", properties, geometry })),
  });
const westEdges = ({ places }) =>
  places.map(({ boundary }) => boundary && Math.min(...boundary.coordinates.flat(2).map(([lon]) => lon)));

describe("the key", () => {
  const numbered = (features) =>
    readRegion({
      "places.csv": lines("id,name,population", "1,Oak,900", "2,Elm,700", "3,Yew,400"),
      "boundaries.geojson": collection(features),
    });

  test("is the one that names confirm, and not a row number", async () => {
    const region = await numbered(
      [
        ["03", "Yew"],
        ["01", "Oak"],
        ["02", "Elm"],
      ].map(([kode, navn], k) => [{ nr: k + 1, kode, navn }, square(k)]),
    );
    expect(westEdges(region)).toEqual([1, 2, 0]);
    expect(region.boundaryKey).toMatch(/"kode".*"navn" confirm/);
  });

  test("is never an automatic number alone", async () => {
    const region = await numbered([0, 1, 2].map((k) => [{ OBJECTID: k + 1 }, square(k)]));
    expect([westEdges(region), region.warnings.join()]).toEqual([
      [undefined, undefined, undefined],
      expect.stringContaining("only numbers the features"),
    ]);
  });

  test("draws a warning where two properties disagree", async () => {
    const region = await numbered(
      [
        ["2", "3"],
        ["3", "1"],
        ["1", "2"],
      ].map(([old, now], k) => [{ old, now }, square(k)]),
    );
    expect(region.warnings.join()).toMatch(/"old" and the property "now" give different places/);
  });
});

test("a collection of shapes, a feature with no properties, and a smaller TopoJSON layer are drawn", async () => {
  const inCollection = {
    type: "GeometryCollection",
    geometries: [{ type: "Point", coordinates: [0, 0] }, square(5)],
  };
  expect(
    westEdges(
      await readTowns({
        "boundaries.geojson": collection([
          [null, square(9)],
          [{ id: "t1" }, inCollection],
        ]),
      }),
    )[0],
  ).toBe(5);
  const layer = (ids) => ({
    type: "GeometryCollection",
    geometries: ids.map((id) => ({ type: "Polygon", arcs: [[0]], id })),
  });
  const topology = {
    type: "Topology",
    arcs: [ringOf(7, 40, 1)],
    objects: { wards: layer(["w1", "w2", "w3"]), towns: layer(["t2"]) },
  };
  expect(westEdges(await readTowns({ "boundaries.topojson": JSON.stringify(topology) }))[1]).toBe(7);
});

describe("a shapefile", () => {
  // In UTM zone 31, an easting of 500 km is on the meridian of 3° E.
  const prj =
    'PROJCS["WGS_1984_UTM_Zone_31N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",3],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]';
  const { shp, dbf } = shapefileOf([["t1", 500_000, 5_300_000, 10_000]]);
  const named = (stem) => ({
    [`${stem}.shp`]: shp,
    [`${stem}.dbf`]: dbf,
    [`${stem}.prj`]: new TextEncoder().encode(prj),
  });

  test.each([
    ["imported in parts", async () => (await importInto(named("b"))).region],
    ["imported as a zip", async () => (await importInto({ "b.zip": zipSync(named("maps/b")) })).region],
    ["in the region", () => readTowns(named("boundaries"))],
    ["zipped in the region", () => readTowns({ "boundaries.zip": zipSync(named("b")) })],
  ])("%s is read in its projection", async (_, read) => {
    const region = await read();
    expect(westEdges(region)[0]).toBeWithin(1e-6, 3);
    expect(region.places[0].areaKm2).toBeWithinShareOf(100, 0.005);
  });

  test("that lacks a part, or is cut short, is refused", async () => {
    await expect(importInto({ "b.shp": shp })).rejects.toThrow("no .dbf");
    await expect(importInto({ "b.shp": shp, "b.dbf": dbf })).rejects.toThrow("with its .prj");
    await expect(importInto({ ...named("b"), "b.shp": shp.slice(0, -9) })).rejects.toThrow("cut short");
  });
});

test("merged places lose their inner border", async () => {
  const shapes = collection(["t1", "t2", "t3"].map((id, k) => [{ id }, square(k)]));
  const { files } = await importInto({ "b.geojson": shapes }, { merge: ["t2=t1"] });
  const [[ring, ...holes], ...others] = JSON.parse(files["boundaries.geojson"]).features[0].geometry
    .coordinates;
  expect([ring.map(([lon]) => lon).sort(), holes, others]).toEqual([[0, 0, 0, 2, 2], [], []]);
});

test.each([
  ['<?xml version="1.0"?><kml>', /is KML.*ogr2ogr/],
  ["%PDF-1.7", /is a PDF/],
  ["<!DOCTYPE html>", /is a web page/],
])("a file that begins %s is named, with the way to export it", async (content, message) => {
  await expect(importInto({ download: content })).rejects.toThrow(message);
});
