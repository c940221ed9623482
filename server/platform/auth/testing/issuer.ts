import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";
import { portOf } from "@/server/platform/config/ports";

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
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims: () => ({ sub, name: sub, email: `${sub}@example.com`, email_verified: true }),
    }),
  });
  server.on("request", provider.callback());
  return {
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
