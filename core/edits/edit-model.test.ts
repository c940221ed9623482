import fc from "fast-check";
import { expect, test } from "vitest";
import { FIRST_PROVENANCE } from "@/core/formats/formats";
import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import { compareObjects } from "@/core/models/compare-models";
import { isDrawn, type Model } from "@/core/models/model";
import { encodeModel, readModel } from "@/core/models/model-file";
import { tightBox } from "@/core/models/placed-vertices";
import { transformPoint } from "@/core/models/transform";
import { sampleGlobalId } from "@/workers/sample/sample-building";
import { boxObject, UNIT_CUBE_HASH } from "./added-box";
import { type Edit, editSchema } from "./edit";
import { editModel, motionOf } from "./edit-model";

const shapes = new Map([[UNIT_CUBE_HASH, UNIT_CUBE]]);
const keys = ["a", "b", "c"].map(sampleGlobalId).sort();
const model = {
  facts: FIRST_PROVENANCE,
  storeys: [],
  packs: [],
  objects: keys.map((key, at) =>
    boxObject(
      {
        kind: "add-box",
        key,
        name: key,
        purpose: "placeholder",
        center: [4.5e6 + at, 0, 0],
        size: [1, 2, 3],
        degrees: 0,
      },
      [],
    ),
  ),
} as Model;

const metres = fc.integer({ min: -9000, max: 9000 }).map((millimetres) => millimetres / 1000);
const vector = fc.tuple(metres, metres, metres);
const someKeys = fc.subarray(keys, { minLength: 1 });
const motions = fc.array(
  fc.oneof(
    fc.record({ kind: fc.constant("move" as const), keys: someKeys, offset: vector }),
    fc.record({
      kind: fc.constant("rotate" as const),
      keys: someKeys,
      pivot: vector,
      axis: vector.filter((axis) => axis.some(Boolean)),
      degrees: fc.integer({ min: -360, max: 360 }),
    }),
  ),
);

test("edits apply in order, and each box still holds its object", () => {
  const property = fc.property(motions, (edits) => {
    for (const [at, { key, placement, body, box }] of editModel(model, edits).objects.filter(isDrawn).entries()) {
      const start = transformPoint(model.objects[at].placement, [1, 2, 3]);
      const expected = edits
        .filter((edit) => edit.keys.includes(key))
        .reduce((point, edit) => transformPoint(motionOf(edit), point), start);
      expect(transformPoint(placement, [1, 2, 3])).toEqual(expected.map((value) => expect.closeTo(value, 5)));
      const tight = tightBox(body.parts, placement, shapes);
      expect(
        [0, 1, 2].every((axis) => box.min[axis] < tight.min[axis] + 1e-5 && box.max[axis] > tight.max[axis] - 1e-5),
      ).toBe(true);
    }
  });
  fc.assert(property, { seed: 1 });
});

test("edits followed by their opposites are no change, 4,500 km from the origin", () => {
  const opposite = (edit): Edit =>
    edit.kind === "move"
      ? { ...edit, offset: edit.offset.map((value) => -value) }
      : { ...edit, degrees: -edit.degrees };
  const property = fc.property(motions, (edits) => {
    const { objects } = editModel(model, [...edits, ...edits.map(opposite).reverse()]);
    expect(compareObjects(model.objects, objects, shapes)).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

test("an edit of a removed object does nothing, and what no edit touches is the very same object", () => {
  const { objects } = editModel(model, [
    { kind: "remove", keys: [keys[0]] },
    { kind: "move", keys: [keys[0]], offset: [1, 0, 0] },
  ]);
  expect(objects.map((object) => model.objects.indexOf(object))).toEqual([1, 2]);
});

test("a model is read back exactly as it was stored", async () => {
  expect(await readModel(async () => encodeModel(model))).toEqual(model);
});

test.each([
  { kind: "move", keys: [], offset: [0, 0, 0] },
  { kind: "move", keys, offset: [Number.NaN, 0, 0] },
  { kind: "rotate", keys, pivot: [0, 0, 0], axis: [0, 0, 0], degrees: 1 },
  {
    kind: "add-box",
    key: keys[0],
    name: "Flat",
    purpose: "placeholder",
    center: [0, 0, 0],
    size: [1, 1, 0],
    degrees: 0,
  },
])("the schema refuses %j", (edit) => {
  expect(editSchema.safeParse(edit).success).toBe(false);
});
