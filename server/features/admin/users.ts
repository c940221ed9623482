import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { UserError } from "@/core/errors";
import { type NewAccount, newAccountSchema } from "@/core/projects/accounts";
import { createAccount } from "@/server/features/accounts/accounts";
import { announce } from "@/server/features/projects/announce";
import type { Database, Transaction } from "@/server/platform/db/client";
import { LOCKS } from "@/server/platform/db/locks";

// For the administrator's page, which has checked who asks, and for the command line, whose user owns the data.

export interface UserView {
  readonly name: string;
  readonly email: string;
  readonly isAdmin: boolean;
  readonly isDisabled: boolean;
  readonly projects: number;
  readonly createdAt: Date;
}

export async function listUsers(db: Database): Promise<UserView[]> {
  const users = await db.user.findMany({
    include: { _count: { select: { memberships: true } } },
    orderBy: { name: "asc" },
  });
  return users.map(({ name, email, isAdmin, isDisabled, createdAt, _count }) => ({
    ...{ name, email, isAdmin, isDisabled, createdAt },
    projects: _count.memberships,
  }));
}

async function findUserId(tx: Transaction, email: string): Promise<string> {
  const user = await tx.user.findUnique({ where: { email: email.trim().toLowerCase() } });
  if (!user) throw new UserError("not-found", `No account has the address ${email}.`);
  return user.id;
}

/** The announcements make the servers check this user's open sockets again. */
async function signOutEverywhere(tx: Transaction, userId: string): Promise<void> {
  await tx.session.deleteMany({ where: { userId } });
  for (const { projectId } of await tx.membership.findMany({ where: { userId } })) {
    await announce(tx, projectId, { kind: "membership", userId });
  }
}

export function changeUser(
  db: Database,
  email: string,
  data: { isAdmin?: boolean; isDisabled?: boolean },
): Promise<void> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCKS.administrators}::int, 0)`;
    const id = await findUserId(tx, email);
    await tx.user.update({ where: { id }, data });
    if ((await tx.user.count({ where: { isAdmin: true, isDisabled: false } })) === 0) {
      throw new UserError("conflict", "Snagline needs an administrator. Make someone else one first.");
    }
    if (data.isDisabled) await signOutEverywhere(tx, id);
  });
}

export async function setPassword(db: Database, email: string, newPassword: string): Promise<void> {
  const password = await hashPassword(newPassword);
  await db.$transaction(async (tx) => {
    const userId = await findUserId(tx, email);
    const credential = { userId, providerId: "credential" };
    await tx.account.deleteMany({ where: credential });
    await tx.account.create({ data: { ...credential, id: randomUUID(), accountId: userId, password } });
    await signOutEverywhere(tx, userId);
  });
}

/** The first account is the administrator, here as in the browser. */
export async function addUser(db: Database, input: NewAccount): Promise<void> {
  const { data: account, error } = newAccountSchema.safeParse(input);
  if (error) throw new UserError("invalid", error.issues[0].message);
  await db.$transaction(async (tx) => createAccount(tx, account, (await tx.user.count()) === 0));
}
