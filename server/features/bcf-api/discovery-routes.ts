import { unescape as unescapePercent } from "node:querystring";
import { z } from "zod";
import { BCF_VERSIONS } from "@/core/bcf/versions";
import { basicCredentials } from "@/server/features/accounts/api-tokens";
import { clientRegistrationSchema, registerClient } from "@/server/features/accounts/oauth-clients";
import { issueTokens } from "@/server/features/accounts/oauth-tokens";
import { isLoopback } from "@/server/platform/http/origin";
import { type ApiContext, bodyStream, createApiRoutes, parseJson, readText } from "./request";
import { BASIC_CHALLENGE, isFromBrowser } from "./sign-in";

const MAX_FORM_BYTES = 16 * 1024;
const REPOSITORIES = "https://github.com/buildingSMART";

const bcfVersions = BCF_VERSIONS.map((version) => ({
  version_id: version,
  detailed_version: `${REPOSITORIES}/BCF-API/tree/release_${version.replace(".", "_")}`,
}));

/** Without SNAGLINE_URL the server knows itself as localhost, which a client on another machine cannot use. */
function originFor({ req, var: { services } }: ApiContext): string {
  const [own, asked] = [new URL(services.config.url), new URL(req.url)];
  return (isLoopback(own.hostname) && !isLoopback(asked.hostname) ? asked : own).origin;
}

/** What a client may ask before it has a token. */
export const discoveryRoutes = createApiRoutes()
  .get("/bcf/versions", (context) => context.json({ versions: bcfVersions }))
  .get("/foundation/versions", (context) => {
    const url = originFor(context);
    const foundation = { version_id: "1.0", detailed_version: `${REPOSITORIES}/foundation-API/tree/v1.0` };
    return context.json({
      versions: [
        { api_id: "foundation", ...foundation, api_base_url: `${url}/foundation/1.0` },
        ...bcfVersions.map((version) => ({
          api_id: "bcf",
          ...version,
          api_base_url: `${url}/bcf/${version.version_id}`,
        })),
      ],
    });
  })
  .on("GET", ["/foundation/1.0/auth", ...BCF_VERSIONS.map((version) => `/bcf/${version}/auth`)], (context) => {
    const url = originFor(context);
    return context.json({
      oauth2_auth_url: `${url}/authorize`,
      oauth2_token_url: `${url}/foundation/oauth2/token`,
      oauth2_dynamic_client_reg_url: `${url}/foundation/oauth2/register`,
      http_basic_supported: true,
      supported_oauth2_flows: ["authorization_code_grant"],
    });
  })
  .post("/foundation/oauth2/register", async (context) => {
    const registration = parseJson(await readText(bodyStream(context), MAX_FORM_BYTES), clientRegistrationSchema);
    return context.json(await registerClient(context.var.services.db, registration), 201);
  })
  .post("/foundation/oauth2/token", async (context) => {
    const text = await readText(bodyStream(context), MAX_FORM_BYTES);
    const body = text.startsWith("{")
      ? parseJson(text, z.record(z.string(), z.string()))
      : Object.fromEntries(new URLSearchParams(text));
    // Both halves are percent-encoded here (RFC 6749, section 2.3.1).
    const basic = basicCredentials(context.req.header("authorization"))?.map((half) => unescapePercent(half));
    // Some clients send the parameters in the query, as early examples of the BCF API did.
    const request = { ...context.req.query(), ...body, ...(basic && { client_id: basic[0], client_secret: basic[1] }) };
    const answer = await issueTokens(context.var.services.db, request);
    context.header("cache-control", "no-store");
    if (!("error" in answer)) return context.json(answer);
    if (answer.error !== "invalid_client") return context.json(answer, 400);
    if (!isFromBrowser(context)) context.header("www-authenticate", BASIC_CHALLENGE);
    return context.json(answer, 401);
  });
