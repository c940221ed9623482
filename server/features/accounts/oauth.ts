import { createHash } from "node:crypto";
import { z } from "zod";
import { hashToken, newToken } from "@/server/platform/auth/tokens";
import type { Database } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import { requireClient } from "./oauth-clients";

// better-auth's provider gives a refresh token only for a scope and with PKCE, and desktop BCF clients send neither.

const CODE_SECONDS = 300;
const ACCESS_SECONDS = 3600;
const IDLE_REFRESH_SECONDS = 90 * 86_400;

const inSeconds = (seconds: number): Date => new Date(Date.now() + seconds * 1000);

export const authorizationSchema = z.object({
  response_type: z.literal("code", "Only the authorization code flow is supported."),
  client_id: z.string("The app did not say who it is.").max(200),
  redirect_uri: z.string().max(2000).optional(),
  state: z.string().max(4000).optional(),
  code_challenge: z.string().max(128).optional(),
  code_challenge_method: z.enum(["S256", "plain"]).optional(),
});

type Authorization = z.infer<typeof authorizationSchema>;

const challengeOf = (verifier: string): string => createHash("sha256").update(verifier).digest("base64url");

/** What the consent page shows. */
export function describeAuthorization(
  { db }: Caller,
  request: Authorization,
): Promise<{ name: string; redirectUrl: string }> {
  return requireClient(db, request.client_id, request.redirect_uri);
}

/** Gives the address to send the user to, with a code or a refusal. */
export async function answerAuthorization(caller: Caller, request: Authorization, isAllowed: boolean): Promise<string> {
  const { name, redirectUrl } = await describeAuthorization(caller, request);
  const url = new URL(redirectUrl);
  if (request.state !== undefined) url.searchParams.set("state", request.state);
  if (!isAllowed) {
    url.searchParams.set("error", "access_denied");
    return url.href;
  }
  const { client_id: clientId, code_challenge: challenge, code_challenge_method: method } = request;
  const code = newToken();
  const userId = caller.user.id;
  await caller.db.$transaction([
    caller.db.apiGrant.deleteMany({ where: { userId, accessHash: null, expiresAt: { lt: new Date() } } }),
    caller.db.oauthClient.update({ where: { id: clientId }, data: { isUsed: true } }),
    caller.db.apiGrant.create({
      data: {
        userId,
        clientId,
        name,
        redirectUrl,
        codeHash: hashToken(code),
        codeChallenge: challenge && method !== "S256" ? challengeOf(challenge) : challenge || null,
        expiresAt: inSeconds(CODE_SECONDS),
      },
    }),
  ]);
  url.searchParams.set("code", code);
  return url.href;
}

export interface Tokens {
  readonly access_token: string;
  readonly refresh_token: string;
  readonly token_type: "Bearer";
  readonly expires_in: number;
}

export interface TokenRefusal {
  readonly error: "invalid_client" | "invalid_grant" | "unsupported_grant_type";
  readonly error_description: string;
}

type TokenRequest = Readonly<Record<string, string | undefined>>;

const invalidGrant = (description: string): TokenRefusal => ({
  error: "invalid_grant",
  error_description: description,
});

function newTokens(refreshToken: string): {
  tokens: Tokens;
  data: { accessHash: string; refreshHash: string; expiresAt: Date };
} {
  const token = newToken();
  return {
    tokens: { access_token: token, refresh_token: refreshToken, token_type: "Bearer", expires_in: ACCESS_SECONDS },
    data: { accessHash: hashToken(token), refreshHash: hashToken(refreshToken), expiresAt: inSeconds(ACCESS_SECONDS) },
  };
}

async function redeemCode(db: Database, clientId: string, request: TokenRequest): Promise<Tokens | TokenRefusal> {
  const grant = await db.apiGrant.findFirst({ where: { clientId, codeHash: hashToken(request.code ?? "") } });
  if (!grant) return invalidGrant("The code is unknown.");
  const { code_verifier: verifier, redirect_uri: redirectUrl } = request;
  if (grant.codeChallenge !== (verifier ? challengeOf(verifier) : null))
    return invalidGrant("The code verifier does not fit.");
  if (redirectUrl && redirectUrl !== grant.redirectUrl)
    return invalidGrant("The code was given for another redirect_uri.");
  const { tokens, data } = newTokens(newToken());
  const where = { id: grant.id, accessHash: null, expiresAt: { gt: new Date() } };
  if ((await db.apiGrant.updateMany({ where, data })).count > 0) return tokens;
  // A code that comes twice may have been stolen, so what it gave the first time goes too.
  await db.apiGrant.deleteMany({ where: { id: grant.id } });
  return invalidGrant("The code has expired or has been used.");
}

async function refresh(db: Database, clientId: string, refreshToken: string): Promise<Tokens | TokenRefusal> {
  const { tokens, data } = newTokens(refreshToken);
  const isRecent = { gt: inSeconds(-IDLE_REFRESH_SECONDS) };
  const where = { clientId, refreshHash: data.refreshHash, expiresAt: isRecent, user: { isDisabled: false } };
  const { count } = await db.apiGrant.updateMany({ where, data });
  return count > 0 ? tokens : invalidGrant("The refresh token is unknown, has expired or has been revoked.");
}

export async function issueTokens(db: Database, request: TokenRequest): Promise<Tokens | TokenRefusal> {
  const { client_id: id = "", client_secret: secret = "" } = request;
  if ((await db.oauthClient.count({ where: { id, secretHash: hashToken(secret) } })) === 0) {
    return { error: "invalid_client", error_description: "The client id or secret is wrong." };
  }
  if (request.grant_type === "authorization_code") return redeemCode(db, id, request);
  if (request.grant_type === "refresh_token") return refresh(db, id, request.refresh_token ?? "");
  return { error: "unsupported_grant_type", error_description: "Use authorization_code or refresh_token." };
}
