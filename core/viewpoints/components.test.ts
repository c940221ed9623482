import { expect, test } from "vitest";
import { colorsIn, isolating, objectsOf, visibilityIn, withVisible } from "./components";
import { ALL_VISIBLE } from "./viewpoint";

const kindsOf = (elements, others = {}) =>
  new Map([...elements.map((key) => [key, "element"]), ...Object.entries(others)]);
const house = {
  modelId: "house",
  kinds: kindsOf(["wall", "wall#2", "flight", "post"], { room: "space", hole: "opening" }),
  parts: new Map([
    ["stair", ["flight", "railing"]],
    ["railing", ["post", "stair"]],
  ]),
};
const site = { modelId: "site", kinds: kindsOf(["wall", "road"]), parts: new Map() };
const shown = (visibility, model = house) => [...model.kinds.keys()].filter(visibilityIn(visibility, model));

test("spaces and openings follow their hints, not the default", () => {
  expect(shown(ALL_VISIBLE)).toEqual(["wall", "wall#2", "flight", "post"]);
  expect(shown({ ...ALL_VISIBLE, defaultVisible: false, spaces: true })).toEqual(["room"]);
});

test("an exception inverts what the default and the hints say", () => {
  const exceptions = [{ key: "post" }, { key: "room" }, { key: "hole" }];
  expect(shown({ ...ALL_VISIBLE, openings: true, exceptions })).toEqual(["wall", "wall#2", "flight", "room"]);
});

test("an assembly passes its state to its parts at every depth, even where a broken file has a cycle", () => {
  expect(shown({ ...ALL_VISIBLE, defaultVisible: false, exceptions: [{ key: "stair" }] })).toEqual(["flight", "post"]);
});

test("a component without a model means that GlobalId everywhere, and one with a model means one object", () => {
  expect(objectsOf([{ key: "wall" }, { authoringToolId: "17" }], [house, site])).toEqual([
    { modelId: "house", key: "wall" },
    { modelId: "house", key: "wall#2" },
    { modelId: "site", key: "wall" },
  ]);
  expect(objectsOf([{ key: "wall", modelId: "house" }], [house, site])).toEqual([{ modelId: "house", key: "wall" }]);
});

test("a hidden model shows nothing, whatever the exceptions", () => {
  expect(
    shown({ ...isolating(ALL_VISIBLE, [{ modelId: "site", key: "road" }]), hiddenModelIds: ["site"] }, site),
  ).toEqual([]);
});

test("hiding one part of an isolated assembly leaves its other parts", () => {
  const isolated = isolating(ALL_VISIBLE, [{ modelId: "house", key: "stair" }]);
  expect(shown(withVisible(isolated, [{ modelId: "house", key: "post" }], false, [house, site]))).toEqual(["flight"]);
});

test("showing an object in one model leaves its namesake in another hidden", () => {
  const hidden = { ...ALL_VISIBLE, exceptions: [{ key: "wall" }] };
  const changed = withVisible(hidden, [{ modelId: "site", key: "wall" }], true, [house, site]);
  expect(shown(changed, site)).toEqual(["wall", "road"]);
  expect(shown(changed)).toEqual(["flight", "post"]);
});

test("colours pass to parts, and the later group wins", () => {
  const coloring = [
    { color: 1, components: [{ key: "stair" }] },
    { color: 2, opacity: 0.5, components: [{ key: "post" }] },
  ];
  expect(Object.fromEntries(colorsIn(coloring, house))).toEqual({
    flight: { color: 1 },
    post: { color: 2, opacity: 0.5 },
  });
});

test("isolating an object of a hidden model shows that model again", () => {
  const hidden = { ...ALL_VISIBLE, hiddenModelIds: ["site"] };
  expect(shown(isolating(hidden, [{ modelId: "site", key: "road" }]), site)).toEqual(["road"]);
});
