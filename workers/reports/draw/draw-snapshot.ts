import sharp from "sharp";
import { SNAPSHOT_ASPECT } from "@/core/bcf/topic-from-issue";
import { boxCenter, boxDiagonal } from "@/core/geometry/box";
import { type Box, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { add, dot, lerp, normalize, scale, subtract } from "@/core/geometry/vec3";
import { REPORT_COLORS } from "@/core/reports/report";
import { cameraAxes, depthOf, fitToAspect, toPicture, UP, viewHeightAt } from "@/core/viewpoints/camera";
import { colorsIn, keysOf, visibilityIn } from "@/core/viewpoints/components";
import { backOutOf } from "@/core/viewpoints/navigation";
import type { Camera, SectionPlane, Viewpoint } from "@/core/viewpoints/viewpoint";
import { Canvas, Layer } from "./layer";
import type { DrawableModel, ProjectGeometry } from "./project-geometry";

const WIDTH = 1200;
const HEIGHT = WIDTH / SNAPSHOT_ASPECT;
/** Drawn larger and scaled down, for anti-aliasing. */
const SUPERSAMPLING = 1.5;
const BACKGROUND = 0xeef1f5;
const EDGE_COLOR = 0x20242c;
const SELECTED = 0x3d7bffff;
const GHOST = 0x9aa3b230;
/** Metres. The section stays clear of a slab that lies on the selection. */
const SECTION_BELOW_TOP = 0.02;
const NEAR_METRES = 0.01;

export interface SnapshotOptions {
  readonly pin: Vec3 | null;
  /** Clips what is above the selection, and shows the selection through the rest. */
  readonly revealSelection?: boolean;
}

/** Tests the sphere around a box: it must reach into the picture, and be at least half a pixel wide. */
function viewTest(camera: Camera): (box: Box) => boolean {
  const { right, up, forward } = cameraAxes(camera);
  return (box) => {
    const offset = subtract(boxCenter(box), camera.position);
    const radius = boxDiagonal(box) / 2;
    const depth = dot(offset, forward);
    if (depth + radius < 0) return false;
    const half = viewHeightAt(camera, depth + radius) / 2;
    const isInside =
      Math.abs(dot(offset, up)) - radius <= half && Math.abs(dot(offset, right)) - radius <= half * camera.aspect;
    return isInside && radius * HEIGHT * 4 >= viewHeightAt(camera, Math.max(depth - radius, 0));
  };
}

const withOpacity = (rgb: number, opacity: number): number => rgb * 256 + Math.round(opacity * 255);
const isOpaque = (color: number): boolean => color % 256 === 255;

interface Layers {
  readonly solid: Layer;
  readonly clear: Layer;
  /** Shows through the others. */
  readonly front: Layer | null;
}

async function drawModel(
  model: DrawableModel,
  { visibility, selection, coloring }: Viewpoint,
  { solid, clear, front, isInView }: Layers & { isInView(box: Box): boolean },
): Promise<void> {
  const isVisible = visibilityIn(visibility, model.index);
  const selected = keysOf(selection, model.index);
  const colors = colorsIn(coloring, model.index);
  const isRevealed = (key: string): boolean => front !== null && selected.has(key);
  const objects = model.objects.filter(
    ({ object: { key, kind }, box }) =>
      (isVisible(key) || isRevealed(key) || (visibility.xray && kind === "element")) && isInView(box),
  );
  for (const layer of [solid, clear]) {
    await model.paint(layer, objects, ({ object }, ownColor) => {
      const given = colors.get(object.key);
      const own = selected.has(object.key) ? SELECTED : ownColor;
      const color = isVisible(object.key) ? (given ? withOpacity(given.color, given.opacity ?? 1) : own) : GHOST;
      return isOpaque(color) === (layer === solid) ? color : null;
    });
  }
  const revealed = objects.filter(({ object }) => selected.has(object.key));
  if (front) await model.paint(front, revealed, () => SELECTED);
}

/** The plane that takes away the storeys above the selection. */
function sectionAbove(models: readonly DrawableModel[], { selection }: Viewpoint): SectionPlane[] {
  let top = -Infinity;
  for (const { index, objects } of models) {
    const selected = keysOf(selection, index);
    for (const { object, box } of objects) if (selected.has(object.key)) top = Math.max(top, box.max[2]);
  }
  return top === -Infinity ? [] : [{ location: projectPoint([0, 0, top - SECTION_BELOW_TOP]), direction: UP }];
}

/** Lit from over the viewer's left shoulder. Only the nearest see-through face counts. */
function shade({ solid, clear, front }: Layers, camera: Camera): Canvas {
  const { forward, right, up } = cameraAxes(camera);
  const [x, y, z] = normalize(add(add(forward, scale(right, 0.45)), scale(up, -0.7)));
  const lightOn = (normal: Vec3): number => 0.58 + 0.42 * Math.abs(normal[0] * x + normal[1] * y + normal[2] * z);
  const pixelCount = solid.raster.ids.length;
  const canvas = new Canvas(pixelCount, BACKGROUND);
  for (let pixel = 0; pixel < pixelCount; pixel++) {
    const layer = front?.sampleAt(pixel) ? front : solid;
    const face = layer.sampleAt(pixel);
    if (face) canvas.paint(pixel, face.color >>> 8, 1, lightOn(face.normal));
    if (layer.isEdge(pixel, face)) canvas.paint(pixel, EDGE_COLOR, 0.45);
    if (layer === front || clear.raster.nearness[pixel] <= solid.raster.nearness[pixel]) continue;
    const over = clear.sampleAt(pixel);
    if (over) canvas.paint(pixel, over.color >>> 8, (over.color & 255) / 255, lightOn(over.normal));
    if (clear.isEdge(pixel, over)) canvas.paint(pixel, EDGE_COLOR, 0.25);
  }
  return canvas;
}

/** The viewpoint's lines and the pin, which show through whatever is in front of them. */
function overlay({ lines }: Viewpoint, pin: Vec3 | null, camera: Camera): Buffer {
  function place(point: Vec3): string | null {
    const at = toPicture(camera, point);
    return at && `${(((1 + at.x) * WIDTH) / 2).toFixed(1)} ${(((1 - at.y) * HEIGHT) / 2).toFixed(1)}`;
  }
  function inFront(point: Vec3, other: Vec3): Vec3 {
    const [own, others] = [depthOf(camera, point), depthOf(camera, other)];
    return own < NEAR_METRES && others > NEAR_METRES ? lerp(point, other, (NEAR_METRES - own) / (others - own)) : point;
  }
  const strokes = lines.flatMap(({ start, end }) => {
    const [from, to] = [place(inFront(start, end)), place(inFront(end, start))];
    return from && to ? `M${from}L${to}` : [];
  });
  const marker = pin && place(pin);
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">` +
      `<path d="${strokes.join("")}" stroke="#e11d1d" stroke-width="2.5" stroke-linecap="round" fill="none"/>` +
      (marker
        ? `<circle transform="translate(${marker})" r="11" fill="${REPORT_COLORS.danger}" stroke="#fff" stroke-width="4"/>`
        : "") +
      "</svg>",
  );
}

/** A JPEG of the viewpoint on the current revisions. Null without a camera, or where it shows no model. */
export async function drawSnapshot(
  geometry: ProjectGeometry,
  viewpoint: Viewpoint,
  options: SnapshotOptions,
): Promise<Uint8Array | null> {
  if (!viewpoint.camera) return null;
  const fitted = { ...fitToAspect(viewpoint.camera, SNAPSHOT_ASPECT), up: cameraAxes(viewpoint.camera).up };
  const camera = geometry.models.reduce(
    (moved: Camera, { bounds }) => (bounds ? backOutOf(moved, bounds) : moved),
    fitted,
  );
  const isInView = viewTest(camera);
  const models = geometry.models.filter(({ bounds }) => bounds && isInView(bounds));
  if (models.length === 0) return null;

  const size = { width: WIDTH * SUPERSAMPLING, height: HEIGHT * SUPERSAMPLING };
  const canvas = await geometry.inTurn(async () => {
    const loaded: DrawableModel[] = [];
    for (const model of models) loaded.push(await geometry.read(model));
    const section = options.revealSelection ? sectionAbove(loaded, viewpoint) : [];
    const [solid, clear] = [0, 1].map(
      () => new Layer({ ...size, camera, clippingPlanes: [...viewpoint.sections, ...section] }),
    );
    const layers = { solid, clear, front: section.length > 0 ? new Layer({ ...size, camera }) : null };
    for (const model of loaded) await drawModel(model, viewpoint, { ...layers, isInView });
    return shade(layers, camera);
  });
  return sharp(canvas.pixels, { raw: { ...size, channels: 3 } })
    .resize(WIDTH, HEIGHT)
    .composite([{ input: overlay(viewpoint, options.pin, camera) }])
    .jpeg({ quality: 88 })
    .toBuffer();
}
