import { z } from "zod";
import { projectPoint } from "@/core/geometry/frames";
import { SCHEDULE_VIEWS } from "./side-views";

const MAX_COMPONENTS = 200_000;
export const MAX_SECTIONS = 64;

export const vec3Schema = z.tuple([z.number(), z.number(), z.number()]).readonly();
export const projectPointSchema = vec3Schema.transform(projectPoint);

/** An object as a viewpoint names it. Without a model, as from BCF, it means that GlobalId in every model. */
export const componentSchema = z.object({
  /** Missing only where an imported file names the object by its authoring tool's id alone. */
  key: z.string().max(128).optional(),
  modelId: z.uuid().optional(),
  originatingSystem: z.string().max(1000).optional(),
  authoringToolId: z.string().max(1000).optional(),
});
const componentsSchema = z.array(componentSchema).max(MAX_COMPONENTS);

const cameraPose = {
  position: projectPointSchema,
  direction: vec3Schema,
  up: vec3Schema,
  /** Width ÷ height of the picture that the view was framed in. */
  aspect: z.number().positive(),
};

export const cameraSchema = z.discriminatedUnion("projection", [
  /** `fieldOfView` is the whole vertical angle, in degrees. */
  z.object({ projection: z.literal("perspective"), ...cameraPose, fieldOfView: z.number().gt(0).lt(180) }),
  /** `viewHeight` is the whole visible height, in metres. */
  z.object({ projection: z.literal("orthographic"), ...cameraPose, viewHeight: z.number().positive() }),
]);

/** `direction` points into the half that is removed. A section box is six of these. */
export const sectionPlaneSchema = z.object({ location: projectPointSchema, direction: vec3Schema });

/** Applied in this order: the default, the hints for spaces and openings, then the exceptions, which invert. */
export const visibilitySchema = z.object({
  defaultVisible: z.boolean(),
  spaces: z.boolean(),
  spaceBoundaries: z.boolean(),
  openings: z.boolean(),
  exceptions: componentsSchema,
  /** Draws what is not visible as a ghost. */
  xray: z.boolean().optional(),
  hiddenModelIds: z.array(z.uuid()).max(10_000).optional(),
});

const bitmapSchema = z.object({
  /** The hash of the picture's blob. */
  image: z.string().regex(/^[0-9a-f]{64}$/),
  format: z.enum(["png", "jpg"]),
  location: projectPointSchema,
  normal: vec3Schema,
  up: vec3Schema,
  height: z.number(),
});

/** The storey of a plan view, and the heights between which its pins lie. */
const planSchema = z.object({ name: z.string().max(1000), floor: z.number(), ceiling: z.number() });

/** A view of a project, in the project frame. It changes only to follow a model that is moved. */
export const viewpointSchema = z.object({
  camera: cameraSchema.nullable(),
  selection: componentsSchema,
  visibility: visibilitySchema,
  /** `color` is 0xRRGGBB, and `opacity` 0 to 1. */
  coloring: z
    .array(
      z.object({
        color: z.int().min(0).max(0xffffff),
        opacity: z.number().min(0).max(1).optional(),
        components: componentsSchema,
      }),
    )
    .max(10_000),
  sections: z.array(sectionPlaneSchema).max(MAX_SECTIONS),
  lines: z.array(z.object({ start: projectPointSchema, end: projectPointSchema })).max(MAX_COMPONENTS),
  bitmaps: z.array(bitmapSchema).max(100),
  /** The revision that each model showed, by model id. */
  revisions: z.record(z.uuid(), z.uuid()),
  /** The timeline's date in seconds since 1970, or null for the present. */
  date: z.number().nullable(),
  /** What the objects are coloured by, under `coloring`: a model, type, storey or property. */
  colorBy: z.string().max(1000).optional(),
  plan: planSchema.optional(),
  /** The schedule that was playing, at `date`. */
  schedule: z.object({ id: z.uuid(), view: z.enum(SCHEDULE_VIEWS) }).optional(),
});

export type Component = z.infer<typeof componentSchema>;
export type Camera = z.infer<typeof cameraSchema>;
export type SectionPlane = z.infer<typeof sectionPlaneSchema>;
export type Plan = z.infer<typeof planSchema>;
export type Visibility = z.infer<typeof visibilitySchema>;
export type Viewpoint = z.infer<typeof viewpointSchema>;

export const ALL_VISIBLE: Visibility = {
  defaultVisible: true,
  spaces: false,
  spaceBoundaries: false,
  openings: false,
  exceptions: [],
};

export const EMPTY_VIEWPOINT: Viewpoint = {
  camera: null,
  selection: [],
  visibility: ALL_VISIBLE,
  coloring: [],
  sections: [],
  lines: [],
  bitmaps: [],
  revisions: {},
  date: null,
};
