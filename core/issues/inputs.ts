import { z } from "zod";
import { modelPoint } from "@/core/geometry/frames";
import { markupSchema } from "@/core/markup/shapes";
import { objectRefSchema } from "@/core/models/object-ref-schema";
import { projectPointSchema, vec3Schema, viewpointSchema } from "@/core/viewpoints/viewpoint";
import { LIST_FIELDS, listNameSchema, statusSchema } from "./lists";
import { startOfDay } from "./time";

export const MAX_TITLE_LENGTH = 1000;
export const MAX_TEXT_LENGTH = 100_000;
export const MAX_ISSUE_OBJECTS = 10_000;
export const MAX_BULK_ISSUES = 10_000;

function text(max: number): z.ZodString {
  return z
    .string()
    .max(max, `Use at most ${max.toLocaleString("en")} characters.`)
    .regex(/^[^\0]*$/, "Remove the NUL character: it cannot be stored.");
}

const hashSchema = z.string().regex(/^[0-9a-f]{64}$/);
const personSchema = text(1000).min(1);
const DATE_RANGE = "Choose a date between the years 1900 and 2999.";

const pinSchema = z.union([
  z.object({ object: objectRefSchema, point: vec3Schema.transform(modelPoint) }),
  z.object({ object: z.null(), point: projectPointSchema }),
]);

export const fieldsSchema = z.object({
  title: text(MAX_TITLE_LENGTH).trim().min(1, "Give the issue a title."),
  description: text(MAX_TEXT_LENGTH),
  type: listNameSchema.nullable(),
  status: listNameSchema,
  priority: listNameSchema.nullable(),
  assignee: personSchema.nullable(),
  dueDate: z.number().min(startOfDay("1900-01-01"), DATE_RANGE).lt(startOfDay("3000-01-01"), DATE_RANGE).nullable(),
  labels: z.array(listNameSchema).max(200).readonly(),
  milestone: listNameSchema.nullable(),
  watchers: z.array(personSchema).max(1000).readonly(),
  related: z.array(z.uuid()).max(1000).readonly(),
  objects: z
    .array(objectRefSchema)
    .max(MAX_ISSUE_OBJECTS, `An issue can hold ${MAX_ISSUE_OBJECTS.toLocaleString("en")} objects at most.`)
    .readonly(),
  pin: pinSchema.nullable(),
  needsVerification: z.boolean(),
  deleted: z.boolean(),
});

/** The hash of a project file, or a picture itself as a data URL, so that one request can carry a whole issue. */
const fileSchema = z.union([hashSchema, z.string().startsWith("data:image/")]);

export const newViewpointSchema = z.object({
  id: z.uuid(),
  view: viewpointSchema,
  snapshot: fileSchema.nullable(),
  markup: markupSchema.optional(),
});

export const newAttachmentSchema = z.object({ id: z.uuid(), name: text(255).min(1), file: fileSchema });

const commentTextSchema = text(MAX_TEXT_LENGTH).trim();

/** The client makes every id, so sending the same thing twice stores it once. */
export const newCommentSchema = z.object({
  id: z.uuid(),
  issueId: z.uuid(),
  text: commentTextSchema,
  viewpoint: newViewpointSchema.optional(),
  attachments: z.array(newAttachmentSchema).max(50).optional(),
});

export const commentEditSchema = z.object({ commentId: z.uuid(), text: commentTextSchema });

export const newIssueSchema = fieldsSchema
  .omit({ needsVerification: true, deleted: true })
  .partial()
  .extend({
    id: z.uuid(),
    projectId: z.uuid(),
    title: fieldsSchema.shape.title,
    viewpoints: z.array(newViewpointSchema).max(100).optional(),
    attachments: z.array(newAttachmentSchema).max(50).optional(),
  });

export const issueEditSchema = z.object({
  issueId: z.uuid(),
  changes: fieldsSchema.partial(),
  /** The values that the writer was looking at. If a changed field has another by now, the edit is refused. */
  seen: z.partialRecord(fieldsSchema.keyof(), z.unknown()).optional(),
});

export const listEditSchema = z.object({
  projectId: z.uuid(),
  field: z.enum(LIST_FIELDS),
  /** The whole list, in order. `was` is the name that a value has had until now. */
  values: z
    .array(statusSchema.partial({ color: true, meaning: true }).extend({ was: z.string().optional() }))
    .max(1000),
  /** The names that the list offered when the writer began. If it has changed since, the edit is refused. */
  seen: z.array(z.string()).optional(),
});

export type ListEdit = z.infer<typeof listEditSchema>;
export type NewViewpoint = z.infer<typeof newViewpointSchema>;
export type NewAttachment = z.infer<typeof newAttachmentSchema>;
export type NewComment = z.infer<typeof newCommentSchema>;
export type CommentEdit = z.infer<typeof commentEditSchema>;
export type NewIssue = z.infer<typeof newIssueSchema>;
export type IssueEdit = z.infer<typeof issueEditSchema>;
