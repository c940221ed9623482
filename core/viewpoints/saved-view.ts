import { isAtLeast, type Role } from "@/core/projects/roles";

export interface SavedView {
  readonly id: string;
  readonly name: string;
  readonly author: { readonly id: string; readonly name: string } | null;
  readonly createdAt: Date;
}

/** Whether a member may rename or delete a view: editors any, and commenters their own. */
export function mayChangeView(role: Role, userId: string, authorId: string | null | undefined): boolean {
  return isAtLeast(role, authorId === userId ? "commenter" : "editor");
}
