import { z } from "zod";
import { isAtLeast, type Role } from "@/core/projects/roles";
import { viewpointSchema } from "@/core/viewpoints/viewpoint";

export const MAX_AGENDA = 500;

export const newReviewSchema = z.object({
  projectId: z.uuid(),
  title: z
    .string()
    .trim()
    .min(1, "Give the review a title.")
    .max(200, "Use at most 200 characters.")
    .regex(/^[^\0]*$/, "Remove the NUL character: it cannot be stored."),
  agenda: z.array(z.uuid()).max(MAX_AGENDA, `An agenda can hold ${MAX_AGENDA} issues at most. Narrow the filter.`),
});

/** What the lead shows. It is stored, since it is too large for awareness and must outlast the lead's connection. */
export const presentationSchema = z.object({
  version: z.literal(1),
  view: viewpointSchema,
  issueId: z.uuid().nullable(),
});

export type NewReview = z.infer<typeof newReviewSchema>;
export type Presentation = z.infer<typeof presentationSchema>;

/** Handing over the lead, and ending. Editors may too, or a review whose lead has gone home would never end. */
export function mayDirect(actor: { userId: string; role: Role }, review: { leadId: string }): boolean {
  return actor.userId === review.leadId || isAtLeast(actor.role, "editor");
}

export function reviewUrl(projectId: string, reviewId: string): string {
  return `/projects/${projectId}?review=${reviewId}`;
}

export function minutesUrl(projectId: string, reviewId: string): string {
  return `/projects/${projectId}/reviews/${reviewId}`;
}
