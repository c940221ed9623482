import { describe, expect, it } from "vitest";
import { NO_ID, type RasterCamera, Rasteriser } from "./rasteriser";

const square = (half: number, z: number) => ({
  positions: Float32Array.of(-half, -half, z, half, -half, z, half, half, z, -half, half, z),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
});
const pose = { position: [0, 0, 10], direction: [0, 0, -1], up: [0, 1, 0] } as const;
const plan: RasterCamera = { ...pose, projection: "orthographic", viewHeight: 4 };

function rows({ ids, width }: Rasteriser) {
  const text = Array.from(ids, (id) => (id === NO_ID ? "." : id)).join("");
  return text.match(new RegExp(`.{${width}}`, "g"));
}

describe("the rasteriser", () => {
  it("keeps the nearest triangle, whatever the order of drawing", () => {
    const picture = new Rasteriser({ width: 6, height: 4, camera: plan });
    picture.draw(square(1, 3), { idOf: () => 1 });
    picture.draw(square(2, 0), { idOf: () => 2 });
    expect(rows(picture)).toEqual([".2222.", ".2112.", ".2112.", ".2222."]);
    expect([picture.depthAt(0), picture.depthAt(1), picture.depthAt(8)]).toEqual([Infinity, 10, 7]);
  });

  it("removes the half that a clipping plane points into", () => {
    const clippingPlanes = [{ location: [0, 1, 0], direction: [0, 1, 0] }] as const;
    const picture = new Rasteriser({ width: 4, height: 4, camera: plan, clippingPlanes });
    picture.draw(square(2, 0), { idOf: () => 7 });
    expect(rows(picture)).toEqual(["....", "7777", "7777", "7777"]);
  });

  it("draws a floor that runs behind a perspective camera, far from the origin", () => {
    const far = 4_500_000;
    const camera = { position: [far, 0, 2], direction: [0, 1, 0], up: [0, 0, 1], fieldOfView: 90 } as const;
    const picture = new Rasteriser({ width: 4, height: 4, camera: { ...camera, projection: "perspective" } });
    picture.draw(square(100, 0), { idOf: () => 1, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, far, 0, 0, 1] });
    expect(rows(picture)).toEqual(["....", "....", "1111", "1111"]);
    expect(picture.pointAt(10)).toEqual([far + 2, 8, 0].map((value) => expect.closeTo(value, 4)));
    expect(picture.project([far + 2, 8, 0])).toEqual({ x: expect.closeTo(2.5), y: expect.closeTo(2.5), depth: 8 });
  });
});
