import { expect, test } from "vitest";
import { ALL_VISIBLE } from "./viewpoint";
import { visibilityVariant, XRAY_OPACITY } from "./viewpoint-variants";

const kinds = new Map(Object.entries({ wall: "element", door: "element", room: "space", hole: "opening" }));
const house = { modelId: "house", kinds, parts: new Map() };

function stylesOf(change) {
  const { models, rest } = visibilityVariant({ ...ALL_VISIBLE, ...change }, [house]);
  return { rest, ...Object.fromEntries([...models.get("house").objects].map(([key, { values }]) => [key, values[0]])) };
}

test("with nothing hidden there is no variant", () => {
  expect(visibilityVariant({ ...ALL_VISIBLE, spaces: true, xray: true }, [house])).toBeNull();
});

test("hiding names only what is hidden, and can ask for one space", () => {
  expect(stylesOf({ exceptions: [{ key: "wall" }, { key: "room" }] })).toEqual({
    wall: { present: false },
    room: { present: true },
  });
});

test("an isolated object is left to the variants below, and x-ray fades the rest", () => {
  expect(stylesOf({ defaultVisible: false, xray: true, exceptions: [{ key: "door" }] })).toEqual({
    door: {},
    rest: { opacity: XRAY_OPACITY },
  });
});

test("spaces that are asked for show even where all else is hidden", () => {
  expect(stylesOf({ defaultVisible: false, spaces: true })).toEqual({
    room: { present: true },
    hole: { present: false },
    rest: { present: false },
  });
});
