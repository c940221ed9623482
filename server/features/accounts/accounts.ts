import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { UserError } from "@/core/errors";
import { type NewAccount, OIDC_PROVIDER } from "@/core/projects/accounts";
import type { SignedInUser } from "@/server/platform/auth/auth";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";

/** Writes the rows that better-auth's own sign-up would, but inside our transaction. */
export async function createAccount(tx: Transaction, account: NewAccount, isAdmin = false): Promise<SignedInUser> {
  const password = await hashPassword(account.password);
  const user = { id: randomUUID(), name: account.name, email: account.email, isAdmin };
  const { count } = await tx.user.createMany({ data: user, skipDuplicates: true });
  if (count === 0) throw new UserError("conflict", "An account with this address exists. Sign in instead.", "email");
  await tx.account.create({
    data: { id: randomUUID(), providerId: "credential", accountId: user.id, userId: user.id, password },
  });
  return user;
}

export async function readSignInMethods({ db, user }: Caller): Promise<{ hasPassword: boolean; hasIssuer: boolean }> {
  const providers = (await db.account.findMany({ where: { userId: user.id } })).map(({ providerId }) => providerId);
  return { hasPassword: providers.includes("credential"), hasIssuer: providers.includes(OIDC_PROVIDER) };
}
