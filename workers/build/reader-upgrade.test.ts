import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compareBuilds } from "@/core/edits/compare-builds";
import { readModel } from "@/core/models/model-file";
import { motionsByReader } from "@/core/models/reader-differences";
import { transformPoint } from "@/core/models/transform";
import { sampleGlobalId as keyOf } from "@/workers/sample/sample-building";
import { extruded, Sketch } from "../ifc/testing/sketch";
import { BuildFolder } from "./build-folder";
import { type Built, testBuilds } from "./testing/builds";
import { misreadModel } from "./testing/misread-model";

const { file, build } = testBuilds();
const NO_CHANGES = { added: [], removed: [], moved: [], reshaped: [], propertiesOnly: [] };
const released = new BuildFolder(join(import.meta.dirname, "testing", "first-reader"));
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 3));

let again: Built;
beforeAll(async () => {
  again = await build(file(misreadModel()), { previousDir: released.directory });
});

test("a file that is read again comes out right, and nothing in it has changed", async () => {
  const old = await readModel(released.read);
  const before = Object.fromEntries(old.objects.map((object) => [object.name, object]));
  expect(before).toMatchObject({ Girder: { body: null }, Notch: { kind: "element" } });
  expect(before.Tank.box.min[0]).toBeGreaterThan(-9.7);
  expect(before.Signal.placement[12]).toBeLessThan(599);

  expect(again.named("Tank").box.min).toEqual(near(-10, -10, 0));
  expect([...again.named("Signal").placement.slice(12, 15)]).toEqual(near(600, 0, 148));
  expect([again.named("Girder").body.triangles, again.named("Notch").kind]).toEqual([12, "opening"]);
  expect(again.summary.changes).toEqual(NO_CHANGES);
  expect(await compareBuilds(released.read, again.read)).toEqual([]);
  expect(await compareBuilds(again.read, released.read)).toEqual([]);
});

test("a point on an object that is now placed better goes with it", async () => {
  const { objects } = await readModel(released.read);
  const motions = motionsByReader(objects, again.objects, 1e-4);
  expect([...motions.keys()].sort()).toEqual(["Signal", "Mast"].map(keyOf).sort());
  const foot = transformPoint(objects.find(({ name }) => name === "Signal").placement, [0, 0, 0]);
  expect(transformPoint(motions.get(keyOf("Signal")), foot)).toEqual(near(600, 0, 148));
});

test("what the author changed is still reported, across the two readers and after", async () => {
  const revised = file(misreadModel({ signalAt: 601, radius: 10.05 }));
  for (const previousDir of [released.directory, again.directory]) {
    const { summary } = await build(revised, { previousDir });
    expect(summary.changes).toEqual({ ...NO_CHANGES, moved: [keyOf("Signal")], reshaped: [keyOf("Tank")] });
  }
});

test("a later revision has no changes against the released one either", async () => {
  const later = await build(file(misreadModel()), { previousDir: again.directory });
  expect(later.summary).toMatchObject({ changes: NO_CHANGES, clustersBuilt: 0 });
  expect(await compareBuilds(released.read, later.read)).toEqual([]);
});

test("an object that lacks a solid is named in each revision that has it", async () => {
  const ifc = new Sketch();
  ifc.product({ name: "Mast", item: `${ifc.solid([1, 1, 1])},${ifc.write(extruded("$"))}` });
  const first = await build(file(ifc.text()));
  const second = await build(file(ifc.text()), { previousDir: first.directory });
  expect(second.summary).toMatchObject({
    incomplete: [{ name: "Mast", reason: "One of its solids could not be drawn." }],
    warnings: ["1 object is not drawn exactly as defined."],
  });
});
