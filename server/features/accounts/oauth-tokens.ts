import { createHash } from "node:crypto";
import { hashToken, newToken } from "@/server/platform/auth/tokens";
import type { Database } from "@/server/platform/db/client";
import type { ApiGrant } from "@/server/platform/db/generated/client";
import { authenticateClient } from "./oauth-clients";

const ACCESS_SECONDS = 3600;
const IDLE_REFRESH_SECONDS = 90 * 86_400;

export const inSeconds = (seconds: number): Date => new Date(Date.now() + seconds * 1000);

export const challengeOf = (verifier: string): string => createHash("sha256").update(verifier).digest("base64url");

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
type Answer = Promise<Tokens | TokenRefusal>;

const refusal = (error: TokenRefusal["error"], description: string): TokenRefusal => ({
  error,
  error_description: description,
});

const WRONG_CLIENT = refusal("invalid_client", "The client id or secret is wrong.");
const NEEDS_PROOF = refusal("invalid_client", "Send the client secret, or use PKCE with the method S256.");
const STALE_REFRESH = refusal("invalid_grant", "The refresh token is unknown, has expired or has been revoked.");

/** All the refresh tokens of one grant begin alike, so that a spent one is known when it comes again. */
const familyOf = (refreshToken: string): string => refreshToken.split(".")[0];

function newTokens(refreshToken: string): { tokens: Tokens; data: Partial<ApiGrant> } {
  const token = newToken();
  return {
    tokens: { access_token: token, refresh_token: refreshToken, token_type: "Bearer", expires_in: ACCESS_SECONDS },
    data: {
      accessHash: hashToken(token),
      refreshHash: hashToken(refreshToken),
      refreshFamilyHash: hashToken(familyOf(refreshToken)),
      expiresAt: inSeconds(ACCESS_SECONDS),
    },
  };
}

async function redeemCode(db: Database, request: TokenRequest): Answer {
  const { client_id: clientId, client_secret: secret, code = "", code_verifier: verifier } = request;
  if (!clientId || !(await authenticateClient(db, clientId, secret))) return WRONG_CLIENT;
  const grant = await db.apiGrant.findFirst({ where: { clientId, codeHash: hashToken(code) } });
  if (!grant) return refusal("invalid_grant", "The code is unknown.");
  // Without a secret, only a verifier that the browser never saw shows who asked for the code (RFC 7636).
  if (!secret && (!grant.codeChallenge || grant.isChallengePlain)) return NEEDS_PROOF;
  if (grant.codeChallenge !== (verifier ? challengeOf(verifier) : null))
    return refusal("invalid_grant", "The code verifier does not fit.");
  const redirectUrl = request.redirect_uri ?? request.redirect_url;
  if (redirectUrl && redirectUrl !== grant.redirectUrl)
    return refusal("invalid_grant", "The code was given for another redirect_uri.");
  const { tokens, data } = newTokens(newToken());
  const where = { id: grant.id, accessHash: null, expiresAt: { gt: new Date() } };
  if ((await db.apiGrant.updateMany({ where, data })).count > 0) return tokens;
  // A code that comes twice may have been stolen, so what it gave the first time goes too.
  await db.apiGrant.deleteMany({ where: { id: grant.id } });
  return refusal("invalid_grant", "The code has expired or has been used.");
}

/** Without a secret, a refresh token works once, and its second use ends the grant (RFC 6749, section 10.4). */
async function refresh(db: Database, request: TokenRequest): Answer {
  const { client_secret: secret, refresh_token: token = "" } = request;
  const grant = await db.apiGrant.findUnique({ where: { refreshFamilyHash: hashToken(familyOf(token)) } });
  const clientId = request.client_id || grant?.clientId;
  if (clientId && !(await authenticateClient(db, clientId, secret))) return WRONG_CLIENT;
  if (!grant || grant.clientId !== clientId) return STALE_REFRESH;
  const { tokens, data } = newTokens(secret ? token : `${familyOf(token)}.${newToken()}`);
  const isRecent = { gt: inSeconds(-IDLE_REFRESH_SECONDS) };
  const where = { id: grant.id, refreshHash: hashToken(token), expiresAt: isRecent, user: { isDisabled: false } };
  if ((await db.apiGrant.updateMany({ where, data })).count > 0) return tokens;
  await db.apiGrant.deleteMany({ where: { id: grant.id, refreshHash: { not: where.refreshHash } } });
  return STALE_REFRESH;
}

export async function issueTokens(db: Database, request: TokenRequest): Answer {
  if (request.grant_type === "authorization_code") return redeemCode(db, request);
  if (request.grant_type === "refresh_token") return refresh(db, request);
  return refusal("unsupported_grant_type", "Use authorization_code or refresh_token.");
}
