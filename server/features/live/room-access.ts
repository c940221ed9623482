import { mayEditIssue } from "@/core/issues/permissions";
import { distinctColors } from "@/core/live/colors";
import type { RoomAddress } from "@/core/live/rooms";
import { isAtLeast } from "@/core/projects/roles";
import { READ_POLICY } from "@/server/features/issues/reading/policy";
import { readAsServer } from "@/server/features/issues/reading/tables";
import type { Database } from "@/server/platform/db/client";
import type { Access } from "./connection";

export interface RoomAccess {
  readonly projectId: string;
  /** By user id. Whoever is missing may not enter. */
  readonly members: ReadonlyMap<string, Access>;
}

/** An editor who puts an issue on a review's agenda opens its draft to the commenters who attend, until the end. */
async function findAttendees(db: Database, projectId: string, issueId: string): Promise<Set<string>> {
  const where = { review: { projectId, endedAt: null, agenda: { has: issueId } } };
  return new Set((await db.reviewAttendee.findMany({ where, select: { userId: true } })).map(({ userId }) => userId));
}

/** Null if there is no such issue. */
export async function readRoomAccess(db: Database, { kind, id }: RoomAddress): Promise<RoomAccess | null> {
  const select = { projectId: true, author: true, deleted: true };
  const issue = kind === "project" ? null : await readAsServer(db).issues.findFirst({ where: { id }, select });
  const projectId = kind === "project" ? id : issue?.projectId;
  if (!projectId) return null;
  const editable = kind === "draft" && issue && !issue.deleted ? issue : null;
  const [memberships, attendees] = await Promise.all([
    db.membership.findMany({
      where: { projectId },
      select: { userId: true, role: true, user: { select: { name: true } } },
      orderBy: [{ createdAt: "asc" }, { userId: "asc" }],
    }),
    editable ? findAttendees(db, projectId, id) : new Set<string>(),
  ]);
  const colors = distinctColors(memberships.map(({ userId }) => userId));
  const members = memberships.flatMap(({ userId, role, user }, index): [string, Access][] => {
    if (issue && !READ_POLICY.allows({ projectId, userId, role }, issue)) return [];
    const isInvited = attendees.has(userId) && isAtLeast(role, "commenter");
    const mayWrite = editable !== null && (isInvited || mayEditIssue({ userId, role }, editable));
    return [[userId, { user: { id: userId, name: user.name, color: colors[index] }, mayWrite }]];
  });
  return { projectId, members: new Map(members) };
}
