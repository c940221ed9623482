import sharp from "sharp";
import { beforeAll, expect, test } from "vitest";
import { projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add } from "@/core/geometry/vec3";
import { translation } from "@/core/models/transform";
import { constant } from "@/core/variants/variant";
import { BLUE, block, GREEN, HOUSE, lookAt, RED, shifted } from "./testing/box-models";
import { colorGap, readPicture } from "./testing/pictures";
import { countOf, ref, viewerSuite } from "./testing/viewer-suite";

const suite = viewerSuite();
const FRONT = lookAt([5, -12, 1.5], [5, 0, 1.5]);
const ABOVE = lookAt([5, 3, 16], [5, 4, 0]);
const PUMP: Vec3 = [5, 3, 1];
const HIDDEN = constant({ present: false });
let house: string;

beforeAll(async () => {
  house = await suite.build(HOUSE);
});

test("variants colour objects by date, in the order of their layers, and fetch nothing", async () => {
  const shown = await suite.show([house], FRONT);
  const { requests } = await shown.settled();
  await shown.setVariant("issues", { front: { keys: [100, 200], values: [{ color: 0xff0000 }, { color: 0x00ff00 }] } });
  await shown.setVariant("tint", {}, { color: 0x0000ff });
  const colors = [];
  for (const date of [50, 100, 250]) {
    await shown.page.evaluate((seconds) => viewer.setDate(seconds), date);
    colors.push(await shown.colorAt(PUMP));
  }
  expect(colors).toEqual(["blue", "red", "green"]);
  expect((await shown.settled()).requests).toBe(requests);
});

test("a hidden or translucent facade shows the interior intact, and spaces show on request", async () => {
  const shown = await suite.show([house], FRONT);
  expect(await shown.colorAt(PUMP)).toBe("white");
  await shown.setVariant("visibility", { front: HIDDEN });
  expect([await shown.colorAt(PUMP), await shown.colorAt([2, 7.6, 1.5])]).toEqual(["red", "white"]);
  await shown.setVariant("visibility", { pump: constant({}) }, { opacity: 0.08 });
  expect([await shown.colorAt(PUMP), (await shown.pickAt(PUMP))?.object.key]).toEqual(["red", "pump"]);
  await shown.setVariant("visibility", { front: HIDDEN });
  await shown.setSettings({ spaces: true });
  expect(await shown.colorAt([2, 7.6, 1.5])).toBe("green");
  await shown.setSettings({ spaces: false });
  expect(await shown.colorAt([2, 7.6, 1.5])).toBe("white");
  await shown.setVariant("visibility", { room: constant({ present: true }) }, { present: false });
  expect([await shown.colorAt(PUMP), (await shown.pickAt(PUMP))?.object.key]).toEqual(["green", "room"]);
});

test("a section shows the interior, and caps each solid", async () => {
  const shown = await suite.show([house], ABOVE);
  await shown.sectionAt([0, 0, 1.2], [0, 0, 1]);
  expect([await shown.colorAt([5, 0.2, 1.2]), await shown.colorAt([2, 4, 0])]).toEqual(["dark", "white"]);
  expect(await shown.colorAt([5, 4, 1.2])).toBe("red");
  const cap = await shown.pickAt([5, 4, 1.2]);
  expect([cap?.object.key, cap?.point[2]]).toEqual(["pump", expect.closeTo(1.2, 4)]);
  await shown.sectionAt([0, 0, 3.2], [0, 0, 1]);
  expect(countOf(await shown.picture(), "dark")).toBe(0);
});

test("nothing stays behind where the model or a line was in an earlier frame", async () => {
  const [left, right] = [lookAt([30, -60, 9], [30, 0, 9]), lookAt([-20, -60, -9], [-20, 0, -9])];
  const shown = await suite.show([house], right, { settings: { edges: true, background: "dark" } });
  const fresh = await shown.picture();
  await shown.setCamera(left);
  const line = { start: projectPoint([0, 0, 20]), end: projectPoint([60, 0, 0]), color: 0xff0000 };
  for (const lines of [[line], []]) {
    await shown.page.evaluate((chosen) => viewer.setLines("test", chosen), lines);
    await shown.settled();
  }
  await shown.setCamera(right);
  expect((await shown.picture()).colors).toEqual(fresh.colors);
});

test("translucent faces blend the same in any order", async () => {
  const pane = (key: string, y: number, color: number) => block(key, [0, y, 0], [10, y + 0.1, 3], color);
  const [red, blue] = [RED - 0xc0, BLUE - 0xc0];
  const shown = await suite.show([await suite.build([pane("a", 0, red), pane("b", 1, blue)])], FRONT);
  const redFirst = await shown.pixelAt(PUMP);
  await shown.setCamera(lookAt([5, 13, 1.5], [5, 0, 1.5]));
  expect([await shown.colorAt(PUMP), colorGap(await shown.pixelAt(PUMP), redFirst)]).toEqual(["magenta", 0]);
});

test("the edge pass draws the seams of a white building, and can be turned off", async () => {
  const shown = await suite.show([house], FRONT, { settings: { background: 0xffffff } });
  const shades = async () => new Set((await shown.picture()).colors).size;
  expect(await shades()).toBe(2);
  const face = await shown.pixelAt([5, 0, 1.5]);
  await shown.setSettings({ edges: true });
  const seam = await Promise.all([2.96, 3, 3.04].map((z) => shown.pixelAt([5, 0, z])));
  expect(Math.max(...seam.map((color) => colorGap(color, face)))).toBeGreaterThan(20);
  expect(await shown.pixelAt([5, 0, 1.5])).toBe(face);
});

test("a selection is tinted and shows through walls, and a colleague's is outlined in their colour", async () => {
  const shown = await suite.show([house], FRONT);
  const plain = await shown.pixelAt(PUMP);
  await shown.page.evaluate((objects) => viewer.setSelection(objects), [ref("pump")]);
  expect(colorGap(await shown.pixelAt(PUMP), plain)).toBeGreaterThan(10);
  await shown.page.evaluate((objects) => viewer.setSelection(objects), [ref("front")]);
  expect(await shown.colorAt(PUMP)).toBe("blue");
  await shown.page.evaluate((objects) => viewer.setOutlines([{ color: 0xff00ff, objects }]), [ref("roof")]);
  expect(countOf(await shown.picture(), "magenta")).toBeGreaterThan(400);
});

test("lines, bitmaps and a dragged object are drawn where they are put", async () => {
  const svg = "<svg xmlns='http://www.w3.org/2000/svg' width='8' height='8'><path d='M0 0h8v4H0z' fill='#00f'/></svg>";

  const url = `data:image/png;base64,${(await sharp(Buffer.from(svg)).png().toBuffer()).toString("base64")}`;
  const shown = await suite.show([house], FRONT);
  await shown.page.evaluate(
    ({ line, bitmap, preview }) => {
      viewer.setLines("test", [line]);
      viewer.setBitmaps([bitmap]);
      viewer.setPreviews([preview]);
    },
    {
      line: { start: projectPoint([0, -1, -1]), end: projectPoint([10, -1, -1]), color: 0x00ff00, width: 4 },
      bitmap: { url, location: projectPoint([2, -1, 1.5]), normal: [0, -1, 0], up: [0, 0, 1], height: 2 } as const,
      preview: { objects: [ref("pump")], matrix: [...translation([2, -6, 0])] },
    },
  );
  const places: Vec3[] = [
    [5, -1, -1],
    [2, -1, 2],
    [2, -1, 1],
    [7, -3, 1],
  ];
  expect(await Promise.all(places.map((place) => shown.colorAt(place)))).toEqual(["green", "blue", "white", "red"]);
  expect((await shown.pickAt([7, -3, 1]))?.object.key).toBe("pump");
});

test("the picture is the same 4,500 km from the origin, 5 cm from a corner", async () => {
  const far: Vec3 = [4_500_000.123, 4_500_000.456, 300];
  const closeUp = (origin: Vec3) => lookAt(add(origin, [-0.03, -0.04, 0.011]), add(origin, [0.001, 0, 0]));
  const near = await (await suite.show([house], closeUp([0, 0, 0]))).picture();
  const placed = await suite.site.model(house, "model", { offset: far, rotation: 0, scale: 1 });
  const shown = await suite.show([placed], closeUp(far));
  const differing = async () =>
    (await shown.picture()).colors.filter((color, at) => colorGap(color, near.colors[at]) > 2).length;
  expect(new Set(near.colors).size).toBeGreaterThanOrEqual(3);
  expect(await differing()).toBe(0);
  // A model's own far coordinates are rounded to the grid of its tiles, which moves the corner by under a millimetre.
  const surveyed = await suite.show([await suite.build(shifted(HOUSE, far))], closeUp(far));
  expect((await surveyed.pickAt(add(far, [0.01, 0, 0.01])))?.point[1]).toBeCloseTo(far[1], 2);
  const corner = async (step: number) => {
    await surveyed.setCamera(closeUp(add(far, [step, 0, 0])));
    return countOf(await surveyed.picture(), "background");
  };
  const [first, second, third] = [await corner(0), await corner(0.001), await corner(0.002)];
  expect((first - second) / (second - third)).toBeCloseTo(1, 0);
});

test("no faces fight from 1 cm to 10 km in one picture", async () => {
  const plates = (y: number, x: number, size: number, gap: number) => [
    block(`behind ${y}`, [x, y + gap, -size / 2], [x + size, y + 1.5 * gap, size / 2], RED),
    block(`front ${y}`, [x - size / 8, y, -size], [x + 1.125 * size, y + gap / 2, size], GREEN),
  ];
  const models = [plates(10_000, 1000, 3000, 0.1), plates(0.01, -0.004, 0.002, 0.002)];
  const built = await Promise.all(
    models.map(async (blocks, at) => suite.site.model(await suite.build(blocks), `${at}`)),
  );
  const shown = await suite.show(built, lookAt([0, 0, 0], [0.05, 1, 0.03]), { settings: { threshold: 0 } });
  expect([await shown.colorAt([2500, 10_000, 0]), await shown.colorAt([-0.003, 0.01, 0])]).toEqual(["green", "green"]);
  const { width, colors } = await shown.picture();
  expect(countOf({ width, height: 0, colors: colors.filter((_, at) => at % width > width / 2) }, "red")).toBe(0);
});

test("a snapshot has its own size and camera, and leaves the canvas as it was", async () => {
  const shown = await suite.show([house], FRONT);
  await shown.sectionAt([0, 0, 2.5], [0, 0, 1]);
  const before = await shown.picture();
  const bytes = await shown.page.evaluate(
    async (camera) => {
      const blob = await viewer.snapshot({ width: 200, height: 300, camera });
      return [...new Uint8Array(await blob.arrayBuffer())];
    },
    lookAt([5, 5, 16], [5, 6, 0]),
  );
  const { width, height, colors } = await readPicture(Buffer.from(bytes));
  const redIn = (half: Uint32Array) => countOf({ width, height, colors: half }, "red");
  expect([width, height, redIn(colors.slice(0, colors.length / 2))]).toEqual([200, 300, 0]);
  expect(redIn(colors)).toBeGreaterThan(300);
  expect((await shown.picture()).colors).toEqual(before.colors);
});
