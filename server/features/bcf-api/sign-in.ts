import type { MiddlewareHandler } from "hono";
import { UserError } from "@/core/errors";
import { authenticateToken, basicCredentials } from "@/server/features/accounts/api-tokens";
import { isTrustedOrigin } from "@/server/platform/http/origin";
import type { ApiContext, ApiEnv } from "./request";

export const BASIC_CHALLENGE = 'Basic realm="Snagline", charset="UTF-8"';
const BEARER_CHALLENGE = 'Bearer realm="Snagline"';

/** The types, or lack of one, that a page may post to another site without asking it first. */
const FORM_TYPE = /^\s*(text\/plain|multipart\/form-data|application\/x-www-form-urlencoded|$)/i;

/** A browser would answer a Basic challenge with a password box of its own. */
export const isFromBrowser = ({ req }: ApiContext): boolean =>
  Boolean(req.header("origin") ?? req.header("sec-fetch-site"));

/** A browser that was once given a Basic password sends it along with any site's form, as it does a cookie. */
function mayBeForged({ req, var: { services } }: ApiContext): boolean {
  const isForm = req.method === "POST" && FORM_TYPE.test(req.header("content-type") ?? "");
  const isBasic = basicCredentials(req.header("authorization")) !== undefined;
  return isForm && isBasic && !isTrustedOrigin(services.config, req.raw.headers);
}

/** Some HTTP libraries, such as .NET's, send a password only once they have been challenged for it. */
export const signIn: MiddlewareHandler<ApiEnv> = async (context, next) => {
  if (mayBeForged(context)) {
    throw new UserError("forbidden", "From another site, send a bearer token or Content-Type: application/json.");
  }
  const challenges = isFromBrowser(context) ? [BEARER_CHALLENGE] : [BEARER_CHALLENGE, BASIC_CHALLENGE];
  context.header("www-authenticate", challenges.join(", "));
  context.set("caller", await authenticateToken(context.var.services, context.req.header("authorization")));
  context.header("www-authenticate", undefined);
  await next();
};
