import { beforeAll, describe, expect, it } from "vitest";
import { projectPoint, type Vec3 } from "@/core/geometry/frames";
import { octantsTowards, type View } from "@/core/hdlod/cut/view";
import { facesSeen } from "@/core/hdlod/kinds/plain/plain-tile";
import { isLeaf } from "@/core/hdlod/skeleton";
import { NO_TRANSFORM } from "@/core/models/transform";
import { scratchDirectory } from "@/server/testing/scratch";
import { comparePictures, cutOf, drawPicture, trianglesDrawn, viewOf } from "./testing/pictures";
import { COLORS, objectOf, partOf, sceneBuilder } from "./testing/scenes";
import type { OpenTileset } from "./testing/tileset";

const build = sceneBuilder(scratchDirectory());
const HEIGHT = 180;

async function expectSamePicture(tileset: OpenTileset, view: View, hidden?: Set<string>) {
  const cut = cutOf(tileset.root, view, (cluster) => (hidden ? cluster.standInError : cluster.error));
  const exact = await drawPicture(tileset, tileset.leaves, view, hidden);
  const coarse = await drawPicture(tileset, cut, view, hidden);
  const difference = comparePictures(exact, coarse);
  expect(difference.drawn).toBeGreaterThan(100);
  expect(difference.outline).toBeLessThanOrEqual(0.02);
  expect(difference.color).toBeLessThanOrEqual(0.05);
  return { cut, coarse, exact };
}

const pixelsOf = (picture: { keys: (string | undefined)[] }, prefix = "") =>
  picture.keys.filter((key) => key?.startsWith(prefix)).length;

describe("a wall of 6,000 bricks", () => {
  const [cos, sin] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
  const bricks = Array.from({ length: 6000 }, (_, at) => {
    const course = Math.floor(at / 60);
    const along = 0.22 * ((at % 60) + (course % 2) / 2);
    const place: Vec3 = [along * cos, along * sin, 0.06 * course];
    return objectOf(`brick ${at}`, partOf("cube", { at: place, size: [0.21, 0.1, 0.05], turn: 30, color: COLORS.red }));
  });
  let tileset: OpenTileset;
  beforeAll(async () => {
    tileset = await build(bricks);
  });

  it("is still a wall, of a few triangles, where each brick is under a pixel", async () => {
    const view = viewOf(tileset.root.box, 6, { height: HEIGHT });
    const { cut, coarse, exact } = await expectSamePicture(tileset, view);
    expect(trianglesDrawn(cut, view)).toBeLessThan(500);
    expect(pixelsOf(coarse, "brick") / pixelsOf(exact, "brick")).toBeCloseTo(1, 0.5);
  });

  it("shows only the half that is not hidden, since the stand-ins know their size", async () => {
    const hidden = new Set(bricks.slice(3000).map((brick) => brick.key));
    await expectSamePicture(tileset, viewOf(tileset.root.box, 6, { height: HEIGHT }), hidden);
  });
});

describe("a closed hall full of machines", () => {
  const wall = (key: string, at: Vec3, size: Vec3) => objectOf(key, partOf("cube", { at, size }));
  const shell = [
    wall("floor", [10, 10, 0], [20.3, 20.3, 0.3]),
    wall("roof", [10, 10, 6], [20.3, 20.3, 0.3]),
    wall("north", [10, 20, 3], [20.3, 0.3, 6]),
    wall("east", [20, 10, 3], [0.3, 20.3, 6]),
    wall("west", [0, 10, 3], [0.3, 20.3, 6]),
  ];
  const facade = wall("facade", [10, 0, 3], [20.3, 0.3, 6]);
  const machines = Array.from({ length: 36 }, (_, at) => {
    const place: Vec3 = [2.5 + 3 * (at % 6), 2.5 + 3 * Math.floor(at / 6), 2];
    return objectOf(`machine ${at}`, partOf("ball", { at: place, size: [2, 2, 2], color: COLORS.green }));
  });
  let tileset: OpenTileset;
  beforeAll(async () => {
    tileset = await build([...shell, facade, ...machines]);
  });

  it("draws no machine from outside, and leaves no hole from any side", async () => {
    for (const from of [
      [1, -1, 0.8],
      [-0.3, 1, -0.2],
      [0.1, 0.2, 1],
    ] as const) {
      const view = viewOf(tileset.leaves[0].box, 5, { height: HEIGHT, from });
      const { cut } = await expectSamePicture(tileset, view);
      expect(trianglesDrawn(cut, view)).toBeLessThanOrEqual(12 * 6);
    }
  });

  it("draws the machines behind an open side only for a view from that side", async () => {
    const open = await build([...shell, ...machines]);
    const facesFrom = async (from: Vec3) => {
      const view = viewOf(open.leaves[0].box, 5, { height: HEIGHT, from });
      const [cluster] = (await expectSamePicture(open, view)).cut;
      const { merged } = (await open.tileOf(cluster)).content;
      return facesSeen(merged, merged.opaque, octantsTowards(view, cluster.box, NO_TRANSFORM)).length / 3;
    };
    expect(await facesFrom([1, 1, 0.8])).toBeLessThanOrEqual(12 * 5);
    expect(await facesFrom([0.5, -1, 0.2])).toBeGreaterThan(200);
  });

  it("shows the machines through a section", async () => {
    const sections = [{ location: projectPoint([0, 0, 4]), direction: [0, 0, 1] as const }];
    const view = viewOf(tileset.leaves[0].box, 5, { height: HEIGHT, sections });
    const { cut, coarse, exact } = await expectSamePicture(tileset, view);
    expect(cut.some(isLeaf)).toBe(false);
    expect(pixelsOf(coarse, "machine")).toBeGreaterThan(0.75 * pixelsOf(exact, "machine"));
  });

  it("shows the machines when the facade is hidden", async () => {
    const view = viewOf(tileset.leaves[0].box, 5, { height: HEIGHT, from: [0.2, -1, 0.1] });
    const { cut, coarse, exact } = await expectSamePicture(tileset, view, new Set(["facade"]));
    expect(cut.some(isLeaf)).toBe(false);
    expect(pixelsOf(coarse, "machine")).toBeGreaterThan(0.75 * pixelsOf(exact, "machine"));
  });

  it("shows the machines behind a facade of glass", async () => {
    const glass = objectOf("facade", { ...facade.parts[0], color: COLORS.glass });
    const glazed = await build([...shell, glass, ...machines]);
    const { cut } = await expectSamePicture(
      glazed,
      viewOf(glazed.leaves[0].box, 5, { height: HEIGHT, from: [0.2, -1, 0.1] }),
    );
    expect((await glazed.facesOf(cut)).some((face) => face.outer && face.key.startsWith("machine"))).toBe(true);
    expect(cut.some(isLeaf)).toBe(false);
  });
});

it("keeps a road that lies 3 mm above its terrain in sight from afar", async () => {
  const ground = objectOf("ground", partOf("cube", { at: [0, 0, -0.5], size: [90, 90, 1], color: COLORS.green }));
  const road = objectOf("road", partOf("cube", { at: [0, 0, -0.097], size: [80, 30, 0.2] }));
  const tileset = await build([ground, road, objectOf("tree", partOf("ball", { at: [0, 30, 2], size: [4, 4, 4] }))]);
  const { cut } = await expectSamePicture(tileset, viewOf(tileset.leaves[0].box, 3, { height: HEIGHT }));
  expect(cut.some(isLeaf)).toBe(false);
});
