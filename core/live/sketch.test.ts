import { expect, test } from "vitest";
import * as Y from "yjs";
import { MAX_PEN_POINTS, shapeSchema } from "@/core/markup/shapes";
import { drawnShapes } from "./draft";
import { extendShape, hasSize, Sketch, shapeInMiddle, startShape } from "./sketch";

const color = "#ff0000";
const viewpointId = "00000000-0000-4000-8000-000000000000";

function twoHands() {
  const docs = [new Y.Doc(), new Y.Doc()];
  for (const [index, doc] of docs.entries())
    doc.on("update", (update) => Y.applyUpdate(docs[1 - index], update, "remote"));
  const [mine, theirs] = docs.map((doc) => new Sketch(doc, viewpointId));
  return { mine, theirs, kinds: () => drawnShapes(docs[1]).map(({ shape }) => shape.kind) };
}

function draw(sketch, kind) {
  sketch.startGesture();
  const drawn = sketch.place(startShape(kind, color, [0, 0]));
  sketch.put(drawn);
  sketch.put({ ...drawn, shape: shapeInMiddle(kind, color) });
  return drawn;
}

test("undo takes back one's own last gesture whole, and leaves what another drew since", () => {
  const { mine, theirs, kinds } = twoHands();
  draw(mine, "pen");
  draw(mine, "cloud");
  draw(theirs, "arrow");
  mine.history.undo();
  expect(kinds()).toEqual(["pen", "arrow"]);
  mine.history.redo();
  expect(kinds()).toEqual(["pen", "cloud", "arrow"]);
});

test("whoever erases another's shape can bring it back", () => {
  const { mine, theirs, kinds } = twoHands();
  mine.erase(draw(theirs, "rectangle").id);
  expect(kinds()).toEqual([]);
  mine.history.undo();
  expect(kinds()).toEqual(["rectangle"]);
});

test("a click makes no box, and an endless scribble stays a valid shape", () => {
  expect(hasSize(startShape("rectangle", color, [0.5, 0.5]))).toBe(false);
  let stroke = startShape("pen", color, [0, 0]);
  for (let move = 1; move < MAX_PEN_POINTS + 100; move++) stroke = extendShape(stroke, [move % 2, 0]);
  expect(shapeSchema.parse(stroke).points).toHaveLength(MAX_PEN_POINTS);
});
