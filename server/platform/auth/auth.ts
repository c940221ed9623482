import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import type { Logger } from "pino";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "@/core/projects/accounts";
import type { Config } from "@/server/platform/config/config";
import type { Database } from "@/server/platform/db/client";
import { sharedSecret } from "@/server/platform/db/settings";
import { isTrustedOrigin } from "@/server/platform/http/origin";
import { logAuthMessage, logFailedCallback, refuseInsecureSignIn } from "./failures";
import { oidcPlugin } from "./oidc";
import { mailResetLink, RESET_SECONDS } from "./password-reset";

/** How better-auth learns whose attempts to count. We set it, whatever the client sent. */
const CLIENT_ADDRESS_HEADER = "x-snagline-client";

const SESSION_SECONDS = 30 * 86_400;

export interface SignedInUser {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  readonly isAdmin: boolean;
}

export interface Auth {
  /** Answers the requests under /api/auth. */
  handle(request: Request, clientAddress: string): Promise<Response>;
  findUser(headers: Headers): Promise<SignedInUser | undefined>;
}

export async function createAuth({ db, config, log }: { db: Database; config: Config; log: Logger }): Promise<Auth> {
  const auth = betterAuth({
    baseURL: config.url,
    secret: await sharedSecret(db, "auth-secret"),
    database: prismaAdapter(db, { provider: "postgresql" }),
    // Accounts with a password come from the set-up and from invitations alone: see `accounts.ts`.
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: MIN_PASSWORD_LENGTH,
      maxPasswordLength: MAX_PASSWORD_LENGTH,
      sendResetPassword: async ({ user, token }) => mailResetLink({ config, log }, user, token),
      resetPasswordTokenExpiresIn: RESET_SECONDS,
      revokeSessionsOnPasswordReset: true,
    },
    session: { expiresIn: SESSION_SECONDS },
    plugins: config.oidc ? [oidcPlugin(config.oidc, log)] : [],
    databaseHooks: {
      // The first account is made by the set-up, which makes it the administrator.
      user: { create: { before: async () => (await db.user.count()) > 0 } },
      session: {
        create: {
          before: async ({ userId }) => (await db.user.count({ where: { id: userId, isDisabled: false } })) > 0,
        },
      },
    },
    // It would let users give themselves names of any length.
    disabledPaths: ["/update-user"],
    onAPIError: { errorURL: "/sign-in" },
    user: { additionalFields: { isAdmin: { type: "boolean", defaultValue: false, input: false } } },
    trustedOrigins: (request) =>
      request && isTrustedOrigin(config, request.headers) ? [request.headers.get("origin")] : [],
    rateLimit: { enabled: true, window: 10, max: 1000, customRules: { "/sign-in/*": { window: 60, max: 20 } } },
    advanced: {
      cookiePrefix: "snagline",
      disableOriginCheck: false,
      ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER] },
    },
    telemetry: { enabled: false },
    logger: { log: (_level, message, detail) => logAuthMessage(log, message, detail) },
  });
  return {
    async handle(request, clientAddress): Promise<Response> {
      const refusal = refuseInsecureSignIn(config, request);
      if (refusal) return refusal;
      const headers = new Headers(request.headers);
      headers.set(CLIENT_ADDRESS_HEADER, clientAddress);
      const body = request.body && (await request.arrayBuffer());
      const response = await auth.handler(new Request(request.url, { method: request.method, headers, body }));
      logFailedCallback(log, request, response);
      return response;
    },
    async findUser(headers): Promise<SignedInUser | undefined> {
      const session = await auth.api.getSession({ headers, query: { disableRefresh: true } });
      if (!session) return undefined;
      const { id, name, email, isAdmin } = session.user;
      return { id, name, email, isAdmin };
    },
  };
}
