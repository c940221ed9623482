import type { BetterAuthPlugin } from "better-auth";
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import { OIDC_PROVIDER } from "@/core/projects/accounts";
import type { OidcConfig } from "@/server/platform/config/config";

/** Whoever the issuer vouches for gets an account. They see no project until they follow an invitation. */
export function oidcPlugin({ issuer, clientId, clientSecret }: OidcConfig): BetterAuthPlugin {
  return genericOAuth({
    config: [
      {
        providerId: OIDC_PROVIDER,
        discoveryUrl: `${issuer}/.well-known/openid-configuration`,
        clientId,
        clientSecret,
        scopes: ["openid", "email", "profile"],
        pkce: true,
        disableProviderLogout: true,
      },
    ],
  });
}
