import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { freePort } from "@/server/platform/config/ports";
import { connect, invite, PASSWORD, signIn } from "@/server/testing/client";
import { runCli } from "@/server/testing/run-cli";
import { startTestServer, type TestServer } from "@/server/testing/test-server";
import { createAuth } from "./auth";
import { signInAtIssuer, startIssuer } from "./testing/issuer";

const METRICS_TOKEN = "a token for the scraper";

let server: TestServer;
let issuer: Awaited<ReturnType<typeof startIssuer>>;
let projectId: string;

beforeAll(async () => {
  const port = await freePort();
  issuer = await startIssuer(`http://127.0.0.1:${port}`);
  server = await startTestServer({
    port,
    worker: false,
    env: { ...issuer.env, SNAGLINE_METRICS_TOKEN: METRICS_TOKEN },
  });
  projectId = (await server.admin.api.projects.create.mutate({ name: "Depot" })).id;
});
afterAll(async () => {
  await server.stop();
  issuer.stop();
});

function post(path: string, body: object, headers = {}) {
  const init = {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "content-type": "application/json", ...headers },
  };
  return connect(server.url).fetch(path, init);
}

const userOf = async (cookie: string) => (await connect(server.url, cookie).api.account.state.query()).user;

describe("accounts", () => {
  it("has one administrator, and no sign-up without an invitation", async () => {
    const member = await invite(server.admin, projectId, "owner");
    expect([(await userOf(server.admin.cookie))?.isAdmin, (await userOf(member.cookie))?.isAdmin]).toEqual([
      true,
      false,
    ]);
    const account = { name: "Stranger", email: "stranger@example.com", password: PASSWORD };
    expect((await post("/api/auth/sign-up/email", account)).status).toBe(400);
    await expect(signIn(server.url, account.email)).rejects.toThrow(/401/);
  });

  it("slows down guessing from one address, and from that one only", async () => {
    const guess = (from: string) =>
      post("/api/auth/sign-in/email", { email: "not an address", password: "x" }, { "x-forwarded-for": from });
    for (let count = 0; count < 20; count++) expect((await guess(`198.51.100.1:${5000 + count}`)).status).toBe(400);
    const others = ["198.51.100.1", "198.51.100.2:5000", "[2001:db8::7]:5000"];
    expect(await Promise.all(others.map(async (from) => (await guess(from)).status))).toEqual([429, 400, 400]);
  });

  it("says why signing in over http cannot work where the server's address is https", async () => {
    const auth = await createAuth({ ...server.services, config: { ...server.services.config, url: "https://s.test" } });
    const signInFrom = (origin: string) => {
      const headers = { origin, host: "s.test", "content-type": "application/json" };
      const body = JSON.stringify({ email: server.admin.email, password: PASSWORD });
      return auth.handle(new Request("http://s.test/api/auth/sign-in/email", { method: "POST", headers, body }), "::1");
    };
    expect((await (await signInFrom("http://s.test")).json()).message).toContain("Open https://s.test");
    expect((await signInFrom("https://s.test")).status).toBe(200);
  });

  it("refuses a write that another site's page sends with the user's cookie", async () => {
    const from = (origin: string) =>
      post("/api/trpc/projects.create", { json: { name: "X" } }, { cookie: server.admin.cookie, origin });
    const statuses = await Promise.all(
      ["https://other.example", "null", server.url].map(async (origin) => (await from(origin)).status),
    );
    expect(statuses).toEqual([403, 403, 200]);
  });

  it("signs a disabled user out and keeps them out, but never the last administrator", async () => {
    const { email, cookie } = await invite(server.admin, projectId, "viewer");
    const { changeUser } = server.admin.api.admin;
    await changeUser.mutate({ email, isDisabled: true });
    expect(await userOf(cookie)).toBeNull();
    await expect(signIn(server.url, email)).rejects.toThrow(/401/);
    await changeUser.mutate({ email, isDisabled: false });
    expect((await signIn(server.url, email)).email).toBe(email);
    await expect(changeUser.mutate({ email: server.admin.email, isAdmin: false })).rejects.toThrow(
      /needs an administrator/,
    );
  });

  it("gets a new password from the command line, which ends the old sessions", async () => {
    const { email, cookie } = await invite(server.admin, projectId, "viewer");
    const { stdout } = await runCli(["user", "reset-password", email.toUpperCase(), "--json"], server.env);
    expect(await userOf(cookie)).toBeNull();
    await expect(signIn(server.url, email)).rejects.toThrow(/401/);
    expect((await signIn(server.url, email, JSON.parse(stdout).password)).email).toBe(email);
  });
});

describe("signing in through OIDC", () => {
  it("makes an account that sees no project", async () => {
    const { cookie, endedAt } = await signInAtIssuer(server.url, "designer");
    expect([endedAt, await userOf(cookie)]).toMatchObject(["/", { email: "designer@example.com", isAdmin: false }]);
    expect(await connect(server.url, cookie).api.projects.list.query()).toEqual([]);
  });

  it("sends its secret in the header where the issuer wants that, and logs why an issuer refuses it", async () => {
    onTestFinished(() => void Object.assign(issuer.rules, { secretIn: "body" }));
    issuer.rules.secretIn = "header";
    expect((await signInAtIssuer(server.url, "designer")).endedAt).toBe("/");

    issuer.rules.secretIn = "nowhere";
    const warn = vi.spyOn(server.services.log, "warn");
    expect((await signInAtIssuer(server.url, "designer")).endedAt).toMatch(/^.sign-in.error=/);
    expect(JSON.stringify(warn.mock.calls)).toContain("invalid_client");
  });

  it("takes the sign-in name of a user without an email claim, but never as proof of an address", async () => {
    const { cookie } = await signInAtIssuer(server.url, "entra-foreman");
    expect(await userOf(cookie)).toMatchObject({ email: "foreman@example.com" });
    await signInAtIssuer(server.url, "designer");
    expect((await signInAtIssuer(server.url, "entra-designer")).endedAt).toBe("/sign-in?error=account_not_linked");
    expect((await signInAtIssuer(server.url, "nameless")).endedAt).toBe("/sign-in?error=email_not_found");
  });

  it("does not join an account whose address nobody has verified", async () => {
    const { cookie, endedAt } = await signInAtIssuer(server.url, "coordinator");
    expect([endedAt, await userOf(cookie)]).toEqual(["/sign-in?error=account_not_linked", null]);
  });
});

describe("the metrics", () => {
  it("go to whoever has the token, and name routes by their pattern", async () => {
    await server.admin.fetch(`/api/projects/${projectId}/files/0`);
    expect((await server.admin.fetch("/metrics")).status).toBe(401);
    const response = await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${METRICS_TOKEN}` } });
    const text = await response.text();
    expect(text).toContain('route="/api/projects/:projectId/files/:hash",status="404"} 1');
    expect(text).toMatch(/snagline_stored_bytes\{store="database"\} [1-9]/);
  });
});
