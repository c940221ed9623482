import { z } from "zod";
import { documentReferenceSchema, headerFileSchema, snippetSchema } from "./topic";

/** What an issue keeps in its `bcf` field: the parts of a topic that Snagline has no field for. */
const issueExtrasSchema = z.object({
  version: z.literal(1),
  index: z.number().nullable(),
  referenceLinks: z.array(z.string()).readonly(),
  /** Null until a BCF tool has said which files the topic is about. */
  files: z.array(headerFileSchema).readonly().nullable(),
  snippet: snippetSchema.nullable(),
  /** Documents that are only an address. Those that come with their bytes are attachments. */
  links: z.array(documentReferenceSchema).readonly(),
  /** Related topics that the project did not have. */
  absentRelated: z.array(z.string()).readonly(),
  /** The status that stands in for one that the source did not give. */
  standInStatus: z.string().nullable(),
  /** Fingerprints of the objects and the pin that were worked out from the viewpoints, and so need no exporting. */
  impliedObjects: z.string().nullable(),
  impliedPin: z.string().nullable(),
  /** In seconds: when the newest version of the topic that was imported had last been changed. */
  sourceTime: z.number().nullable(),
});

const attachmentExtrasSchema = z.object({
  version: z.literal(1),
  referenceGuid: z.string(),
  documentGuid: z.string(),
  description: z.string().nullable(),
});

const viewpointExtrasSchema = z.object({
  version: z.literal(1),
  /** As a client of the API gave it. */
  index: z.number().optional(),
  /** Whether its numbers have been taken to the project frame, which waits until the topic's model is known. */
  isPlaced: z.boolean().optional(),
});

export type ViewpointExtras = z.infer<typeof viewpointExtrasSchema>;
export type IssueExtras = z.infer<typeof issueExtrasSchema>;
export type AttachmentExtras = z.infer<typeof attachmentExtrasSchema>;

export const NO_EXTRAS: IssueExtras = {
  version: 1,
  index: null,
  referenceLinks: [],
  files: null,
  snippet: null,
  links: [],
  absentRelated: [],
  standInStatus: null,
  impliedObjects: null,
  impliedPin: null,
  sourceTime: null,
};

export function extrasOf(issue: { readonly bcf?: unknown }): IssueExtras {
  return issue.bcf ? issueExtrasSchema.parse(issue.bcf) : NO_EXTRAS;
}

export function viewpointExtrasOf({ bcf }: { readonly bcf?: unknown }): ViewpointExtras {
  return bcf ? viewpointExtrasSchema.parse(bcf) : { version: 1 };
}

export function attachmentExtrasOf({ id, bcf }: { readonly id: string; readonly bcf?: unknown }): AttachmentExtras {
  return bcf
    ? attachmentExtrasSchema.parse(bcf)
    : { version: 1, referenceGuid: id, documentGuid: id, description: null };
}
