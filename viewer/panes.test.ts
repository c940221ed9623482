import { expect, test } from "vitest";
import { HOUSE, lookAt } from "./testing/box-models";
import { bufferBytes, watchGpuObjects } from "./testing/gpu-objects";
import { readPicture } from "./testing/pictures";
import { countOf, nameOf, viewerSuite } from "./testing/viewer-suite";

const suite = viewerSuite();

test("panes have their own date and camera, follow the viewer in the rest, and add no geometry to the GPU", async () => {
  const house = await suite.build(HOUSE);
  const shown = await suite.show([house], lookAt([5, -12, 1.5], [5, 0, 1.5]), {
    prepare: watchGpuObjects,
  });
  const values = [{ color: 0x00ff00 }, { color: 0x0000ff }, { present: false }];
  await shown.setVariant("schedule", { front: { keys: [10, 20, 30], values } });
  const [alone, { requests }, bytes] = [await shown.picture(), await shown.settled(), await bufferBytes(shown.page)];
  const panes = await shown.page.evaluateHandle(() =>
    [10, 20, 30].map((date) => {
      const pane = viewer.addPane(document.body.appendChild(viewer.canvas.cloneNode() as HTMLCanvasElement));
      pane.setDate(date);
      return pane;
    }),
  );
  async function pictures() {
    const urls = await panes.evaluate((all) =>
      Promise.all(all.map((pane) => pane.whenSettled().then(() => pane.canvas.toDataURL()))),
    );
    return Promise.all(urls.map((url) => readPicture(Buffer.from(url.split(",")[1], "base64"))));
  }
  const middles = async () => (await pictures()).map(({ colors }) => nameOf(colors[120 * 320 + 160]));

  expect(await middles()).toEqual(["green", "blue", "red"]);
  expect((await pictures())[2].colors).toEqual(alone.colors);
  expect(await panes.evaluate((all) => all.map((pane) => pane.pick(160, 120)?.object.key))).toEqual([
    "front",
    "front",
    "pump",
  ]);
  expect([await bufferBytes(shown.page), (await shown.settled()).requests]).toEqual([bytes, requests]);

  await shown.page.evaluate(() => viewer.setDate(20));
  await panes.evaluate((all, camera) => all[1].setCamera(camera), lookAt([5, 20, 1.5], [5, 0, 1.5]));
  expect([...(await middles()), await shown.colorAt([5, 0, 1.5])]).toEqual(["green", "white", "red", "blue"]);
  const moved = await suite.site.model(house, "model", { offset: [0, 0, 5], rotation: 0, scale: 1 });
  await panes.evaluate((all, model) => all[0].setModels([model]), moved);
  expect(await middles()).toEqual(["background", "white", "red"]);
  expect(countOf((await pictures())[0], "green")).toBeGreaterThan(1000);
  await shown.setVariant("visibility", {}, { present: false });
  expect((await pictures()).map((picture) => countOf(picture, "background"))).toEqual(Array(3).fill(320 * 240));

  await shown.page.evaluate(() => viewer.dispose());
  expect(await shown.page.evaluate(() => [...gpuObjects.values()])).toEqual([]);
});
