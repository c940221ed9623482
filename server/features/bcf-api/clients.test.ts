import { NIL } from "uuid";
import { beforeAll, describe, expect, it } from "vitest";
import { guid, PNG } from "@/server/features/bcf/testing/example-file";
import { type Team, testServer } from "@/server/testing/test-server";

const server = testServer({ worker: false });
let team: Team;
let token: string;

async function call(method: string, path: string, body?: unknown) {
  const response = await fetch(`${server.url}/bcf/3.0/projects/${team.projectId}${path}`, {
    method,
    headers: { authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  expect(response.status, text).toBeLessThan(300);
  return text && JSON.parse(text);
}
const newTopic = async (title = "A topic") => `/topics/${(await call("POST", "/topics", { title })).guid}`;
const titles = async (query: string) => (await call("GET", `/topics?${query}`)).map(({ title }) => title);

beforeAll(async () => {
  team = await server.createTeam();
  ({ token } = await team.editor.api.apiAccess.createToken.mutate({ name: "Test", days: 1 }));
}, 60_000);

describe("a client that keeps a copy of the topics", () => {
  it("pages through them in any order, and sees each change at once", async () => {
    const [, b, c] = [await newTopic("C"), await newTopic("A"), await newTopic("B")];
    expect(await titles("$skip=1&$top=1")).toEqual(["A"]);
    expect(await titles("$top=0")).toEqual([]);
    expect(await titles("$top=99999999999999999999")).toEqual(["C", "A", "B"]);
    expect(await titles("$orderby=title&$skip=1")).toEqual(["B", "C"]);
    expect(await call("GET", "/topics/events")).toHaveLength(3);
    await call("PUT", b, { title: "D" });
    await call("DELETE", c);
    expect(await titles("$orderby=title")).toEqual(["C", "D"]);
    const [last] = await call("GET", "/topics/events?$skip=2");
    expect(last.actions).toEqual([{ type: "title_updated", value: "D" }]);
  });

  it.each([
    ["POST", "/comments", { comment: "Seen" }],
    ["POST", "/viewpoints", {}],
    ["PUT", "/files", [{ filename: "Model.ifc" }]],
  ])("learns of a %s to %s from the topic's modified_date", async (method, part, body) => {
    const topic = await newTopic(part);
    const since = new Date().toISOString();
    const changed = () => titles(`$filter=modified_date gt ${since}`);
    expect(await changed()).toEqual([]);
    await call(method, topic + part, body);
    expect(await changed()).toEqual([part]);
    expect(await call("GET", topic)).toMatchObject({ modified_author: team.editor.email });
  });
});

describe("a client written in .NET", () => {
  it("means no value by a nil GUID and by the year 1, and may end a path with a slash", async () => {
    const dates = ["0001-01-01T00:00:00", "0001-01-01T00:00:00+01:00", "0001-01-01T00:00:00-08:00"];
    for (const due_date of dates) {
      const topic = await call("POST", "/topics/", { guid: NIL, title: "Duct", due_date });
      expect([topic.guid === NIL, topic.due_date]).toEqual([false, null]);
      const comment = { guid: NIL, comment: "Seen", viewpoint_guid: NIL };
      expect(await call("POST", `/topics/${topic.guid}/comments/`, comment)).toMatchObject({ viewpoint_guid: null });
    }
    expect(await titles(`$filter=modified_date gt ${dates[1]} and title eq 'Duct'`)).toHaveLength(3);
  });

  it("gets a viewpoint's index back", async () => {
    const topic = await newTopic();
    expect(await call("POST", `${topic}/viewpoints`, { index: 10 })).toMatchObject({ index: 10 });
    await call("POST", `${topic}/viewpoints`, { index: null });
    expect(await call("GET", `${topic}/viewpoints?$orderby=index`)).toMatchObject([{ index: 1 }, { index: 10 }]);
  });
});

// IfcOpenShell's conda package leaves its client (bcf.v3.bcfapi) out, so these are the requests that it makes.
it("serves IfcOpenShell's client, from discovery to a snapshot", async () => {
  const get = async (url: string) => (await fetch(url)).json();
  const redirect_uri = "http://localhost:8080/callback";
  const registration = { client_name: "IfcOpenShell", redirect_url: redirect_uri };
  const { client_id, client_secret } = await team.editor.api.apiAccess.registerClient.mutate(registration);
  const { versions } = await get(`${server.url}/foundation/versions`);
  const base = versions.find(({ api_id, version_id }) => api_id === "bcf" && version_id === "3.0").api_base_url;
  const { oauth2_token_url: tokenUrl } = await get(`${server.url}/foundation/1.0/auth`);

  const asked = { client_id, response_type: "code", state: guid(1), redirect_uri };
  const back = new URL(await team.editor.api.apiAccess.answerRequest.mutate({ asked, isAllowed: true }));
  const redeemed = await fetch(tokenUrl, {
    method: "POST",
    headers: { authorization: `Basic ${btoa(`${client_id}:${client_secret}`)}` },
    body: new URLSearchParams({ grant_type: "authorization_code", code: back.searchParams.get("code"), redirect_uri }),
  });
  // It refreshes in the query, and names no client.
  const query = new URLSearchParams({
    grant_type: "refresh_token",
    refresh_token: (await redeemed.json()).refresh_token,
  });
  const tokens = await (await fetch(`${tokenUrl}?${query}`, { method: "POST" })).json();
  expect(tokens).toMatchObject({ refresh_token: expect.any(String), expires_in: 3600 });

  // It repeats the path's ids in the query, and takes any other status for a failure.
  async function send(method: string, path: string, body?: unknown) {
    const headers = { authorization: `Bearer ${tokens.access_token}`, "content-type": "application/json" };
    const url = `${base}/projects/${team.projectId}${path}?project_id=${team.projectId}`;
    const { status } = await fetch(url, { method, headers, body: JSON.stringify(body) });
    expect(status, `${method} ${path}`).toBe(method === "POST" ? 201 : 200);
  }
  const topic = `/topics/${guid(2)}`;
  const [comment, viewpoint] = [`${topic}/comments/${guid(3)}`, `${topic}/viewpoints/${guid(4)}`];
  const snapshot = { snapshot_type: "png", snapshot_data: Buffer.from(PNG).toString("base64") };
  await send("POST", "/topics", { guid: guid(2), title: "Duct" });
  await send("PUT", topic, { title: "Duct and beam" });
  await send("PUT", `${topic}/files`, [{ filename: "Model.ifc" }]);
  await send("PUT", `${topic}/related_topics`, []);
  await send("POST", `${topic}/comments`, { guid: guid(3), comment: "Seen" });
  await send("PUT", comment, { comment: "Seen again" });
  await send("POST", `${topic}/viewpoints`, { guid: guid(4), snapshot });
  await send("POST", `${topic}/document_references`, { url: "https://example.org/drawing" });
  const reads = [
    ...["", "/extensions", "/files_information", "/topics/events", "/topics/comments/events"],
    ...["", "/files", "/viewpoints", "/related_topics", "/document_references", "/events"].map((end) => topic + end),
    ...["", "/events"].map((end) => comment + end),
    ...["", "/selection", "/coloring", "/visibility", "/snapshot"].map((end) => viewpoint + end),
  ];
  for (const path of reads) await send("GET", path);
  for (const path of [comment, viewpoint, topic]) await send("DELETE", path);
});
