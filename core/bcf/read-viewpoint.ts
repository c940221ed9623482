import { UserError } from "@/core/errors";
import { type ProjectPoint, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { distance, length } from "@/core/geometry/vec3";
import type { BcfViewpointPart } from "@/core/messages/english/bcf";
import { message } from "@/core/messages/message";
import { viewHeightAt } from "@/core/viewpoints/camera";
import {
  ALL_VISIBLE,
  type Camera,
  type Component,
  EMPTY_VIEWPOINT,
  type Viewpoint,
  viewpointSchema,
} from "@/core/viewpoints/viewpoint";
import type { XmlElement } from "@/core/xml/read-xml";
import type { PictureFormat } from "./archive";
import type { Warn } from "./topic";
import { parseBoolean, parseColor, parseNumber, present } from "./values";

type ComponentState = Pick<Viewpoint, "selection" | "visibility" | "coloring">;

export interface ViewpointContext {
  /** Whether the file is of version 3.0, which alone defines the visibility that is left out. */
  readonly hiddenByDefault: boolean;
  readonly warn: Warn;
  keepPicture(reference: string): Promise<{ hash: string; format: PictureFormat } | null>;
}

function readVector(parent: XmlElement, name: string): Vec3 | null {
  const element = parent.child(name);
  const [x, y, z] = ["X", "Y", "Z"].map((axis) => parseNumber(element?.text(axis)));
  return x === null || y === null || z === null ? null : [x, y, z];
}

function readPoint(parent: XmlElement, name: string): ProjectPoint | null {
  const vector = readVector(parent, name);
  return vector && projectPoint(vector);
}

function readDirection(parent: XmlElement, name: string): Vec3 | null {
  const vector = readVector(parent, name);
  return vector && length(vector) > 0 ? vector : null;
}

function readCamera(element: XmlElement): Camera | null {
  const position = readPoint(element, "CameraViewPoint");
  const direction = readDirection(element, "CameraDirection");
  const up = readDirection(element, "CameraUpVector");
  if (!position || !direction || !up) return null;
  const aspect = parseNumber(element.text("AspectRatio")) ?? 1;
  const pose = { position, direction, up, aspect: aspect > 0 ? aspect : 1 };
  if (element.is("OrthogonalCamera")) {
    const viewHeight = parseNumber(element.text("ViewToWorldScale")) ?? 0;
    return viewHeight > 0 ? { projection: "orthographic", ...pose, viewHeight } : null;
  }
  const fieldOfView = parseNumber(element.text("FieldOfView")) ?? 0;
  return fieldOfView > 0 && fieldOfView < 180 ? { projection: "perspective", ...pose, fieldOfView } : null;
}

function readOneCamera(root: XmlElement, warn: Warn): Camera | null {
  const elements = present([root.child("PerspectiveCamera"), root.child("OrthogonalCamera")]);
  const cameras = present(elements.map(readCamera));
  if (cameras.length > 1) warn(message("bcf.read.twoCameras"));
  if (elements.length > 0 && cameras.length === 0) warn(message("bcf.read.badCamera"));
  return cameras[0] ?? null;
}

function readComponent(element: XmlElement): Component | null {
  const key = element.attribute("IfcGuid");
  const originatingSystem = element.text("OriginatingSystem");
  const authoringToolId = element.text("AuthoringToolId");
  if (!key && !authoringToolId) return null;
  return {
    ...(key && { key }),
    ...(originatingSystem && { originatingSystem }),
    ...(authoringToolId && { authoringToolId }),
  };
}

const toComponents = (elements: readonly XmlElement[]): Component[] => present(elements.map(readComponent));
const componentsIn = (list: XmlElement | undefined): Component[] => toComponents(list?.descendants("Component") ?? []);
const flag = (element: XmlElement | undefined, name: string): boolean | null => parseBoolean(element?.attribute(name));

function readColoring(groups: Iterable<[string | null, Component[]]>, warn: Warn): Viewpoint["coloring"] {
  return [...groups].flatMap(([text, components]) => {
    const color = parseColor(text);
    if (!color) warn(message("bcf.read.badColor", { text: text ?? "" }));
    return color && components.length > 0 ? [{ ...color, components }] : [];
  });
}

/** 1.0 and 2.0, where each component carries its own flags. In 1.0 it has none, and being listed selects it. */
function readFlaggedComponents(elements: readonly XmlElement[], warn: Warn): ComponentState {
  const isBare = (element: XmlElement): boolean => !element.attribute("Visible") && !element.attribute("Color");
  const selected = elements.filter((element) => flag(element, "Selected") ?? isBare(element));
  const hidden = elements.filter((element) => flag(element, "Visible") === false);
  // A list of nothing but the selection says nothing about the rest; any other list without hidden ones isolates.
  const isolates =
    hidden.length === 0 && selected.length < elements.length && elements.some((element) => flag(element, "Visible"));
  const byColor = new Map<string, Component[]>();
  for (const element of elements) {
    const color = element.attribute("Color")?.toUpperCase();
    if (!color) continue;
    if (!byColor.has(color)) byColor.set(color, []);
    byColor.get(color)?.push(...toComponents([element]));
  }
  return {
    selection: toComponents(selected),
    visibility: { ...ALL_VISIBLE, defaultVisible: !isolates, exceptions: toComponents(isolates ? elements : hidden) },
    coloring: readColoring(byColor, warn),
  };
}

function readComponents(components: XmlElement, { hiddenByDefault, warn }: ViewpointContext): ComponentState {
  const flagged = components.all("Component");
  if (flagged.length > 0) return readFlaggedComponents(flagged, warn);
  const visibility = components.child("Visibility");
  const hints = visibility?.child("ViewSetupHints") ?? components.child("ViewSetupHints");
  const exceptions = componentsIn(visibility);
  const unstatedDefault = !visibility || (!hiddenByDefault && exceptions.length === 0);
  const colors = components.child("Coloring")?.all("Color") ?? [];
  return {
    selection: componentsIn(components.child("Selection")),
    visibility: {
      defaultVisible: flag(visibility, "DefaultVisibility") ?? unstatedDefault,
      spaces: flag(hints, "SpacesVisible") ?? false,
      spaceBoundaries: flag(hints, "SpaceBoundariesVisible") ?? false,
      openings: flag(hints, "OpeningsVisible") ?? false,
      exceptions,
    },
    coloring: readColoring(
      colors.map((color) => [color.attribute("Color"), componentsIn(color)]),
      warn,
    ),
  };
}

function readLine(element: XmlElement): Viewpoint["lines"][number] | null {
  const start = readPoint(element, "StartPoint");
  const end = readPoint(element, "EndPoint");
  return start && end && { start, end };
}

function readSection(element: XmlElement): Viewpoint["sections"][number] | null {
  const location = readPoint(element, "Location");
  const direction = readDirection(element, "Direction");
  return location && direction && { location, direction };
}

/** Solibri writes a bitmap's height in millimetres, which would make it many times as tall as its own view. */
function isInMillimetres(height: number, location: ProjectPoint, camera: Camera | null): boolean {
  return camera !== null && height > 100 && height > 20 * viewHeightAt(camera, distance(camera.position, location));
}

async function readBitmap(
  element: XmlElement,
  camera: Camera | null,
  context: ViewpointContext,
): Promise<Viewpoint["bitmaps"][number] | null> {
  const location = readPoint(element, "Location");
  const normal = readDirection(element, "Normal");
  const up = readDirection(element, "Up");
  const height = parseNumber(element.text("Height"));
  const picture = await context.keepPicture(element.text("Reference") ?? "");
  if (!location || !normal || !up || height === null || !picture) return null;
  const bitmap = { image: picture.hash, format: picture.format, location, normal, up, height };
  if (!isInMillimetres(height, location, camera)) return bitmap;
  context.warn(message("bcf.read.bitmapInMillimetres"));
  return { ...bitmap, height: height / 1000 };
}

/** Reads a `.bcfv` of any version. It goes by what is there: files often hold another version's form than they claim. */
export async function readViewpoint(root: XmlElement, context: ViewpointContext): Promise<Viewpoint> {
  function usable<T>(items: readonly (T | null)[], part: BcfViewpointPart): T[] {
    const kept = present(items);
    const count = items.length - kept.length;
    if (count > 0) context.warn(message("bcf.read.incomplete", { part, count }));
    return kept;
  }
  const camera = readOneCamera(root, context.warn);
  const bitmaps = [];
  for (const element of [...root.descendants("Bitmaps"), ...root.descendants("Bitmap")]) {
    if (element.child("Reference")) bitmaps.push(await readBitmap(element, camera, context));
  }
  const components = root.child("Components");
  const checked = viewpointSchema.safeParse({
    ...EMPTY_VIEWPOINT,
    ...(components && readComponents(components, context)),
    camera,
    lines: usable(root.child("Lines")?.all("Line").map(readLine) ?? [], "lines"),
    sections: usable(root.child("ClippingPlanes")?.all("ClippingPlane").map(readSection) ?? [], "sections"),
    bitmaps: usable(bitmaps, "bitmaps"),
  });
  if (checked.success) return checked.data;
  const [{ path, message: cause }] = checked.error.issues;
  throw new UserError("invalid", message("bcf.read.viewpointUnusable", { part: String(path[0]), cause }));
}
