import { isAtLeast, type Role } from "@/core/projects/roles";
import type { IssueField } from "./issue";
import { type IssueSettings, statusOf } from "./lists";
import type { PersonRef } from "./people";

export interface Actor {
  readonly userId: string;
  readonly role: Role;
}

interface Authored {
  readonly author: PersonRef | null;
}

/** Editors edit every issue, and commenters their own. */
export function mayEditIssue({ userId, role }: Actor, issue: Authored): boolean {
  return isAtLeast(role, "editor") || (role === "commenter" && issue.author === userId);
}

/** A commenter may also report progress on an issue that is assigned to them. */
export function mayChangeField(
  actor: Actor,
  issue: Authored & { readonly assignee: PersonRef | null },
  field: IssueField,
): boolean {
  if (mayEditIssue(actor, issue)) return true;
  const isProgress = field === "status" || field === "needsVerification";
  return isProgress && actor.role === "commenter" && issue.assignee === actor.userId;
}

export function mayGiveStatus(actor: Actor, issue: Authored, status: string, settings: IssueSettings): boolean {
  if (!settings.closingReserved || statusOf(settings.lists, status).meaning !== "closed") return true;
  return actor.role === "owner" || issue.author === actor.userId;
}

export function mayEditComment({ userId, role }: Actor, comment: Authored): boolean {
  return isAtLeast(role, "commenter") && comment.author === userId;
}

/** An owner may take down anyone's comment, but not put words in their mouth. */
export function mayDeleteComment(actor: Actor, comment: Authored): boolean {
  return actor.role === "owner" || mayEditComment(actor, comment);
}
