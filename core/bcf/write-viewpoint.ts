import type { Vec3 } from "@/core/geometry/frames";
import { message } from "@/core/messages/message";
import { globalIdOf } from "@/core/models/object-ref";
import type { Camera, Component, Viewpoint } from "@/core/viewpoints/viewpoint";
import { element, listElement, textElement, type XmlChild, type XmlNode } from "@/core/xml/write-xml";
import type { Warn } from "./topic";
import { formatColor, isIfcGuid } from "./values";
import type { BcfVersion } from "./versions";

export interface BcfComponent {
  readonly ifcGuid: string | null;
  readonly originatingSystem: string | null;
  readonly authoringToolId: string | null;
}

/** BCF knows no models, so a GlobalId is listed once. One that is malformed goes out as the authoring tool's id. */
export function toBcfComponents(components: readonly Component[], warn?: Warn): BcfComponent[] {
  const listed = new Map<string, BcfComponent>();
  for (const { key, originatingSystem, authoringToolId } of components) {
    const globalId = key && globalIdOf(key);
    const ifcGuid = globalId && isIfcGuid(globalId) ? globalId : null;
    if (globalId && !ifcGuid) warn?.(message("bcf.write.badGlobalId", { text: globalId }));
    const toolId = authoringToolId || (ifcGuid ? null : globalId) || null;
    listed.set(`${ifcGuid} ${toolId}`, {
      ifcGuid,
      originatingSystem: originatingSystem || null,
      authoringToolId: toolId,
    });
  }
  return [...listed.values()];
}

function vector(name: string, [x, y, z]: Vec3): XmlNode {
  return element(name, {}, [textElement("X", x), textElement("Y", y), textElement("Z", z)]);
}

function componentsElement({ selection, visibility, coloring }: Viewpoint, version: BcfVersion, warn: Warn): XmlNode {
  const list = (components: readonly Component[]): XmlNode[] =>
    toBcfComponents(components, warn).map(({ ifcGuid, originatingSystem, authoringToolId }) =>
      element("Component", { IfcGuid: ifcGuid }, [
        textElement("OriginatingSystem", originatingSystem),
        textElement("AuthoringToolId", authoringToolId),
      ]),
    );
  const hints = element("ViewSetupHints", {
    SpacesVisible: visibility.spaces,
    SpaceBoundariesVisible: visibility.spaceBoundaries,
    OpeningsVisible: visibility.openings,
  });
  const colors = coloring
    .filter(({ components }) => components.length > 0)
    .map(({ components, ...color }) => {
      const members = version === "3.0" ? [listElement("Components", list(components))] : list(components);
      return element("Color", { Color: formatColor(color) }, members);
    });
  return element("Components", {}, [
    version === "2.1" && hints,
    listElement("Selection", list(selection)),
    element("Visibility", { DefaultVisibility: visibility.defaultVisible }, [
      version === "3.0" && hints,
      listElement("Exceptions", list(visibility.exceptions)),
    ]),
    listElement("Coloring", colors),
  ]);
}

function cameraElement(camera: Camera, version: BcfVersion): XmlNode {
  const isPerspective = camera.projection === "perspective";
  return element(isPerspective ? "PerspectiveCamera" : "OrthogonalCamera", {}, [
    vector("CameraViewPoint", camera.position),
    vector("CameraDirection", camera.direction),
    vector("CameraUpVector", camera.up),
    isPerspective ? textElement("FieldOfView", camera.fieldOfView) : textElement("ViewToWorldScale", camera.viewHeight),
    version === "3.0" && textElement("AspectRatio", camera.aspect),
  ]);
}

type Bitmap = Viewpoint["bitmaps"][number];

export const bitmapFileName = ({ image, format }: Bitmap): string => `bitmap-${image.slice(0, 16)}.${format}`;

function bitmapElements(bitmaps: readonly Bitmap[], version: BcfVersion): XmlChild[] {
  const elements = bitmaps.map((bitmap) =>
    element("Bitmap", {}, [
      version === "3.0" ? textElement("Format", bitmap.format) : textElement("Bitmap", bitmap.format.toUpperCase()),
      textElement("Reference", bitmapFileName(bitmap)),
      vector("Location", bitmap.location),
      vector("Normal", bitmap.normal),
      vector("Up", bitmap.up),
      textElement("Height", bitmap.height),
    ]),
  );
  return version === "3.0" ? [listElement("Bitmaps", elements)] : elements;
}

/** The camera must already be one that the version allows. */
export function viewpointElement(guid: string, viewpoint: Viewpoint, version: BcfVersion, warn: Warn): XmlNode {
  const lines = viewpoint.lines.map(({ start, end }) =>
    element("Line", {}, [vector("StartPoint", start), vector("EndPoint", end)]),
  );
  const planes = viewpoint.sections.map(({ location, direction }) =>
    element("ClippingPlane", {}, [vector("Location", location), vector("Direction", direction)]),
  );
  return element("VisualizationInfo", { Guid: guid }, [
    componentsElement(viewpoint, version, warn),
    viewpoint.camera && cameraElement(viewpoint.camera, version),
    listElement("Lines", lines),
    listElement("ClippingPlanes", planes),
    ...bitmapElements(viewpoint.bitmaps, version),
  ]);
}
