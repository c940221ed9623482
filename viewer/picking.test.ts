import { beforeAll, expect, test } from "vitest";
import { modelPoint, projectPoint, toProject, type Vec3 } from "@/core/geometry/frames";
import { constant } from "@/core/variants/variant";
import { brickWall, HOUSE, lookAt } from "./testing/box-models";
import { ref, viewerSuite } from "./testing/viewer-suite";

const suite = viewerSuite();
const CORNER = lookAt([-6, -10, 7], [5, 2, 1]);
const near = (point: Vec3) => point.map((value) => expect.closeTo(value, 2.7));
let house: string;
let wall: string;

beforeAll(async () => {
  [house, wall] = await Promise.all([suite.build(HOUSE), suite.build(brickWall(100, 50))]);
});

test("a pick gives the object, the point and the normal in the project frame, and never what is clipped", async () => {
  const placement = { offset: [1000, 2000, 30], rotation: Math.PI / 2, scale: 1 } as const;
  const placed = (point: Vec3) => toProject(modelPoint(point), placement);
  const model = await suite.site.model(house, "model", placement);
  const shown = await suite.show([model], lookAt(placed([5, -12, 1]), placed([5, 0, 1])));
  expect(await shown.pickAt(placed([4.5, 0, 1]))).toEqual({
    object: ref("front"),
    point: near(placed([4.5, 0, 1])),
    normal: near([1, 0, 0]),
  });
  await shown.sectionAt(placed([0, 1, 0]), [1, 0, 0]);
  expect(await shown.pickAt(placed([4.5, 3, 1]))).toMatchObject({
    object: ref("pump"),
    point: near(placed([4.5, 3, 1])),
  });
  expect(await shown.pickAt(placed([5, 0, 5]))).toBeNull();
});

test("an exact pick snaps to a visible corner, and not to a hidden one", async () => {
  const shown = await suite.show([house], CORNER);
  const pickBeside = async (point: Vec3) =>
    shown.page.evaluate(({ x, y }) => viewer.pickExact(x + 1, y - 2, 4), await shown.screenOf(point));
  expect(await pickBeside([10, 0, 3.2])).toMatchObject({ snapped: true, point: near([10, 0, 3.2]) });
  expect(await pickBeside([4, 3, 2])).toMatchObject({ snapped: false });
  await shown.setVariant("visibility", { pump: constant({ present: true }) }, { present: false });
  expect(await pickBeside([4, 3, 2])).toMatchObject({ snapped: true, object: ref("pump"), point: near([4, 3, 2]) });
});

test("exact picks, box picks and bounds know each brick while a stand-in is drawn", async () => {
  const shown = await suite.show([wall], lookAt([10, -20, 2.5], [10, 0, 2.5]), { settings: { threshold: 1000 } });
  expect((await shown.settled()).triangles).toBeLessThan(5000);
  const brick = await shown.page.evaluate(
    ({ x, y }) => viewer.pickExact(x, y, 0),
    await shown.screenOf([6.1, 0, 1.25]),
  );
  expect(brick).toMatchObject({ object: ref("brick 30 12"), point: near([6.1, 0, 1.25]) });
  const [from, to] = [await shown.screenOf([9.9, 0, 2.75]), await shown.screenOf([10.5, 0, 2.55])];
  const boxed = await shown.page.evaluate((rectangle) => viewer.pickBox(rectangle), {
    left: from.x,
    top: from.y,
    right: to.x,
    bottom: to.y,
  });
  expect(boxed.map(({ key }) => key).sort()).toEqual(["brick 50 26", "brick 51 26"]);
  const bounds = await shown.page.evaluate((objects) => viewer.getObjectBounds(objects), [...boxed, ref("unknown")]);
  expect(bounds).toEqual({ min: near([10, 0, 2.6]), max: near([10.398, 0.1, 2.698]) });
});

test("every object can be picked", async () => {
  const bricks = brickWall(30, 20);
  const shown = await suite.show([await suite.build(bricks)], lookAt([3, -6, 1], [3, 0, 1]), {
    settings: { threshold: 0 },
  });
  await shown.settled();
  const picked = await shown.page.evaluate(
    (points) => points.flatMap((point) => viewer.project(point) ?? []).map(({ x, y }) => viewer.pick(x, y)?.object.key),
    bricks.map(({ min }) => projectPoint([min[0] + 0.1, 0, min[2] + 0.05])),
  );
  expect(picked).toEqual(bricks.map(({ key }) => key));
});

test("a pin on a face is in the open, and one behind a wall is occluded", async () => {
  const shown = await suite.show([house], CORNER);
  const pins = (
    [
      [5, 0, 1.5],
      [5, 4, 3.2],
      [5, 3, 1],
      [20, 4, 1],
    ] as const
  ).map(projectPoint);
  const occluded = () =>
    shown.page.evaluate(
      (points) => viewer.whenSettled().then(() => points.map((point) => viewer.isOccluded(point))),
      pins,
    );
  expect((await occluded()).slice(0, 3)).toEqual([false, false, true]);
  await shown.setVariant("visibility", { pump: constant({}) }, { opacity: 0.1 });
  expect(await occluded()).toEqual([false, false, false, false]);
});
