import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { Rasteriser } from "@/core/geometry/rasteriser";
import { distance } from "@/core/geometry/vec3";
import { isDrawn } from "@/core/models/model";
import { readObjectRecord } from "@/core/models/record-chunks";
import { type Built, testBuilds } from "../build/testing/builds";
import { SAMPLE_MODELS } from "./sample-building";
import { SAMPLE_CLASHES, SAMPLE_PLACES, SAMPLE_WALL } from "./sample-places";
import { writeSampleModels } from "./write-sample";

const { path, build } = testBuilds();
let files: string[];
let builds: Built[];

beforeAll(async () => {
  files = await writeSampleModels(path());
  builds = await Promise.all(files.map((file) => build(file)));
});

test("the sample builds with no warning, and is small enough to draw in software", () => {
  expect(builds.flatMap(({ summary }) => summary.warnings)).toEqual([]);
  expect(builds.reduce((sum, { summary }) => sum + summary.triangles, 0)).toBeLessThan(40_000);
  expect(builds[0].storeys.map(({ elevation }) => elevation)).toEqual([0, 4.2, 8, 11.8, 15.6]);
  expect(new Set(builds[0].objects.map(({ kind }) => kind))).toEqual(new Set(["element", "space", "opening"]));
});

test("the sample is the same every time", async () => {
  const again = await writeSampleModels(path());
  expect(again.map((file) => readFileSync(file, "utf8"))).toEqual(files.map((file) => readFileSync(file, "utf8")));
});

test("each place's camera sees its object, at its point, in the middle of the picture", async () => {
  const geometries = await Promise.all(builds.map(({ geometry }) => geometry()));
  for (const { camera, objects, point, storey } of [...SAMPLE_CLASHES, ...Object.values(SAMPLE_PLACES), SAMPLE_WALL]) {
    const picture = new Rasteriser({ width: 1, height: 1, camera });
    for (const { objects: placed, shapes } of geometries) {
      for (const { key, parts } of placed.filter(({ kind }) => kind === "element")) {
        const id = Number(key === objects[0].key);
        for (const { shape, matrix } of parts) picture.draw(shapes.get(shape), { matrix, idOf: () => id });
      }
    }
    const built = builds[SAMPLE_MODELS.indexOf(objects[0].model)];
    expect.soft(picture.ids[0], objects[0].name).toBe(1);
    expect.soft(distance(picture.pointAt(0), point), objects[0].name).toBeLessThan(0.02);
    expect.soft(built.storeys[built.named(objects[0].name).storey].name).toBe(storey);
  }
});

test("the named clashes are the only ducts that run through a beam", () => {
  const ofType = (built: Built, type: string) => built.objects.filter(isDrawn).filter((object) => object.type === type);
  const overlap = (a, b) =>
    [0, 1, 2].every((axis) => Math.min(a.max[axis], b.max[axis]) - Math.max(a.min[axis], b.min[axis]) > 0.01);
  const found = ofType(builds[2], "IfcDuctSegment").flatMap((duct) =>
    ofType(builds[1], "IfcBeam")
      .filter((beam) => overlap(duct.box, beam.box))
      .map((beam) => `${duct.name}, ${beam.name}`),
  );
  expect(found.sort()).toEqual(SAMPLE_CLASHES.map(({ objects }) => objects.map(({ name }) => name).join(", ")).sort());
});

test("the wall of known length is that long, in its geometry and in its quantities", async () => {
  const { key, box } = builds[0].named(SAMPLE_WALL.objects[0].name);
  expect(distance([box.min[0], box.min[1], box.max[2]], SAMPLE_WALL.start)).toBeLessThan(1e-5);
  expect(distance([box.min[0], box.max[1], box.max[2]], SAMPLE_WALL.end)).toBeLessThan(1e-5);
  const record = await readObjectRecord(builds[0].read, key);
  expect(record.quantitySets[0].properties).toContainEqual({ name: "Length", value: SAMPLE_WALL.length, unit: "m" });
  expect(record.materials.map(({ thickness }) => thickness)).toEqual([0.02, 0.18, 0.1]);
  expect(record.classifications).toEqual([{ system: "Uniformat", code: "B2010", name: "Exterior walls" }]);
  expect(record.objectType.propertySets[0].properties).toContainEqual({ name: "IsExternal", value: true });
});
