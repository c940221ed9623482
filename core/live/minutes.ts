import { z } from "zod";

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
  changes: z.array(z.object({ at: z.iso.datetime(), author: z.string(), text: z.string() })),
  comments: z.array(z.object({ at: z.iso.datetime(), author: z.string(), text: z.string() })),
});

/** The record of a review. It holds names and text as they were, and never changes. */
export const minutesSchema = z.object({
  version: z.literal(1),
  title: z.string(),
  startedAt: z.iso.datetime(),
  endedAt: z.iso.datetime(),
  attendees: z.array(z.object({ id: z.string(), name: z.string() })),
  /** Those visited, in order; then the others that were created or changed; then the rest of the agenda. */
  issues: z.array(minutesIssueSchema),
});

export type Minutes = z.infer<typeof minutesSchema>;
export type MinutesIssue = z.infer<typeof minutesIssueSchema>;
