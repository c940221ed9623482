import { UserError } from "@/core/errors";
import type { NewAccount } from "@/core/projects/accounts";
import { isAtLeast, type Role } from "@/core/projects/roles";
import { createAccount } from "@/server/features/accounts/accounts";
import { hashToken, newToken } from "@/server/platform/auth/tokens";
import type { Transaction } from "@/server/platform/db/client";
import type { Invitation, Project, User } from "@/server/platform/db/generated/client";
import type { Caller, Services } from "@/server/platform/services";
import { findRole, requireRole } from "./access";
import { announce } from "./announce";

const DAY_MS = 86_400_000;

export interface InvitationView {
  readonly id: string;
  readonly role: Role;
  readonly invitedBy: string;
  readonly createdAt: Date;
  readonly expiresAt: Date;
}

export interface InvitationPreview {
  readonly projectId: string;
  readonly projectName: string;
  readonly role: Role;
  readonly invitedBy: string;
}

/** The token is returned this once. The link is `/invite/TOKEN`. */
export async function createInvitation(
  caller: Caller,
  { projectId, role, days }: { projectId: string; role: Role; days: number },
): Promise<{ id: string; token: string; expiresAt: Date }> {
  await requireRole(caller, projectId, "owner");
  const token = newToken();
  const expiresAt = new Date(Date.now() + days * DAY_MS);
  const { id } = await caller.db.invitation.create({
    data: { projectId, role, expiresAt, tokenHash: hashToken(token), createdById: caller.user.id },
  });
  return { id, token, expiresAt };
}

export async function listInvitations(caller: Caller, projectId: string): Promise<InvitationView[]> {
  await requireRole(caller, projectId, "owner");
  const invitations = await caller.db.invitation.findMany({
    where: { projectId, expiresAt: { gt: new Date() } },
    select: { id: true, role: true, createdAt: true, expiresAt: true, createdBy: { select: { name: true } } },
    orderBy: { createdAt: "desc" },
  });
  return invitations.map(({ createdBy, ...invitation }) => ({ ...invitation, invitedBy: createdBy.name }));
}

export async function revokeInvitation(caller: Caller, projectId: string, invitationId: string): Promise<void> {
  await requireRole(caller, projectId, "owner");
  await caller.db.invitation.deleteMany({ where: { id: invitationId, projectId } });
}

async function findInvitation(
  tx: Transaction,
  token: string,
): Promise<Invitation & { project: Project; createdBy: User }> {
  const invitation = await tx.invitation.findUnique({
    where: { tokenHash: hashToken(token), expiresAt: { gt: new Date() } },
    include: { project: true, createdBy: true },
  });
  if (!invitation) throw new UserError("not-found", "This invitation has expired or was revoked. Ask for a new link.");
  return invitation;
}

export async function previewInvitation(tx: Transaction, token: string): Promise<InvitationPreview> {
  const { projectId, project, role, createdBy } = await findInvitation(tx, token);
  return { projectId, projectName: project.name, role, invitedBy: createdBy.name };
}

/** A member takes the link's role if it is higher than theirs, and else keeps their own. */
async function join(tx: Transaction, invitation: Invitation, userId: string): Promise<{ projectId: string }> {
  const { id, projectId, role, barred } = invitation;
  const present = await findRole(tx, projectId, userId);
  if (present && isAtLeast(present, role)) return { projectId };
  if (barred.includes(userId)) {
    throw new UserError(
      "forbidden",
      "Your place in this project was changed after this link was made. Ask for a new one.",
    );
  }
  await tx.membership.upsert({
    where: { projectId_userId: { projectId, userId } },
    create: { projectId, userId, role },
    update: { role },
  });
  await tx.invitation.updateMany({ where: { id }, data: { usedBy: { push: userId } } });
  await announce(tx, projectId, { kind: "membership", userId });
  return { projectId };
}

export function acceptInvitation({ db, user }: Caller, token: string): Promise<{ projectId: string }> {
  return db.$transaction(async (tx) => join(tx, await findInvitation(tx, token), user.id));
}

export function registerByInvitation(
  { db }: Services,
  { token, ...account }: NewAccount & { token: string },
): Promise<{ projectId: string }> {
  return db.$transaction(async (tx) => {
    const invitation = await findInvitation(tx, token);
    return join(tx, invitation, (await createAccount(tx, account)).id);
  });
}

/** Keeps the links that exist from undoing a removal or a demotion. */
export async function barFromInvitations(
  tx: Transaction,
  { projectId, userId }: { projectId: string; userId: string },
): Promise<void> {
  await tx.invitation.updateMany({ where: { projectId }, data: { barred: { push: userId } } });
}
