import { z } from "zod";
import type { ProjectPoint } from "@/core/geometry/frames";
import type { Sentence } from "@/core/messages/wording";
import type { Camera, Viewpoint } from "@/core/viewpoints/viewpoint";

/** A file that travels inside the zip. Its bytes are kept elsewhere, under the hash. */
export const embeddedFileSchema = z.object({ hash: z.string(), name: z.string(), size: z.number() });

export const headerFileSchema = z.object({
  ifcProject: z.string().nullable(),
  ifcSpatialStructureElement: z.string().nullable(),
  name: z.string().nullable(),
  date: z.coerce.date().nullable(),
  url: z.string().nullable(),
  file: embeddedFileSchema.nullable(),
});

export const snippetSchema = z.object({
  type: z.string().nullable(),
  schema: z.string().nullable(),
  url: z.string().nullable(),
  file: embeddedFileSchema.nullable(),
});

export const documentReferenceSchema = z.object({
  guid: z.string(),
  description: z.string().nullable(),
  url: z.string().nullable(),
  file: embeddedFileSchema.extend({ guid: z.string() }).nullable(),
});

export type EmbeddedFile = z.infer<typeof embeddedFileSchema>;
export type HeaderFile = z.infer<typeof headerFileSchema>;
export type Snippet = z.infer<typeof snippetSchema>;
export type DocumentReference = z.infer<typeof documentReferenceSchema>;

/** Null is a gap in the source. It is filled only while writing. */
export interface Authored {
  readonly author: string | null;
  readonly createdAt: Date | null;
  readonly modifiedBy: string | null;
  readonly modifiedAt: Date | null;
}

export interface TopicComment extends Authored {
  readonly guid: string;
  readonly text: string;
  readonly viewpointGuid: string | null;
}

export interface TopicViewpoint {
  readonly guid: string;
  readonly viewpoint: Viewpoint;
  /** The hash of a PNG or JPEG. */
  readonly snapshot: string | null;
  /** For a viewpoint without a camera: one that frames what it is about. */
  readonly standInCamera?: Camera | null;
}

/** What all versions of the file format and of the API say about an issue. GUIDs are in lower case. */
export interface Topic extends Authored {
  readonly guid: string;
  readonly serverAssignedId: string | null;
  readonly title: string;
  readonly description: string;
  readonly type: string | null;
  readonly status: string | null;
  readonly priority: string | null;
  readonly stage: string | null;
  readonly labels: readonly string[];
  readonly assignedTo: string | null;
  readonly dueDate: Date | null;
  readonly index: number | null;
  readonly referenceLinks: readonly string[];
  readonly files: readonly HeaderFile[];
  readonly snippet: Snippet | null;
  readonly documents: readonly DocumentReference[];
  readonly relatedGuids: readonly string[];
  readonly comments: readonly TopicComment[];
  readonly viewpoints: readonly TopicViewpoint[];
  readonly pin: ProjectPoint | null;
}

/** The values that a project allows, with the element that holds each list in 3.0 and its type in 2.1. */
export const EXTENSION_LISTS = [
  { key: "types", list: "TopicTypes", item: "TopicType", schemaType: "TopicType" },
  { key: "statuses", list: "TopicStatuses", item: "TopicStatus", schemaType: "TopicStatus" },
  { key: "priorities", list: "Priorities", item: "Priority", schemaType: "Priority" },
  { key: "labels", list: "TopicLabels", item: "TopicLabel", schemaType: "TopicLabel" },
  { key: "users", list: "Users", item: "User", schemaType: "UserIdType" },
  { key: "snippetTypes", list: "SnippetTypes", item: "SnippetType", schemaType: "SnippetType" },
  { key: "stages", list: "Stages", item: "Stage", schemaType: "Stage" },
] as const;

export type Extensions = Record<(typeof EXTENSION_LISTS)[number]["key"], string[]>;

export function emptyExtensions(): Extensions {
  return { types: [], statuses: [], priorities: [], labels: [], users: [], snippetTypes: [], stages: [] };
}

export interface BcfProject {
  readonly id: string | null;
  readonly name: string | null;
  readonly extensions: Extensions;
}

/** Whose coordinates cameras and points have: those of each topic's model, or the project's. */
export const BCF_FRAMES = ["model", "project"] as const;
export type BcfFrame = (typeof BCF_FRAMES)[number];

export type Warn = (warning: Sentence) => void;
