import { z } from "zod";
import type { Sentence } from "@/core/messages/wording";

const entrySchema = z.object({ at: z.iso.datetime(), author: z.string(), text: z.string() });

const minutesIssueSchema = z.object({
  id: z.string(),
  number: z.int(),
  title: z.string(),
  /** The name of its status when the review ended. */
  status: z.string(),
  onAgenda: z.boolean(),
  visited: z.boolean(),
  created: z.boolean(),
  /** Each is a phrase to follow its author's name: "changed the status from Open to Resolved". */
  changes: z.array(entrySchema),
  comments: z.array(entrySchema),
});

/** The record of a review. It holds names and text as they were. */
export const minutesSchema = z.object({
  version: z.literal(1),
  title: z.string(),
  startedAt: z.iso.datetime(),
  endedAt: z.iso.datetime(),
  attendees: z.array(z.object({ id: z.string(), name: z.string() })),
  /** Those visited, in order; then the others that were created or changed; then the rest of the agenda. */
  issues: z.array(minutesIssueSchema),
});

const sentenceSchema: z.ZodType<Sentence> = z.union([
  z.string(),
  z.object({ code: z.string(), params: z.looseObject({}).optional() }),
]);

const storedIssueSchema = minutesIssueSchema.extend({
  changes: z.array(entrySchema.extend({ text: sentenceSchema })),
});

/** As they are stored. Version 1 holds its changes as English text, and version 2 as messages. */
export const storedMinutesSchema = minutesSchema.extend({
  version: z.literal([1, 2]),
  issues: z.array(storedIssueSchema),
});

export type StoredMinutes = z.infer<typeof storedMinutesSchema>;
export type StoredMinutesIssue = z.infer<typeof storedIssueSchema>;
export type Minutes = z.infer<typeof minutesSchema>;
export type MinutesIssue = z.infer<typeof minutesIssueSchema>;
