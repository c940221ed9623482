import sharp from "sharp";
import { boxCenter, boxGap, unionBox } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import { DOWN, NORTH } from "@/core/viewpoints/camera";
import type { SizedPicture } from "@/server/features/reports/pictures";
import type { PlacedObject } from "@/workers/clusters/kinds/worker-kind";
import { Canvas, Layer } from "./layer";
import type { DrawableModel, ProjectGeometry } from "./project-geometry";

/** Metres from the floor. */
const SECTION_HEIGHT = 1.2;
const VIEW_DEPTH = 0.6;
const LONGEST_SIDE = 700;
const SUPERSAMPLING = 2;
const MARGIN = 0.06;
/** A plan is never narrower than this share of its length. */
const SLIMMEST = 0.45;
/** Metres. An object's lowest face is seen only from inside it, so there the section goes through solid. */
const SOLID_TOLERANCE = 0.05;
const STRUCTURE = /^Ifc(Wall|Column|CurtainWall|Pile)/;
const GROUND = /^Ifc(Site|GeographicElement|Earthworks)/;

export interface DrawnPlan {
  readonly picture: SizedPicture;
  /** What the picture covers, in the project frame. North is up. */
  readonly area: Box;
}

function framed(box: Box): Box {
  const [x, y] = boxCenter(box);
  const sides = [0, 1].map((axis) => box.max[axis] - box.min[axis]);
  const longest = Math.max(...sides, 1);
  const [halfX, halfY] = sides.map((side) => Math.max(side, longest * SLIMMEST) / 2 + longest * MARGIN);
  return { min: [x - halfX, y - halfY, box.min[2]], max: [x + halfX, y + halfY, box.max[2]] };
}

function shade(below: Layer, section: Layer, sectionHeight: number): Canvas {
  const pixelCount = below.raster.ids.length;
  const canvas = new Canvas(pixelCount, 0xffffff);
  for (let pixel = 0; pixel < pixelCount; pixel++) {
    const face = below.sampleAt(pixel);
    if (face) {
      canvas.paint(pixel, 0xf1f3f6, 1);
      canvas.paint(pixel, face.color >>> 8, 0.12);
    }
    if (below.isEdge(pixel, face)) canvas.paint(pixel, 0x5a6270, 0.8);
    const inside = section.sampleAt(pixel);
    if (inside && sectionHeight - section.raster.depthAt(pixel) < inside.owner.box.min[2] + SOLID_TOLERANCE)
      canvas.paint(pixel, 0x343a46, 1);
  }
  return canvas;
}

/** The storey whose floor is at `floorHeight`, in every model that meets `bounds`. Without one, the view from above. */
export function drawPlan(
  geometry: ProjectGeometry,
  bounds: Box,
  floorHeight: number | null,
): Promise<DrawnPlan | null> {
  const top = floorHeight === null ? bounds.max[2] + 1 : floorHeight + SECTION_HEIGHT;
  const bottom = floorHeight === null ? -Infinity : floorHeight - VIEW_DEPTH;
  const isShown = ({ object, box }: PlacedObject): boolean =>
    object.kind === "element" && box.min[2] < top && box.max[2] > bottom && boxGap(box, bounds) < 5;
  const isSectioned = ({ object, box }: PlacedObject): boolean => box.max[2] > top && STRUCTURE.test(object.type);

  return geometry.inTurn(async () => {
    const shown: [DrawableModel, PlacedObject[]][] = [];
    for (const view of geometry.models.filter((model) => model.bounds && boxGap(model.bounds, bounds) === 0)) {
      const model = await geometry.read(view);
      shown.push([model, model.objects.filter(isShown)]);
    }
    const all = shown.flatMap(([, objects]) => objects);
    const built = all.filter(({ object }) => !GROUND.test(object.type));
    if (all.length === 0) return null;
    const area = framed((built.length > 0 ? built : all).map(({ box }) => box).reduce(unionBox));
    const [across, along] = [0, 1].map((axis) => area.max[axis] - area.min[axis]);
    const [width, height] = [across, along].map((side) => Math.round((LONGEST_SIDE * side) / Math.max(across, along)));
    const size = { width: width * SUPERSAMPLING, height: height * SUPERSAMPLING };
    const [x, y] = boxCenter(area);
    const camera = {
      projection: "orthographic",
      position: [x, y, top],
      direction: DOWN,
      up: NORTH,
      viewHeight: along,
    } as const;
    const [below, section] = [0, 1].map(() => new Layer({ ...size, camera }));
    for (const [model, objects] of shown) {
      await model.paint(below, objects, (_, ownColor) => ownColor);
      await model.paint(section, objects.filter(isSectioned), () => 0);
    }
    const { pixels } = shade(below, section, top);
    const bytes = await sharp(pixels, { raw: { ...size, channels: 3 } })
      .resize(width, height)
      .jpeg({ quality: 90 })
      .toBuffer();
    return { picture: { bytes, format: "jpg", width, height }, area };
  });
}
