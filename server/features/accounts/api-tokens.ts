import { UserError } from "@/core/errors";
import { hashToken, newToken } from "@/server/platform/auth/tokens";
import type { Caller, Services } from "@/server/platform/services";

const DAY_MS = 86_400_000;
const MAX_PERSONAL_TOKENS = 100;
/** Writing the time of every request would make each read a write. */
const USE_NOTED_EVERY_MS = 60_000;

export interface GrantView {
  readonly id: string;
  readonly name: string;
  readonly isPersonal: boolean;
  readonly createdAt: Date;
  readonly usedAt: Date | null;
  readonly expiresAt: Date | null;
}

/** The token is shown this once. */
export async function createPersonalToken(
  { db, user }: Caller,
  { name, days }: { readonly name: string; readonly days: number | null },
): Promise<{ token: string }> {
  if ((await db.apiGrant.count({ where: { userId: user.id, clientId: null } })) >= MAX_PERSONAL_TOKENS) {
    throw new UserError("conflict", `You have ${MAX_PERSONAL_TOKENS} tokens. Revoke one first.`);
  }
  const token = `snagline_${newToken()}`;
  const expiresAt = days === null ? null : new Date(Date.now() + days * DAY_MS);
  await db.apiGrant.create({ data: { userId: user.id, name, accessHash: hashToken(token), expiresAt } });
  return { token };
}

/** The caller's personal tokens, and the apps that they have let in. */
export async function listGrants({ db, user }: Caller): Promise<GrantView[]> {
  const rows = await db.apiGrant.findMany({
    where: { userId: user.id, accessHash: { not: null } },
    orderBy: { createdAt: "desc" },
  });
  return rows.map(({ id, name, clientId, createdAt, usedAt, expiresAt }) => {
    return { id, name, createdAt, usedAt, isPersonal: !clientId, expiresAt: clientId ? null : expiresAt };
  });
}

export async function revokeGrant({ db, user }: Caller, id: string): Promise<void> {
  await db.apiGrant.deleteMany({ where: { id, userId: user.id } });
}

/** The two halves of an HTTP Basic header. */
export function basicCredentials(authorization: string | undefined): [name: string, password: string] | undefined {
  const encoded = /^basic\s+(\S+)$/i.exec(authorization ?? "")?.[1];
  const match = encoded && /^([^:]*):(.*)$/s.exec(Buffer.from(encoded, "base64").toString());
  return match ? [match[1], match[2]] : undefined;
}

/** Takes a bearer token, or a token as the password of HTTP Basic. It never takes a cookie or the account's password. */
export async function authenticateToken(services: Services, authorization: string | undefined): Promise<Caller> {
  const token = /^bearer\s+(\S+)$/i.exec(authorization ?? "")?.[1] ?? basicCredentials(authorization)?.[1];
  if (!token) throw new UserError("signed-out", "Send an OAuth2 access token or a personal token.");
  const { db } = services;
  const grant = await db.apiGrant.findUnique({ where: { accessHash: hashToken(token) }, include: { user: true } });
  const present = new Date();
  if (!grant || grant.user.isDisabled || (grant.expiresAt && grant.expiresAt <= present)) {
    throw new UserError("signed-out", "This token is unknown, has expired or has been revoked.");
  }
  if (present.getTime() - (grant.usedAt?.getTime() ?? 0) > USE_NOTED_EVERY_MS) {
    await db.apiGrant.updateMany({ where: { id: grant.id }, data: { usedAt: present } });
  }
  const { id, name, email, isAdmin } = grant.user;
  return { ...services, user: { id, name, email, isAdmin } };
}
