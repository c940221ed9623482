import { UserError } from "@/core/errors";
import { isAtLeast, type Role } from "@/core/projects/roles";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import { findRole, requireRole } from "./access";
import { announce } from "./announce";
import { barFromInvitations } from "./invitations";

export interface Member {
  readonly userId: string;
  readonly name: string;
  readonly email: string;
  readonly role: Role;
}

interface MemberRef {
  readonly projectId: string;
  readonly userId: string;
}

export async function listMembers(caller: Caller, projectId: string): Promise<Member[]> {
  await requireRole(caller, projectId, "viewer");
  const memberships = await caller.db.membership.findMany({
    where: { projectId },
    include: { user: true },
    orderBy: { user: { name: "asc" } },
  });
  return memberships.map(({ userId, role, user }) => ({ userId, name: user.name, email: user.email, role }));
}

function changeMember(
  caller: Caller,
  { projectId, userId }: MemberRef,
  needed: Role,
  change: (tx: Transaction, before: Role) => Promise<unknown>,
): Promise<void> {
  return caller.db.$transaction(async (tx) => {
    // Otherwise two owners could each remove the other.
    await tx.$executeRaw`SELECT FROM "Project" WHERE id = ${projectId}::uuid FOR NO KEY UPDATE`;
    await requireRole(caller, projectId, needed, tx);
    const before = await findRole(tx, projectId, userId);
    if (!before) throw new UserError("not-found", "This person is not a member.");
    await change(tx, before);
    // Otherwise a former owner could come back through a link of their own.
    if ((await findRole(tx, projectId, userId)) !== "owner") {
      await tx.invitation.deleteMany({ where: { projectId, createdById: userId } });
    }
    if ((await tx.membership.count({ where: { projectId, role: "owner" } })) === 0) {
      throw new UserError("conflict", "A project needs an owner. Make someone else an owner first.");
    }
    await announce(tx, projectId, { kind: "membership", userId });
  });
}

export function setRole(caller: Caller, { role, ...member }: MemberRef & { role: Role }): Promise<void> {
  return changeMember(caller, member, "owner", async (tx, before) => {
    await tx.membership.updateMany({ where: member, data: { role } });
    if (!isAtLeast(role, before)) await barFromInvitations(tx, member);
  });
}

/** An owner removes anyone; anyone may leave. */
export function removeMember(caller: Caller, member: MemberRef): Promise<void> {
  const { projectId, userId } = member;
  const isLeaving = userId === caller.user.id;
  return changeMember(caller, member, isLeaving ? "viewer" : "owner", async (tx) => {
    await tx.membership.deleteMany({ where: member });
    if (isLeaving) return;
    // They hold these links, and could use them again under another address.
    await tx.invitation.deleteMany({ where: { projectId, usedBy: { has: userId } } });
    await barFromInvitations(tx, member);
  });
}
