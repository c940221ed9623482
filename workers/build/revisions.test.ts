import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { compareBuilds } from "@/core/edits/compare-builds";
import type { Edit } from "@/core/edits/edit";
import { editFates } from "@/core/edits/edit-fates";
import type { Vec3 } from "@/core/geometry/frames";
import { DEFAULT_LIMITS } from "@/core/limits";
import { matchObjects } from "@/core/models/match-objects";
import { readObjectList } from "@/core/models/object-list";
import { readObjectRecord } from "@/core/models/record-chunks";
import { transformPoint } from "@/core/models/transform";
import { sampleGlobalId as keyOf } from "@/workers/sample/sample-building";
import { StepFile } from "../ifc/step/step-file";
import { MILLIMETRES, renumbered, TinyIfc } from "../ifc/testing/tiny-ifc";
import { exportEdited } from "./build-model";
import { type Built, testBuilds } from "./testing/builds";

const { file, path, build, edit } = testBuilds();
const NO_CHANGES = { added: [], removed: [], moved: [], reshaped: [], propertiesOnly: [] };
const near = (point: Vec3) => point.map((value) => expect.closeTo(value, 4));

/** In millimetres. `noise` goes into every position and size. */
function model({ noise = 0, revised = false, rating = "30", idPrefix = "" } = {}) {
  const ifc = new TinyIfc({ unit: MILLIMETRES });
  const add = (name: string, x: number, { height = 1000, drawnAt = 0 } = {}) =>
    ifc.product({
      name,
      globalId: keyOf(idPrefix + name),
      at: [x + noise, noise, 0],
      item: ifc.solid([1000, 200, height + noise], [drawnAt, 0, 0]),
    });
  ifc.opening(add("Wall", 0), {
    name: "Hole",
    globalId: keyOf(`${idPrefix}Hole`),
    at: [300 + noise, -100, 300],
    size: [200, 400, 200],
  });
  ifc.properties(add("Door", 2000), `IFCPROPERTYSINGLEVALUE('Rating',$,IFCLABEL('${rating}'),$)`);
  ifc.assembly("Frame", [add("Placed", revised ? 4000.3 : 4000), add("Redrawn", 6000, { drawnAt: revised ? 500 : 0 })]);
  add("Raised", 8000, { height: revised ? 1000.3 : 1000 });
  add(revised ? "New" : "Old", 10_000);
  return ifc.text();
}

let original: string;
let first: Built;
beforeAll(async () => {
  original = file(model());
  first = await build(original);
});

describe("an upload", () => {
  test("that is renumbered and has noise under 0.1 mm changes nothing but the one property", async () => {
    const next = await build(file(renumbered(model({ noise: 0.04, rating: "60" }))), { previousDir: first.directory });
    expect(next.summary).toMatchObject({
      clustersBuilt: 0,
      changes: { ...NO_CHANGES, propertiesOnly: [keyOf("Door")] },
    });
    expect((await readObjectRecord(next.read, keyOf("Door"))).propertySets[0].properties[0].value).toBe("60");
    expect(await matchObjects(first.read, next.read)).toEqual(new Map());
  });

  test("tells added, removed, moved and reshaped apart, whichever way two builds are compared", async () => {
    const next = await build(file(model({ revised: true })), { previousDir: first.directory });
    expect(next.summary.changes).toEqual({
      ...NO_CHANGES,
      added: [keyOf("New")],
      removed: [keyOf("Old")],
      moved: [keyOf("Placed"), keyOf("Redrawn")].sort(),
      reshaped: [keyOf("Raised")],
    });
    const back = Object.fromEntries(
      (await compareBuilds(next.read, first.read)).map((change) => [change.name, change]),
    );
    expect(back).toMatchObject({
      New: { change: "removed" },
      Old: { change: "added" },
      Raised: { change: "reshaped" },
    });
    expect(transformPoint(back.Redrawn.motion, [6.5, 0, 1])).toEqual(near([6, 0, 1]));
  });

  test("with all new GlobalIds says so, and is matched by shape and place", async () => {
    const next = await build(file(model({ idPrefix: "fresh", noise: 20 })), { previousDir: first.directory });
    expect(next.summary.warnings[0]).toMatch(/GlobalIds are all new.* 7 objects match/);
    const names = ["Wall", "Hole", "Door", "Placed", "Redrawn", "Raised", "Old"];
    expect(await matchObjects(first.read, next.read)).toEqual(
      new Map(names.map((name) => [keyOf(name), keyOf(`fresh${name}`)])),
    );
  });
});

describe("edits", () => {
  const edits: Edit[] = [
    { kind: "move", keys: [keyOf("Frame")], offset: [0, 3, 0] },
    { kind: "rotate", keys: [keyOf("Wall")], pivot: [0, 0, 0], axis: [0, 0, 2], degrees: 90 },
    { kind: "remove", keys: [keyOf("Door")] },
    {
      kind: "add-box",
      key: keyOf("Void"),
      name: "Void ø'1",
      purpose: "provision-for-void",
      center: [0, 0, 5],
      size: [1, 2, 4],
      degrees: 30,
    },
    { kind: "move", keys: [keyOf("Void")], offset: [1, 0, 0] },
  ];
  let edited: Built;
  beforeAll(async () => {
    edited = await edit(first, edits);
  });

  test("move an assembly's parts and a wall's opening, remove, and add", async () => {
    const moved = ["Placed", "Redrawn", "Wall"].map(keyOf).sort();
    expect(edited.summary.changes).toEqual({ ...NO_CHANGES, added: [keyOf("Void")], removed: [keyOf("Door")], moved });
    const { objects } = await readObjectList(edited.read);
    expect(objects.find(({ name }) => name === "Placed").box.min).toEqual([4, 3, 0]);
    expect(objects.find(({ name }) => name === "Hole").box.min).toEqual([-0.3, 0.3, 0.3]);
    expect((await readObjectRecord(edited.read, keyOf("Void"))).propertySets[0].name).toBe("Dimensions");
  });

  test("are reverted by leaving them out", async () => {
    const reverted = await edit(edited, edits.slice(-1));
    expect(reverted.summary.changes).toMatchObject({ added: [keyOf("Door")], removed: [keyOf("Void")] });
    expect(await compareBuilds(first.read, reverted.read)).toEqual([]);
  });

  test("are built after one that was cancelled, and several at once", async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error("Cancelled"));
    await expect(edit(first, edits, { signal: controller.signal, onProgress })).rejects.toThrow("Cancelled");
    const [all, removal] = await Promise.all([edit(first, edits), edit(first, [edits[2]])]);
    expect(all.summary.changes).toEqual(edited.summary.changes);
    expect(removal.summary.changes).toEqual({ ...NO_CHANGES, removed: [keyOf("Door")] });
  });

  test("of an unknown object or an opening are refused", async () => {
    await expect(edit(first, [{ kind: "remove", keys: ["nothing"] }])).rejects.toThrow("no object nothing");
    await expect(edit(first, [{ kind: "remove", keys: [keyOf("Hole")] }])).rejects.toThrow(/opening goes with/);
  });

  test("are written into an IFC that builds to the same model, and that has then taken them all up", async () => {
    const outFile = path("edited.ifc");
    await exportEdited({ input: original, buildDir: edited.directory, edits, outFile, limits: DEFAULT_LIMITS });
    const next = await build(outFile, { previousDir: edited.directory });
    expect(next.summary.changes).toMatchObject({ added: [], removed: [], moved: [], reshaped: [] });
    expect(next.named("Void ø'1").storey).toBe(0);
    expect(await editFates(edited.read, next.read)).toEqual(edits.map(() => "taken-up"));

    const written = new StepFile(readFileSync(outFile));
    for (const row of written.rowsWhere(() => true)) written.entity(row);
    expect([...written.missingIds]).toEqual([]);
    expect(readFileSync(original, "utf8")).toBe(model());
  });

  test("stay open when the next upload lacks them", async () => {
    expect(await editFates(edited.read, first.read)).toEqual(edits.map(() => "open"));
  });
});
