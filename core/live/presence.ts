import { z } from "zod";
import { objectRefSchema } from "@/core/models/object-ref-schema";
import { MAX_FOLLOWED_LENGTH } from "@/core/projects/screen";
import { cameraSchema, projectPointSchema, vec3Schema, viewpointSchema } from "@/core/viewpoints/viewpoint";

/** The whole state travels with every move of the cursor, so a larger selection is shared only in part. */
export const MAX_SHARED_OBJECTS = 100;

const sharedObjectsSchema = z.array(objectRefSchema).max(MAX_SHARED_OBJECTS);

/** What a client says of itself in a project room. Points are in the project frame. */
export const presenceSchema = z
  .object({
    selection: sharedObjectsSchema,
    camera: cameraSchema,
    /** The point of the model under the pointer. */
    cursor: projectPointSchema,
    sections: viewpointSchema.shape.sections,
    /** The timeline's date in seconds since 1970. Missing for the present. */
    date: z.number(),
    /** The part of the URL's query that a follower takes: filter, colours, schedule, comparison and side views. */
    screen: z.string().max(MAX_FOLLOWED_LENGTH),
    /** The issue that is open. */
    issueId: z.guid(),
    /** The viewpoint of that issue whose markup is open. */
    markupId: z.guid(),
    /** The client that this one follows. It then shares no camera of its own. */
    following: z.int(),
    /** The review that this client has joined. */
    reviewId: z.guid(),
    /** Objects that are being moved, before the edit is stored: see `Motion`. */
    drag: z.object({
      objects: sharedObjectsSchema,
      pivot: projectPointSchema,
      axis: vec3Schema,
      rotation: z.number(),
      offset: vec3Schema,
    }),
  })
  .partial();

export type Presence = z.infer<typeof presenceSchema>;

const textPositionSchema = z.object({
  tname: z.literal("description"),
  item: z.object({ client: z.int().min(0), clock: z.int().min(0) }).nullish(),
  assoc: z.int().optional(),
});

/** What a client says of itself in an issue's room: its caret in the description, as Yjs relative positions. */
export const caretSchema = z.object({
  cursor: z.object({ anchor: textPositionSchema, head: textPositionSchema }).nullish(),
});

/** The server puts this into every awareness state as `user`, over whatever the client claimed. */
export interface Participant {
  readonly id: string;
  readonly name: string;
  /** `#rrggbb` */
  readonly color: string;
}

/** Somebody else's browser tab in a project room. */
export interface Peer extends Presence {
  readonly clientId: number;
  readonly user: Participant;
}
