import { createHash } from "node:crypto";
import { once } from "node:events";
import { get } from "node:http";
import { json } from "node:stream/consumers";
import { beforeAll, describe, expect, it } from "vitest";
import { hasCorpus } from "@/server/testing/corpus";
import { type Team, testServer } from "@/server/testing/test-server";
import { jsonSchemas } from "./testing/json-schemas";

const REDIRECT = "http://localhost:8123/callback";
const server = testServer({ worker: false });
let team: Team;
let client: { client_id: string; client_secret: string };

const getJson = async (path: string) => (await fetch(server.url + path)).json();
const register = (redirect_url: string) =>
  fetch(`${server.url}/foundation/oauth2/register`, {
    method: "POST",
    body: JSON.stringify({ client_name: "A tool", redirect_url }),
  });
const whoIs = (authorization: string) =>
  fetch(`${server.url}/foundation/1.0/current-user`, { headers: { authorization } });
const statusWith = async (token: string) => (await whoIs(`Bearer ${token}`)).status;

async function consent(more = {}, isAllowed = true) {
  const asked = { response_type: "code", client_id: client.client_id, state: "a b", ...more };
  return new URL(await team.editor.api.apiAccess.answerRequest.mutate({ asked, isAllowed })).searchParams;
}

async function askToken(form: Record<string, string>, secret = client.client_secret) {
  const headers = { authorization: `Basic ${btoa(`${client.client_id}:${secret}`)}` };
  return (
    await fetch(`${server.url}/foundation/oauth2/token`, { method: "POST", headers, body: new URLSearchParams(form) })
  ).json();
}
const redeem = (code: string, more = {}) => askToken({ grant_type: "authorization_code", code, ...more });

beforeAll(async () => {
  team = await server.createTeam();
  client = await (await register(REDIRECT)).json();
}, 60_000);

describe("discovery", () => {
  it("leads from the server's address to each API and to signing in", async () => {
    const { url } = server.services.config;
    const { versions } = await getJson("/foundation/versions");
    expect(versions.map(({ api_base_url }) => api_base_url)).toEqual([
      `${url}/foundation/1.0`,
      `${url}/bcf/2.1`,
      `${url}/bcf/3.0`,
    ]);
    expect(await getJson("/bcf/2.1/auth")).toMatchObject({ oauth2_token_url: `${url}/foundation/oauth2/token` });
  });

  it("names the address that a client on the network used, where none is set", async () => {
    const request = get(`${server.url}/foundation/1.0/auth/`, { headers: { host: "192.168.1.20:3000" } });
    const [response] = await once(request, "response");
    expect(await json(response)).toMatchObject({ oauth2_auth_url: "http://192.168.1.20:3000/authorize" });
  });

  it.runIf(hasCorpus)("fits the official schemas, which do refuse a wrong reply", async () => {
    const [foundation, older] = [jsonSchemas("foundation-1.0"), jsonSchemas("2.1")];
    expect(foundation("versions_GET", await getJson("/foundation/versions"))).toEqual([]);
    expect(foundation("auth_GET", await getJson("/foundation/1.0/auth"))).toEqual([]);
    expect(foundation("dynRegClient_GET", client)).toEqual([]);
    expect(older("versions_GET", await getJson("/bcf/versions"))).toEqual([]);
    expect(older("topic_GET", { guid: 1 })).toHaveLength(4);
  });
});

describe("OAuth2", () => {
  it("gives a client without PKCE a token and a refresh token, until the user revokes it", async () => {
    const answer = await consent({ redirect_uri: "http://localhost:9999/callback" });
    expect(answer.get("state")).toBe("a b");
    const first = await redeem(answer.get("code"));
    expect(await (await whoIs(`Bearer ${first.access_token}`)).json()).toMatchObject({ name: "The editor" });

    await server.services.db.apiGrant.updateMany({ data: { expiresAt: new Date() } });
    expect(await statusWith(first.access_token)).toBe(401);
    const refresh = { grant_type: "refresh_token", refresh_token: first.refresh_token };
    expect(await askToken(refresh, "wrong")).toMatchObject({ error: "invalid_client" });
    const second = await askToken(refresh);
    expect(await statusWith(second.access_token)).toBe(200);

    const [{ id }] = await team.editor.api.apiAccess.list.query();
    await team.viewer.api.apiAccess.revoke.mutate({ id });
    expect(await statusWith(second.access_token)).toBe(200);
    await team.editor.api.apiAccess.revoke.mutate({ id });
    expect(await statusWith(second.access_token)).toBe(401);
    expect(await askToken(refresh)).toMatchObject({ error: "invalid_grant" });
  });

  it("holds a client that sent a challenge to it, and withdraws the tokens of a code that is used twice", async () => {
    const challenge = createHash("sha256").update("the verifier").digest("base64url");
    const code = (await consent({ code_challenge: challenge, code_challenge_method: "S256" })).get("code");
    expect(await redeem(code)).toMatchObject({ error: "invalid_grant" });
    const { access_token } = await redeem(code, { code_verifier: "the verifier" });
    expect(await statusWith(access_token)).toBe(200);
    expect(await redeem(code, { code_verifier: "the verifier" })).toMatchObject({ error: "invalid_grant" });
    expect(await statusWith(access_token)).toBe(401);
  });

  it("sends a refusal back, and a code only to the address that was registered", async () => {
    expect([...(await consent({}, false)).keys()]).toEqual(["state", "error"]);
    await expect(consent({ redirect_uri: "http://localhost:8123/other" })).rejects.toThrow(/another address/);
    await expect(consent({ response_type: "token" })).rejects.toThrow(/authorization code flow/);
    await expect(consent({ redirect_url: "http://localhost:8123/other" })).rejects.toThrow(/another address/);
    const redirect_url = "http://localhost:9999/callback";
    const code = (await consent({ redirect_url })).get("code");
    expect(await redeem(code, { redirect_url: REDIRECT })).toMatchObject({ error: "invalid_grant" });
    expect(await redeem(code, { redirect_uri: redirect_url })).toHaveProperty("access_token");
    for (const url of ["javascript:void(0)", "http://example.org/", "nonsense"])
      expect((await register(url)).status).toBe(400);
  });
});

describe("a client that sends no secret", () => {
  // The example of RFC 7636, appendix B.
  const code_verifier = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
  const S256 = { code_challenge: "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM", code_challenge_method: "S256" };
  const ask = async (form: Record<string, string>) =>
    (await fetch(`${server.url}/foundation/oauth2/token`, { method: "POST", body: new URLSearchParams(form) })).json();
  const refresh = ({ refresh_token }, more = {}) => ask({ grant_type: "refresh_token", refresh_token, ...more });
  async function connect(asked: object, sent: object, { client_id } = client) {
    const code = (await consent({ client_id, ...asked })).get("code");
    return ask({ grant_type: "authorization_code", client_id, code, ...sent });
  }

  it("gets tokens with an S256 challenge, and with nothing weaker", async () => {
    expect(await statusWith((await connect(S256, { code_verifier })).access_token)).toBe(200);
    expect(await connect(S256, { code_verifier: "another" })).toMatchObject({ error: "invalid_grant" });
    expect(await connect({}, {})).toMatchObject({ error: "invalid_client" });
    const plain = { code_challenge: code_verifier };
    expect(await connect(plain, { code_verifier })).toMatchObject({ error: "invalid_client" });
  });

  it("can use each refresh token once, and loses its access when a spent one comes again", async () => {
    const first = await connect({}, { client_secret: client.client_secret });
    const other = await (await register(REDIRECT)).json();
    expect(await refresh(first, { client_id: other.client_id })).toMatchObject({ error: "invalid_grant" });
    const third = await refresh(await refresh(first));
    expect(await statusWith(third.access_token)).toBe(200);
    expect(await refresh(first)).toMatchObject({ error: "invalid_grant" });
    expect(await statusWith(third.access_token)).toBe(401);
    expect(await refresh(third)).toMatchObject({ error: "invalid_grant" });
  });

  it("is refused if it is a web server that has sent its secret before", async () => {
    const web = await (await register("https://tool.test/callback")).json();
    expect(await connect(S256, { code_verifier }, web)).toHaveProperty("access_token");
    const tokens = await connect({}, web, web);
    expect(await refresh(tokens)).toMatchObject({ error: "invalid_client" });
    expect(await connect(S256, { code_verifier }, web)).toMatchObject({ error: "invalid_client" });
    expect(await refresh(tokens, web)).toMatchObject({ refresh_token: tokens.refresh_token });
  });
});

describe("a personal token", () => {
  it("is asked for as a Basic password, which another site's form cannot use", async () => {
    const topics = `${server.url}/bcf/3.0/projects/${team.projectId}/topics`;
    const challenge = async (headers = {}) => (await fetch(topics, { headers })).headers.get("www-authenticate");
    expect(await challenge()).toMatch(/^Bearer .*, Basic realm="Snagline"/);
    expect(await challenge({ origin: "https://tool.test" })).not.toContain("Basic");

    const { token } = await team.editor.api.apiAccess.createToken.mutate({ name: "Script", days: null });
    const post = async (type: string) => {
      const headers = {
        authorization: `Basic ${btoa(`:${token}`)}`,
        origin: "https://tool.test",
        "content-type": type,
      };
      return (await fetch(topics, { method: "POST", headers, body: '{"title":"A topic"}' })).status;
    };
    expect([await post("text/plain"), await post("application/json")]).toEqual([403, 201]);
  });

  it("works as a bearer token and as a password, but not in the app, nor once its user is disabled", async () => {
    const { token } = await team.viewer.api.apiAccess.createToken.mutate({ name: "Script", days: null });
    expect((await whoIs(`Basic ${btoa(`anyone:${token}`)}`)).status).toBe(200);
    expect(
      (await fetch(`${server.url}/api/trpc/projects.list`, { headers: { authorization: `Bearer ${token}` } })).status,
    ).toBe(401);
    expect(await statusWith(token)).toBe(200);
    await server.services.db.user.update({ where: { id: team.viewer.id }, data: { isDisabled: true } });
    expect(await statusWith(token)).toBe(401);
  });
});
