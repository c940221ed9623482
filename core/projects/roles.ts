/** From least to most: each role may do all that the ones before it may. */
export const ROLES = ["viewer", "commenter", "editor", "owner"] as const;

export type Role = (typeof ROLES)[number];

export const ROLE_DESCRIPTIONS: Record<Role, string> = {
  viewer: "Sees the models and issues",
  commenter: "Raises issues and comments",
  editor: "Manages the models and all issues",
  owner: "Manages members and settings",
};

export function isAtLeast(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}
