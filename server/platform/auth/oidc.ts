import type { BetterAuthPlugin } from "better-auth";
import { type OAuth2Tokens, validateAuthorizationCode } from "better-auth/oauth2";
import { type GenericOAuthConfig, genericOAuth } from "better-auth/plugins/generic-oauth";
import type { Logger } from "pino";
import { z } from "zod";
import { OIDC_PROVIDER } from "@/core/projects/accounts";
import type { OidcConfig } from "@/server/platform/config/config";
import { logAuthMessage } from "./failures";

const TIMEOUT_MS = 10_000;

type CodeRequest = Parameters<NonNullable<GenericOAuthConfig["getToken"]>>[0];
type Profile = Awaited<ReturnType<NonNullable<GenericOAuthConfig["getUserInfo"]>>>;

const discoverySchema = z.object({
  token_endpoint: z.string(),
  userinfo_endpoint: z.string().optional(),
  token_endpoint_auth_methods_supported: z.array(z.string()).optional(),
});

const textClaim = z.string().optional().catch(undefined);
const claimsSchema = z.object({
  sub: z.union([z.string(), z.number().transform(String)]),
  name: textClaim,
  email: textClaim,
  email_verified: z.unknown().optional(),
  preferred_username: textClaim,
  upn: textClaim,
});

type Claims = z.infer<typeof claimsSchema>;

async function getJson(url: string, headers?: HeadersInit): Promise<unknown> {
  const response = await fetch(url, { headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response.json();
}

const discoveryUrlOf = ({ issuer }: OidcConfig): string => `${issuer}/.well-known/openid-configuration`;

async function discover(config: OidcConfig): Promise<z.infer<typeof discoverySchema>> {
  return discoverySchema.parse(await getJson(discoveryUrlOf(config)));
}

/** An issuer lists the ways to send a secret that it knows, but not the one that it has set for us. So both are tried. */
async function redeemCode(config: OidcConfig, { code, codeVerifier, redirectURI }: CodeRequest): Promise<OAuth2Tokens> {
  const { token_endpoint: tokenEndpoint, token_endpoint_auth_methods_supported: methods } = await discover(config);
  const options = { clientId: config.clientId, clientSecret: config.clientSecret };
  const redeem = (authentication: "post" | "basic"): Promise<OAuth2Tokens> =>
    validateAuthorizationCode({ code, codeVerifier, redirectURI, options, tokenEndpoint, authentication });
  if (methods && !methods.includes("client_secret_post")) return redeem("basic");
  return redeem("post").catch((error) => (error?.error === "invalid_grant" ? Promise.reject(error) : redeem("basic")));
}

/** The plugin has checked the ID token's signature by now. */
async function readClaims(config: OidcConfig, { idToken, accessToken }: OAuth2Tokens): Promise<Claims> {
  const payload = idToken && Buffer.from(idToken.split(".")[1], "base64url").toString();
  const inToken = payload ? claimsSchema.parse(JSON.parse(payload)) : undefined;
  if (inToken?.email) return inToken;
  const { userinfo_endpoint: url } = await discover(config);
  if (inToken && !(url && accessToken)) return inToken;
  if (!url) throw new Error("The issuer gave no ID token, and has no userinfo_endpoint.");
  const asked = claimsSchema.parse(await getJson(url, { authorization: `Bearer ${accessToken}` }));
  if (inToken && inToken.sub !== asked.sub) throw new Error("The issuer's ID token and userinfo name two users.");
  return { ...inToken, ...asked };
}

/** Entra has no `email` for a user without a mailbox. Their sign-in name stands in, and never counts as verified. */
function profileOf({ sub, name, email, email_verified: isVerified, ...claims }: Claims): Profile {
  const address = email || [claims.preferred_username, claims.upn].find((text) => z.email().safeParse(text).success);
  const emailVerified = Boolean(email) && String(isVerified) === "true";
  return { id: sub, sub, name: name || address, email: address, emailVerified };
}

/** Whoever the issuer vouches for gets an account. They see no project until they follow an invitation. */
export function oidcPlugin(config: OidcConfig, log: Logger): BetterAuthPlugin {
  return genericOAuth({
    config: [
      {
        providerId: OIDC_PROVIDER,
        discoveryUrl: discoveryUrlOf(config),
        clientId: config.clientId,
        clientSecret: config.clientSecret,
        scopes: ["openid", "email", "profile"],
        pkce: true,
        disableProviderLogout: true,
        getToken: (request) => redeemCode(config, request),
        getUserInfo: (tokens) =>
          readClaims(config, tokens).then(profileOf, (error) => {
            logAuthMessage(log, "The issuer did not say who the user is", error);
            return null;
          }),
      },
    ],
  });
}
