import type { Issue, Membership, Prisma } from "@/server/platform/db/generated/client";

type Member = Pick<Membership, "projectId" | "userId" | "role">;

/** What the policy needs to know of an issue. */
export type Audience = Pick<Issue, "projectId">;

/**
 * Who may read an issue, and with it its history, comments, viewpoints and files: every member of its project.
 * The rule has two forms, which must agree.
 */
export const READ_POLICY = {
  /** For a query. */
  condition(userId: string): Prisma.IssueWhereInput {
    return { project: { memberships: { some: { userId } } } };
  },

  /** For an issue that is in memory. */
  allows(member: Member, issue: Audience): boolean {
    return member.projectId === issue.projectId;
  },
};
