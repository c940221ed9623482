import { z } from "zod";
import { UserError } from "@/core/errors";
import { projectPoint, type Vec3 } from "@/core/geometry/frames";
import {
  ALL_VISIBLE,
  type Camera,
  type Component,
  EMPTY_VIEWPOINT,
  type Viewpoint,
  viewpointSchema,
} from "@/core/viewpoints/viewpoint";
import type { PictureFormat } from "../archive";
import type { TopicViewpoint } from "../topic";
import { derivedGuid, formatColor, parseColor } from "../values";
import type { BcfVersion } from "../versions";
import { toBcfComponents } from "../write-viewpoint";
import { listOf, optionalGuid, optionalText } from "./fields";

const vector = z.object({ x: z.number(), y: z.number(), z: z.number() }).transform(({ x, y, z }): Vec3 => [x, y, z]);
const point = vector.transform(projectPoint);
const direction = vector.refine((values) => values.some(Boolean), "A direction cannot be zero.");
const flag = z.boolean().nullish().transform(Boolean);

const components = listOf(
  z.object({ ifc_guid: optionalText, originating_system: optionalText, authoring_tool_id: optionalText }),
).transform((list) =>
  list
    .filter(({ ifc_guid, authoring_tool_id }) => ifc_guid || authoring_tool_id)
    .map(
      (component): Component => ({
        key: component.ifc_guid ?? undefined,
        originatingSystem: component.originating_system ?? undefined,
        authoringToolId: component.authoring_tool_id ?? undefined,
      }),
    ),
);

const pose = {
  camera_view_point: point,
  camera_direction: direction,
  camera_up_vector: direction,
  aspect_ratio: z.number().nonnegative().nullish(),
};

const color = z
  .string()
  .transform(parseColor)
  .pipe(z.object({ color: z.number(), opacity: z.number().optional() }, "Use RRGGBB or AARRGGBB."));

export const viewpointPostSchema = z.object({
  guid: optionalGuid,
  index: z.int32().nullish(),
  perspective_camera: z.object({ ...pose, field_of_view: z.number().gt(0).lt(180) }).nullish(),
  orthogonal_camera: z.object({ ...pose, view_to_world_scale: z.number().positive() }).nullish(),
  lines: listOf(z.object({ start_point: point, end_point: point })),
  clipping_planes: listOf(z.object({ location: point, direction })),
  bitmaps: listOf(
    z.object({ bitmap_data: z.string(), location: point, normal: direction, up: direction, height: z.number() }),
  ),
  snapshot: z.object({ snapshot_data: z.string() }).nullish(),
  components: z
    .object({
      selection: components,
      coloring: listOf(z.object({ color, components })),
      visibility: z
        .object({
          default_visibility: flag,
          exceptions: components,
          view_setup_hints: z
            .object({ spaces_visible: flag, space_boundaries_visible: flag, openings_visible: flag })
            .nullish(),
        })
        .nullish(),
    })
    .nullish(),
});

export type ViewpointPost = z.infer<typeof viewpointPostSchema>;

function cameraOf({ perspective_camera: perspective, orthogonal_camera: orthogonal }: ViewpointPost): Camera | null {
  const given = perspective ?? orthogonal;
  if (!given) return null;
  const common = {
    position: given.camera_view_point,
    direction: given.camera_direction,
    up: given.camera_up_vector,
    aspect: given.aspect_ratio || 1,
  };
  return "field_of_view" in given
    ? { projection: "perspective", ...common, fieldOfView: given.field_of_view }
    : { projection: "orthographic", ...common, viewHeight: given.view_to_world_scale };
}

/** `pictures` are the stored pictures of the bitmaps, in their order. */
export function viewpointFromJson(
  body: ViewpointPost,
  pictures: readonly { image: string; format: PictureFormat }[],
): Viewpoint {
  if (body.perspective_camera && body.orthogonal_camera)
    throw new UserError("invalid", "A viewpoint can have only one camera.");
  const { selection = [], coloring = [], visibility } = body.components ?? {};
  const hints = visibility?.view_setup_hints;
  return viewpointSchema.parse({
    ...EMPTY_VIEWPOINT,
    camera: cameraOf(body),
    selection,
    coloring: coloring.map((group) => ({ ...group.color, components: group.components })),
    visibility: visibility
      ? {
          defaultVisible: visibility.default_visibility,
          spaces: hints?.spaces_visible ?? false,
          spaceBoundaries: hints?.space_boundaries_visible ?? false,
          openings: hints?.openings_visible ?? false,
          exceptions: visibility.exceptions,
        }
      : ALL_VISIBLE,
    lines: body.lines.map((line) => ({ start: line.start_point, end: line.end_point })),
    sections: body.clipping_planes,
    bitmaps: body.bitmaps.map((bitmap, index) => ({ ...bitmap, ...pictures[index] })),
  });
}

const vectorJson = ([x, y, z]: Vec3): object => ({ x, y, z });

function cameraJson(camera: Camera | null, version: BcfVersion): object {
  if (!camera) return {};
  const common = {
    camera_view_point: vectorJson(camera.position),
    camera_direction: vectorJson(camera.direction),
    camera_up_vector: vectorJson(camera.up),
    ...(version === "3.0" && { aspect_ratio: camera.aspect }),
  };
  return camera.projection === "perspective"
    ? { perspective_camera: { ...common, field_of_view: camera.fieldOfView } }
    : { orthogonal_camera: { ...common, view_to_world_scale: camera.viewHeight } };
}

export const bitmapGuid = (viewpointGuid: string, index: number): string => derivedGuid(viewpointGuid, "bitmap", index);

export function viewpointJson({ guid, viewpoint, snapshot }: TopicViewpoint, version: BcfVersion): object {
  return {
    ...cameraJson(viewpoint.camera, version),
    lines: viewpoint.lines.map(({ start, end }) => ({ start_point: vectorJson(start), end_point: vectorJson(end) })),
    clipping_planes: viewpoint.sections.map((plane) => ({
      location: vectorJson(plane.location),
      direction: vectorJson(plane.direction),
    })),
    bitmaps: viewpoint.bitmaps.map(({ format, location, normal, up, height }, place) => ({
      guid: bitmapGuid(guid, place),
      bitmap_type: format,
      location: vectorJson(location),
      normal: vectorJson(normal),
      up: vectorJson(up),
      height,
    })),
    snapshot: snapshot ? { snapshot_type: "png" } : null,
  };
}

function componentsJson(list: readonly Component[]): object[] {
  return toBcfComponents(list).map(({ ifcGuid, originatingSystem, authoringToolId }) => ({
    ifc_guid: ifcGuid,
    originating_system: originatingSystem,
    authoring_tool_id: authoringToolId,
  }));
}

/** The parts of a viewpoint that have a route of their own, by its last segment. */
export const VIEWPOINT_PARTS: Record<"selection" | "coloring" | "visibility", (viewpoint: Viewpoint) => object> = {
  selection: ({ selection }) => componentsJson(selection),
  coloring: ({ coloring }) =>
    coloring.map((group) => ({ color: formatColor(group), components: componentsJson(group.components) })),
  visibility: ({ visibility }) => ({
    default_visibility: visibility.defaultVisible,
    exceptions: componentsJson(visibility.exceptions),
    view_setup_hints: {
      spaces_visible: visibility.spaces,
      space_boundaries_visible: visibility.spaceBoundaries,
      openings_visible: visibility.openings,
    },
  }),
};
