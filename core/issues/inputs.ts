import { z } from "zod";
import { markupSchema } from "@/core/markup/shapes";
import { viewpointSchema } from "@/core/viewpoints/viewpoint";
import { FIELDS, MAX_TEXT_LENGTH } from "./fields/registry";
import { ISSUE_FIELDS, type IssueField, type Registry, recordOf } from "./fields/select";
import { textSchema } from "./fields/types";
import { LIST_FIELDS, statusSchema } from "./lists";

export { MAX_ISSUE_OBJECTS, MAX_TEXT_LENGTH, MAX_TITLE_LENGTH } from "./fields/registry";

export const MAX_BULK_ISSUES = 10_000;

const hashSchema = z.string().regex(/^[0-9a-f]{64}$/);

type FieldSchemas = { [Field in IssueField]: Registry[Field]["schema"] };

export const fieldsSchema = z.object(recordOf(ISSUE_FIELDS, (field) => FIELDS[field].schema) as FieldSchemas);

/** The hash of a project file, or a picture itself as a data URL, so that one request can carry a whole issue. */
const fileSchema = z.union([hashSchema, z.string().startsWith("data:image/")]);

export const newViewpointSchema = z.object({
  id: z.uuid(),
  view: viewpointSchema,
  snapshot: fileSchema.nullable(),
  markup: markupSchema.optional(),
});

export const newAttachmentSchema = z.object({ id: z.uuid(), name: textSchema(255).min(1), file: fileSchema });

const commentTextSchema = textSchema(MAX_TEXT_LENGTH).trim();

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
