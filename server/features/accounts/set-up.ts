import { UserError } from "@/core/errors";
import type { NewAccount } from "@/core/projects/accounts";
import { hashToken } from "@/server/platform/auth/tokens";
import { LOCKS } from "@/server/platform/db/locks";
import { sharedSecret } from "@/server/platform/db/settings";
import type { Services } from "@/server/platform/services";
import { createAccount } from "./accounts";

export async function needsSetUp({ db }: Services): Promise<boolean> {
  return (await db.user.findFirst({ select: { id: true } })) === null;
}

export function readSetUpToken({ db }: Services): Promise<string> {
  return sharedSecret(db, "set-up-token");
}

/** Makes the first account, the administrator. From anywhere but this machine it takes the token. */
export async function setUp(
  services: Services,
  input: NewAccount & { token?: string },
  isLocal: boolean,
): Promise<void> {
  if (!isLocal && hashToken(input.token ?? "") !== hashToken(await readSetUpToken(services))) {
    throw new UserError("forbidden", "Enter the set-up token that the server printed in its terminal.", "token");
  }
  await services.db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCKS.administrators}::int, 0)`;
    if (await tx.user.findFirst()) throw new UserError("forbidden", "Snagline is already set up. Sign in instead.");
    await createAccount(tx, input, true);
  });
}
