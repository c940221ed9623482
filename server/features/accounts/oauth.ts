import { z } from "zod";
import { hashToken, newToken } from "@/server/platform/auth/tokens";
import type { Caller } from "@/server/platform/services";
import { requireClient } from "./oauth-clients";
import { challengeOf, inSeconds } from "./oauth-tokens";

// better-auth's provider gives a refresh token only for a scope and with PKCE, and desktop BCF clients send neither.

const CODE_SECONDS = 300;

export const authorizationSchema = z.object({
  response_type: z.literal("code", "Only the authorization code flow is supported."),
  client_id: z.string("The app did not say who it is.").max(200),
  redirect_uri: z.string().max(2000).optional(),
  /** As the Foundation API's example spells it. */
  redirect_url: z.string().max(2000).optional(),
  state: z.string().max(4000).optional(),
  code_challenge: z.string().max(128).optional(),
  code_challenge_method: z.enum(["S256", "plain"]).optional(),
});

type Authorization = z.infer<typeof authorizationSchema>;

/** What the consent page shows. */
export function describeAuthorization(
  { db }: Caller,
  request: Authorization,
): Promise<{ name: string; redirectUrl: string }> {
  return requireClient(db, request.client_id, request.redirect_uri ?? request.redirect_url);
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
        isChallengePlain: Boolean(challenge) && method !== "S256",
        expiresAt: inSeconds(CODE_SECONDS),
      },
    }),
  ]);
  url.searchParams.set("code", code);
  return url.href;
}
