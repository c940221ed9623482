import { expect, test } from "vitest";
import { buildObjectTree, pathToObject } from "./object-tree";
import { listed, storey } from "./testing/objects";

const list = {
  storeys: [storey("Ground", 0), storey("First", 3)],
  objects: [
    listed("a", { name: "Wall 10", storey: 1 }),
    listed("b", { name: "Wall 2", type: "IfcWallStandardCase", storey: 1 }),
    listed("flight", { name: "", type: "IfcStairFlight", storey: 0, parent: "stair" }),
    listed("stair", { name: "Main stair", type: "IfcStair", storey: 0, box: null }),
    listed("tree", { type: "IfcGeographicElement" }),
  ],
};
const outline = (nodes) =>
  nodes.map(({ label, children }) => (children.length ? { [label]: outline(children) } : label));

test("by storey, storeys rise from the lowest and an assembly holds its parts", () => {
  expect(outline(buildObjectTree(list, "storey"))).toEqual([
    { Ground: [{ Stair: [{ "Main stair": ["Stair flight"] }] }] },
    { First: [{ Wall: ["Wall 2", "Wall 10"] }] },
    { "No storey": [{ "Geographic element": ["tree"] }] },
  ]);
});

test("an assembly stands for the parts that are drawn", () => {
  const [ground] = buildObjectTree(list, "storey");
  expect(ground.drawn.map(({ key }) => key)).toEqual(["flight"]);
});

test("by type, a part is found under its own type", () => {
  const tree = buildObjectTree(list, "type");
  expect(pathToObject(tree, "flight").map(({ kind }) => kind)).toEqual(["type", "object"]);
  expect(pathToObject(tree, "missing")).toEqual([]);
});

test("storeys of one name are told apart by their buildings", () => {
  const storeys = [storey("Ground", 0, ["Site", "Block A"]), storey("Ground", 0, ["Site", "Block B"])];
  const tree = buildObjectTree(
    { storeys, objects: [listed("a", { storey: 0 }), listed("b", { storey: 1 })] },
    "storey",
  );
  expect(tree.map(({ label }) => label)).toEqual(["Ground · Block A", "Ground · Block B"]);
});

test("assemblies that contain each other still give a tree", () => {
  const objects = [listed("a", { parent: "b" }), listed("b", { parent: "a" })];
  expect(buildObjectTree({ storeys: [], objects }, "type")[0].drawn).toHaveLength(2);
});
