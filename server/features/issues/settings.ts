import type { IssueSettings } from "@/core/issues/lists";
import type { Person } from "@/core/issues/people";
import { requireRole } from "@/server/features/projects/access";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import { toLists } from "./rows";

export async function readSettings(db: Transaction, projectId: string): Promise<IssueSettings> {
  const { lists, closingReserved } = await db.issueTracker.findUniqueOrThrow({ where: { projectId } });
  return { lists: toLists(lists), closingReserved };
}

/** The members in the order that they joined, and then those who wrote here and have left. */
export async function readPeople(db: Transaction, projectId: string): Promise<Person[]> {
  return db.$queryRaw<Person[]>`
    SELECT u.id, u.name, u.email, m."userId" IS NULL AS former
    FROM "User" u LEFT JOIN "Membership" m ON m."userId" = u.id AND m."projectId" = ${projectId}::uuid
    WHERE u.id IN (
      SELECT "userId" FROM "Membership" WHERE "projectId" = ${projectId}::uuid
      UNION SELECT unnest(writers) FROM "IssueTracker" WHERE "projectId" = ${projectId}::uuid)
    ORDER BY m."createdAt", u.id`;
}

export async function getSettings(caller: Caller, projectId: string): Promise<IssueSettings & { people: Person[] }> {
  await requireRole(caller, projectId, "viewer");
  const [settings, people] = await Promise.all([readSettings(caller.db, projectId), readPeople(caller.db, projectId)]);
  return { ...settings, people: people.map((person) => (person.former ? { ...person, email: "" } : person)) };
}
