import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";
import { portOf } from "@/server/platform/config/ports";

/** As Entra has it for a user without a mailbox: the address is only the sign-in name, and only in the ID token. */
function claimsOf(sub: string, use: string) {
  if (sub === "nameless") return { sub, preferred_username: sub };
  if (!sub.startsWith("entra-")) return { sub, name: sub, email: `${sub}@example.com`, email_verified: true };
  return { sub, name: sub, ...(use === "id_token" && { preferred_username: `${sub.slice(6)}@example.com` }) };
}

/** A real OpenID provider on loopback. Its login page takes any name, which becomes NAME@example.com. */
export async function startIssuer(snaglineUrl: string) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${portOf(server)}`;
  const provider = new Provider(url, {
    clients: [
      {
        client_id: "snagline",
        client_secret: "secret",
        redirect_uris: [`${snaglineUrl}/api/auth/callback/oidc`],
        token_endpoint_auth_method: "client_secret_post",
      },
    ],
    claims: { email: ["email", "email_verified"], profile: ["name", "preferred_username"] },
    conformIdTokenClaims: false,
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims: (use) => claimsOf(sub, use),
    }),
  });
  const answer = provider.callback();
  /** The provider takes a secret either way, where others hold a client to the one way that it registered. */
  const rules = { secretIn: "body" as "body" | "header" | "nowhere" };
  server.on("request", (request, response) => {
    const secretIn = request.headers.authorization ? "header" : "body";
    if (request.url !== "/token" || secretIn === rules.secretIn) return answer(request, response);
    response.writeHead(401, { "content-type": "application/json" }).end('{"error":"invalid_client"}');
  });
  return {
    rules,
    env: { OIDC_ISSUER: url, OIDC_CLIENT_ID: "snagline", OIDC_CLIENT_SECRET: "secret" },
    stop: () => server.close().closeAllConnections(),
  };
}

/** Does what a browser would from the sign-in button on. Resolves to its cookies, and to where it ended. */
export async function signInAtIssuer(snaglineUrl: string, login: string) {
  const jar = new Map<string, string>();
  const cookie = () => [...jar.values()].join("; ");
  async function visit(url: string, body?: string | URLSearchParams) {
    const type = typeof body === "string" ? { "content-type": "application/json", origin: snaglineUrl } : undefined;
    const response = await fetch(url, {
      method: body ? "POST" : "GET",
      body,
      redirect: "manual",
      headers: { cookie: cookie(), ...type },
    });
    for (const each of response.headers.getSetCookie()) jar.set(each.split("=")[0], each.split(";")[0]);
    return response;
  }

  const start = await visit(
    `${snaglineUrl}/api/auth/sign-in/social`,
    JSON.stringify({ provider: "oidc", callbackURL: "/" }),
  );
  let url = new URL((await start.json()).url);
  while (url.origin !== snaglineUrl || url.pathname.startsWith("/api/")) {
    let response = await visit(url.href);
    if (response.ok) {
      const prompt = (await response.text()).match(/name="prompt" value="(\w+)"/)?.[1] ?? "";
      response = await visit(url.href, new URLSearchParams({ prompt, login, password: "any" }));
    }
    const next = response.headers.get("location");
    if (!next) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
    url = new URL(next, url);
  }
  return { cookie: cookie(), endedAt: url.pathname + url.search };
}
