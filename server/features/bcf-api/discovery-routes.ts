import { z } from "zod";
import { BCF_VERSIONS } from "@/core/bcf/versions";
import { basicCredentials } from "@/server/features/accounts/api-tokens";
import { issueTokens } from "@/server/features/accounts/oauth";
import { clientRegistrationSchema, registerClient } from "@/server/features/accounts/oauth-clients";
import { bodyStream, createApiRoutes, parseJson, readText } from "./request";

const MAX_FORM_BYTES = 16 * 1024;
const REPOSITORIES = "https://github.com/buildingSMART";

const bcfVersions = BCF_VERSIONS.map((version) => ({
  version_id: version,
  detailed_version: `${REPOSITORIES}/BCF-API/tree/release_${version.replace(".", "_")}`,
}));

/** What a client may ask before it has a token. */
export const discoveryRoutes = createApiRoutes()
  .get("/bcf/versions", (context) => context.json({ versions: bcfVersions }))
  .get("/foundation/versions", (context) => {
    const { url } = context.var.services.config;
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
    const { url } = context.var.services.config;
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
    const basic = basicCredentials(context.req.header("authorization"));
    // Some clients send the parameters in the query, as early examples of the BCF API did.
    const request = { ...context.req.query(), ...body, ...(basic && { client_id: basic[0], client_secret: basic[1] }) };
    const answer = await issueTokens(context.var.services.db, request);
    context.header("cache-control", "no-store");
    if (!("error" in answer)) return context.json(answer);
    return context.json(answer, answer.error === "invalid_client" ? 401 : 400);
  });
