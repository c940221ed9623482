import { uuidv4 } from "lib0/random";
import { distance } from "@/core/geometry/vec3";
import { cameraAxes } from "@/core/viewpoints/camera";
import { sectionBoxOf } from "@/core/viewpoints/sections";
import { SAMPLE_WALL } from "@/workers/sample/sample-places";
import { expectAccessible } from "./support/accessibility";
import { BLOCKS, CHEST, FLOOR, keyOf, middleOf, PIER, TANK, uploadBlocks, WALL } from "./support/blocks";
import { createSample, expect, test } from "./support/fixtures";
import { canvasPicture, shadeOf } from "./support/pixels";
import { cameraOn, openView, viewOf } from "./support/view";

const SITE = { min: FLOOR.min, max: [12, 8, 5] };
const FROM_ABOVE = { camera: cameraOn(SITE, [-0.3, 0.6, -0.75]) };
const FROM_SOUTH = { camera: cameraOn(SITE, [0, 1, 0], "orthographic") };
const COLORED = [WALL, PIER, CHEST, TANK];
const ON_WALL = [2, 0, 1.5];
const ON_PIER = [6.75, 0, 1.5];

let projectId: string;

test.beforeAll(async ({ admin }) => {
  projectId = (await admin.api.projects.create.mutate({ name: "Blocks" })).id;
  await uploadBlocks(admin, projectId, BLOCKS);
});

const selectionIn = async (view) => (await view.viewpoint()).selection.map(({ key }) => key).sort();
const keysOf = (...blocks) => blocks.map((block) => keyOf(block)).sort();

test("orbiting, panning and zooming keep the point under the cursor, and the cube and keys steer too @long", async ({
  admin,
  openAs,
}) => {
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  const { page } = view;
  const [x, y] = (await view.projector())(ON_PIER);
  const expectPierAt = async (...place) =>
    expect(distance([...(await view.projector())(ON_PIER), 0], [...place, 0])).toBeLessThan(3);

  await view.drag([x, y], [x + 60, y + 20]);
  await expectPierAt(x, y);
  const orbited = (await view.viewpoint()).camera;
  expect(distance(orbited.direction, FROM_ABOVE.camera.direction)).toBeGreaterThan(0.2);
  expect(page.url()).not.toContain("view=");

  await view.drag([x, y], [x - 80, y - 50], "right");
  await expectPierAt(x - 80, y - 50);
  const before = distance((await view.viewpoint()).camera.position, ON_PIER);
  await page.mouse.move(x - 80, y - 50);
  await page.mouse.wheel(0, -300);
  await expectPierAt(x - 80, y - 50);
  expect(distance((await view.viewpoint()).camera.position, ON_PIER) / before).toBeCloseTo(1.25 ** -3, 1);

  await view.button("Look from the top").click();
  await page.keyboard.press("0");
  await expect.poll(async () => (await view.viewpoint()).camera.projection).toBe("orthographic");
  expect((await view.viewpoint()).camera.direction[2]).toBeCloseTo(-1);
  await page.keyboard.press("1");
  await view.expectDrawn([WALL, PIER, TANK], COLORED);

  await view.canvas.press("ArrowRight");
  expect((await view.viewpoint()).camera.direction[0]).toBeLessThan(-0.05);
});

test("objects are selected by click and by box, then hidden, isolated and x-rayed, with undo", async ({
  admin,
  openAs,
}) => {
  const view = await openView(openAs, admin, projectId, FROM_SOUTH);
  const { page } = view;
  const at = await view.projector();
  await view.expectDrawn([WALL, PIER, TANK], COLORED);

  await page.mouse.click(...at(ON_WALL));
  await page.keyboard.down("Shift");
  await page.mouse.click(...at(ON_PIER));
  await page.keyboard.up("Shift");
  expect(await selectionIn(view)).toEqual(keysOf(WALL, PIER));
  await page.keyboard.press("h");
  await view.expectDrawn([CHEST, TANK], COLORED);
  await page.keyboard.press("Control+z");
  await view.expectDrawn([WALL, PIER, TANK], COLORED);

  await page.keyboard.down("Control");
  await view.drag(at([-0.4, 0, 3.4]), at([5, 0, -0.4]));
  await page.keyboard.up("Control");
  await expect(page.getByText("2 selected")).toBeVisible();
  expect(await selectionIn(view)).toEqual(keysOf(WALL, CHEST));

  await page.mouse.click(...at(ON_PIER));
  await page.keyboard.press("i");
  await view.button("Clear the selection").click();
  await view.expectDrawn([PIER], COLORED);
  const { x, y } = await view.canvas.boundingBox();
  const rednessOfWall = async () => {
    const [red, green] = (await canvasPicture(page)).at(at([3.8, 0, 2])[0] - x, at([3.8, 0, 2])[1] - y);
    return red - green;
  };
  expect(await rednessOfWall()).toBeLessThan(3);
  await view.choose("Visibility", "X-ray what is hidden");
  await expect.poll(rednessOfWall).toBeGreaterThan(8);
  expect(await rednessOfWall()).toBeLessThan(90);
  await page.keyboard.press("Shift+h");
  await view.expectDrawn([WALL, PIER, TANK], COLORED);

  await page.mouse.click(...at(middleOf(TANK)));
  await page.keyboard.press("f");
  await expect.poll(async () => (await view.viewpoint()).camera.viewHeight).toBeLessThan(3);
});

test("spaces and openings are drawn and picked only on request @long", async ({ admin, openAs }) => {
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  const at = await view.projector();
  for (const [kind, top, name] of [
    ["Spaces", [10, 1, 2.5], "Room"],
    ["Openings", [4.75, 5.75, 1.5], "Hatch"],
  ]) {
    const { x, y } = await view.canvas.boundingBox();
    const colorThere = async () => (await canvasPicture(view.page)).at(at(top)[0] - x, at(top)[1] - y);
    const before = await colorThere();
    await view.choose("Visibility", kind);
    await expect.poll(async () => distance(await colorThere(), before)).toBeGreaterThan(15);
    await view.page.mouse.click(...at(top));
    expect(await selectionIn(view)).toEqual([keyOf({ name })]);
  }
});

test("a section from a face is filled, moves with its handle, and what it clips cannot be picked", async ({
  admin,
  openAs,
}) => {
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  const { page } = view;
  const at = await view.projector();
  await page.keyboard.press("c");
  await page.mouse.click(...at(ON_PIER));
  await expect(page.getByText("Y 0.010 m")).toBeVisible();
  await view.drag(await view.centreOf("Move section 1"), at([6.75, 1, 1.5]));
  const [plane] = (await view.viewpoint()).sections;
  expect(plane.direction).toEqual([0, -1, 0]);
  expect(plane.location[1]).toBeCloseTo(1, 1);
  await view.expectDrawn([PIER, CHEST, TANK], COLORED);

  await view.button("Put the tool away").click();
  await page.mouse.click(...at([2, 0, 2.5]));
  expect(await selectionIn(view)).not.toContain(keyOf(WALL));
  // Only a cap puts a point of the pier on the plane itself.
  await page.keyboard.press("m");
  await page.mouse.move(...at([6.75, plane.location[1], 1.5]));
  await expect(page.getByRole("region", { name: "Coordinates" })).toContainText(`Y${plane.location[1].toFixed(3)}`);
});

test("a section box keeps only the selection's surroundings, and its sides move by key @long", async ({
  admin,
  openAs,
}) => {
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  await view.page.mouse.click(...(await view.projector())([2, 5, 1]));
  await view.page.keyboard.press("c");
  await view.button("Section box").click();
  await view.button("Clear the selection").click();
  await view.expectDrawn([CHEST], COLORED);
  await expectAccessible(view.page);
  await view.button("Move section 1").press("Shift+ArrowUp");
  const { min, max } = sectionBoxOf((await view.viewpoint()).sections);
  expect(distance(min, [0.5, 3.5, -0.5]) + distance(max, [4.5, 6.5, 1.5])).toBeLessThan(0.005);
});

test("a plan shows one storey from above, with its pins @long", async ({ admin, openAs }) => {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Blocks with issues" });
  await uploadBlocks(admin, projectId, BLOCKS);
  for (const [title, point] of [
    ["Under the ceiling", [2, 2, 3.2]],
    ["Upstairs", [10, 3, 4]],
  ]) {
    await admin.api.issues.create.mutate({ id: uuidv4(), projectId, title, pin: { object: null, point } });
  }
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  const pins = view.page.getByRole("main").getByRole("button", { name: /Under the ceiling|Upstairs/ });
  await view.choose("Plans", "Ground floor");
  await expect(pins).toHaveAccessibleName(/Under the ceiling/);
  await view.expectDrawn([WALL, PIER, CHEST], COLORED);
  const { camera, sections } = await view.viewpoint();
  expect(camera.projection).toBe("orthographic");
  expect(sections[0].location[2]).toBeCloseTo(1.2);
  await view.choose("Plans", "Upper floor");
  await view.expectDrawn([TANK], COLORED);
  await expect(pins).toHaveAccessibleName(/Upstairs/);
  await view.choose("Plans", "Back to 3D");
  await view.expectDrawn(COLORED, COLORED);
});

test("walking keeps the eyes 1.65 m above the floor that was double-clicked @long", async ({ admin, openAs }) => {
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  const at = await view.projector();
  await view.button("Walk").click();
  await view.page.mouse.dblclick(...at([8.5, 3.5, 0]));
  const start = (await view.viewpoint()).camera;
  expect(distance(start.position, [8.5, 3.5, 1.65])).toBeLessThan(0.1);
  await view.canvas.press("w");
  const { position } = (await view.viewpoint()).camera;
  const step = position.map((value, axis) => (value - start.position[axis]) / distance(position, start.position));
  expect(distance(step, cameraAxes(start).forward)).toBeLessThan(1e-6);
});

test("on a phone, a finger orbits, two fingers zoom, and every tool is within reach @long", async ({
  admin,
  openAs,
}) => {
  const view = await openView(openAs, admin, projectId, FROM_ABOVE, {
    viewport: { width: 390, height: 760 },
    hasTouch: true,
    isMobile: true,
  });
  const screen = await view.page.context().newCDPSession(view.page);
  async function swipe(...steps) {
    for (const [index, fingers] of steps.entries()) {
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      await screen.send("Input.dispatchTouchEvent", { type: index === 0 ? "touchStart" : "touchMove", touchPoints });
    }
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }
  const [x, y] = (await view.projector())(ON_PIER);
  const before = distance((await view.viewpoint()).camera.position, ON_PIER);
  await swipe(
    [
      [x - 30, y],
      [x + 30, y],
    ],
    [
      [x - 60, y],
      [x + 60, y],
    ],
  );
  expect(distance((await view.viewpoint()).camera.position, ON_PIER) / before).toBeCloseTo(0.5, 1);
  await swipe([[x, y]], [[x + 50, y]]);
  expect(distance((await view.viewpoint()).camera.direction, FROM_ABOVE.camera.direction)).toBeGreaterThan(0.1);
  await view.page.touchscreen.tap(x, y);
  expect(await selectionIn(view)).toEqual(keysOf(PIER));
  await expect(view.button("View settings")).toBeInViewport({ ratio: 1 });
});

test("a view saved by name comes back by its URL as the same picture in a window of another shape @long", async ({
  admin,
  openAs,
}) => {
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  const at = await view.projector();
  await view.page.mouse.click(...at(ON_WALL));
  await view.page.keyboard.press("h");
  await view.page.mouse.click(...at([2, 5, 1]));
  await view.choose("Colour", "Orange");
  const painted = { name: "Painted chest", color: 0xd55e00 };
  const expected = [painted, PIER, TANK];
  await view.expectDrawn(expected, [...COLORED, painted]);
  await view.page.keyboard.press("v");
  await view.page.getByLabel("Name of this view").fill("Without <the> wall");
  await view.page.keyboard.press("Enter");
  await view.button("Without <the> wall").click();
  await expect(view.page).toHaveURL(/view=/);

  const narrow = viewOf(
    await openAs(admin, view.page.url(), { viewport: { width: 420, height: 800 } }),
    admin,
    projectId,
  );
  await narrow.expectDrawn(expected, [...COLORED, painted]);
  // Measured from the centre in widths, since it is the width that both windows show in full.
  async function middlesIn({ page }) {
    const { width, height, find } = await canvasPicture(page);
    return expected.flatMap(({ color }) => {
      const pixels = find(shadeOf(color, 0.3));
      const mean = (axis) => pixels.reduce((sum, pixel) => sum + pixel[axis], 0) / pixels.length;
      return [(mean("x") - width / 2) / width, (mean("y") - height / 2) / width];
    });
  }
  const [wide, tall] = [await middlesIn(view), await middlesIn(narrow)];
  expect(Math.max(...wide.map((share, index) => Math.abs(share - tall[index])))).toBeLessThan(0.01);
});

test("the statistics count what is drawn, and the settings outlive the page @long", async ({ admin, openAs }) => {
  const view = await openView(openAs, admin, projectId, FROM_ABOVE);
  await view.choose("View settings", "Statistics");
  await view.choose("View settings", /^Conservative/);
  await view.page.reload();
  await expect(view.page.getByRole("region", { name: "Statistics" })).toContainText(/Triangles[1-9]\d+Draw calls[1-9]/);
  await view.expectDrawn(COLORED, COLORED);
  await view.page.getByLabel("Colour by cluster").check();
  await expect.poll(async () => (await canvasPicture(view.page)).find(shadeOf(PIER.color)).length).toBe(0);
  await view.button("View settings").click();
  await expect(view.page.getByRole("menuitemcheckbox", { name: /^Conservative/ })).toBeChecked();
});

test("a wall of the sample, measured from afar by clicks beside its corners, is right to 1 mm @long", async ({
  admin,
  openAs,
}) => {
  const sample = await createSample(admin);
  const { start, end, length } = SAMPLE_WALL;
  const camera = cameraOn({ min: [-1, -15, 0], max: [0, 30, 12] }, [1, 0, 0]);
  const view = await openView(openAs, admin, sample.projectId, { camera });
  const at = await view.projector();
  await view.page.keyboard.press("m");
  // North is to the left, so these lie a little inside the wall.
  await view.page.mouse.click(at(start)[0] - 2, at(start)[1] + 2);
  await view.page.mouse.click(at(end)[0] + 2, at(end)[1] + 2);
  await expect(view.page.getByRole("list", { name: "Measurements" })).toContainText(/14\.(499|500|501) m/);
  const [line] = (await view.viewpoint()).lines;
  expect(Math.abs(distance(line.start, line.end) - length)).toBeLessThan(0.001);
  expect(distance(line.start, start)).toBeLessThan(0.001);
});
