import { beforeAll, describe, expect, it } from "vitest";
import { BCF_VERSIONS } from "@/core/bcf/versions";
import { bcfOf, commentXml, guid, markupXml, PNG } from "@/server/features/bcf/testing/example-file";
import { runImport } from "@/server/features/reports/testing/run-export";
import { hasCorpus } from "@/server/testing/corpus";
import { type Team, testServer } from "@/server/testing/test-server";
import { jsonSchemas } from "./testing/json-schemas";

const server = testServer();
const [x, y, z] = [
  { x: 1, y: 0, z: 0 },
  { x: 0, y: 1, z: 0 },
  { x: 0, y: 0, z: 1 },
];
const component = { ifc_guid: "0000000000000000000001", originating_system: "A tool", authoring_tool_id: "7" };
const hints = { spaces_visible: true, space_boundaries_visible: false, openings_visible: false };
const VIEW = {
  perspective_camera: { camera_view_point: x, camera_direction: y, camera_up_vector: z, field_of_view: 70 },
  lines: [{ start_point: x, end_point: y }],
  clipping_planes: [{ location: x, direction: z }],
};
const COMPONENTS = {
  selection: [component],
  coloring: [{ color: "80FF0000", components: [component] }],
  visibility: { default_visibility: false, exceptions: [component], view_setup_hints: hints },
};

describe.each(BCF_VERSIONS)("the BCF API %s", { timeout: 60_000 }, (version) => {
  let team: Team;
  const tokens: Record<string, string> = {};
  const replies: { schema: string; item: unknown }[] = [];

  const send = (role: string, method: string, path: string, body?: unknown, headers = {}) =>
    fetch(`${server.url}/bcf/${version}/projects/${team.projectId}${path}`, {
      method,
      headers: { authorization: `Bearer ${tokens[role]}`, origin: "http://localhost:1", ...headers },
      body: body instanceof Uint8Array ? body : JSON.stringify(body),
    });
  /** As an editor. The reply must succeed, and is kept for the test of the official schemas. */
  async function call(schema: string, method: string, path: string, body?: unknown) {
    const response = await send("editor", method, path, body);
    const reply = await response.json();
    expect(response.status, JSON.stringify(reply)).toBe(method === "POST" ? 201 : 200);
    for (const item of [reply].flat()) replies.push({ schema, item: structuredClone(item) });
    return reply;
  }
  const newTopic = async (fields = {}) =>
    `/topics/${(await call("topic_GET", "POST", "/topics", { title: "A topic", ...fields })).guid}`;

  beforeAll(async () => {
    team = await server.createTeam();
    for (const role of ["owner", "editor", "commenter", "viewer", "outsider"]) {
      tokens[role] = (await team[role].api.apiAccess.createToken.mutate({ name: "Test", days: 1 })).token;
    }
  }, 60_000);

  it("describes the project and its lists, and lets only an owner rename it", async () => {
    const extensions = await call("extensions_GET", "GET", "/extensions");
    expect(extensions.topic_status).toEqual(["Open", "In progress", "Resolved", "Closed"]);
    expect(extensions.users ?? extensions.user_id_type).toHaveLength(4);
    expect((await send("editor", "PUT", "", { name: "Renamed" })).status).toBe(403);
    expect((await send("owner", "PUT", "", { name: "Renamed" })).status).toBe(200);
    expect(await call("project_GET", "GET", "")).toMatchObject({ name: "Renamed" });
    const headers = { authorization: `Bearer ${tokens.outsider}` };
    const projects = await (await fetch(`${server.url}/bcf/${version}/projects`, { headers })).json();
    expect(projects).toMatchObject([{ name: "Another project" }]);
  });

  it("creates, replaces and deletes a topic, which the app sees as an issue, and logs its events", async () => {
    const { email } = (await team.viewer.api.account.state.query()).user;
    const fields = {
      title: "Duct",
      topic_type: "Clash",
      labels: ["Structure"],
      assigned_to: email,
      reference_links: ["https://example.org"],
      index: 3,
    };
    const path = await newTopic({ ...fields, guid: guid(70).toUpperCase(), due_date: "2025-01-31T12:00:00+0200" });
    expect(await call("topic_GET", "GET", `${path}?includeAuthorization=true`)).toMatchObject({
      ...fields,
      guid: guid(70),
      due_date: "2025-01-31T10:00:00.000Z",
      authorization: { topic_actions: expect.arrayContaining(["update"]) },
    });
    const row = await server.services.db.issue.findFirst({ where: { projectId: team.projectId, guid: guid(70) } });
    expect(row).toMatchObject({ assignee: team.viewer.id, author: team.editor.id });

    const replaced = await call("topic_GET", "PUT", path, { ...fields, topic_status: "closed", labels: null });
    expect(replaced).toMatchObject({ topic_status: "Closed", labels: [], due_date: null });
    const events = await call("topic_event_GET", "GET", `${path}/events?$filter=type eq 'label_removed'`);
    expect(events.map(({ actions }) => actions.map(({ type }) => type))).toEqual([
      ["status_updated", "due_date_removed", "label_removed"],
    ]);
    expect((await call("topic_event_GET", "GET", "/topics/events"))[0].actions[0].type).toBe("topic_created");
    expect((await send("editor", "POST", "/topics", { title: "Again", guid: guid(70) })).status).toBe(409);
    expect((await send("editor", "DELETE", path)).status).toBe(200);
    expect((await send("editor", "GET", path)).status).toBe(404);
  });

  it("filters, orders and pages topics, imported ones too, and tags the reply", async () => {
    const undated = markupXml(3, { after: commentXml(9, "Undated", "") }).replace(
      /<CreationDate>.*<\/CreationAuthor>/,
      "",
    );
    await runImport(team.editor, team.projectId, bcfOf([markupXml(1), markupXml(2, { status: "Closed" }), undated]));
    const titles = async (query: string) =>
      (await call("topic_GET", "GET", `/topics?${query}`)).map(({ title }) => title);
    expect(await titles("$filter=creation_date lt 2025-01-01T00:00:00Z&$orderby=title desc&$skip=1&$top=2")).toEqual([
      "Topic 2",
      "Topic 1",
    ]);
    expect(await titles("$filter=topic_status eq 'Closed' and startswith(title,'Topic')")).toEqual(["Topic 2"]);
    await call("comment_GET", "GET", `/topics/${guid(3)}/comments`);
    const tag = (await send("viewer", "GET", "/topics")).headers.get("etag");
    expect((await send("viewer", "GET", "/topics", undefined, { "if-none-match": tag })).status).toBe(304);
  });

  it("keeps a viewpoint with all its parts, and comments that point to it", async () => {
    const path = await newTopic();
    const picture = PNG.toString("base64");
    const bitmap = { bitmap_type: "png", location: x, normal: y, up: z, height: 2 };
    const body = {
      ...VIEW,
      components: COMPONENTS,
      bitmaps: [{ ...bitmap, bitmap_data: picture }],
      snapshot: { snapshot_type: "png", snapshot_data: picture },
    };
    const viewpoint = await call("viewpoint_GET", "POST", `${path}/viewpoints`, body);
    const own = `${path}/viewpoints/${viewpoint.guid}`;
    expect(await call("viewpoint_GET", "GET", `${path}/viewpoints`)).toMatchObject([{ ...VIEW, bitmaps: [bitmap] }]);
    for (const [part, value] of Object.entries(COMPONENTS))
      expect(await call(`${part}_GET`, "GET", `${own}/${part}`)).toEqual({ [part]: value });
    for (const part of ["snapshot", `bitmaps/${viewpoint.bitmaps[0].guid}`]) {
      expect(Buffer.from(await (await send("viewer", "GET", `${own}/${part}`)).arrayBuffer())).toEqual(PNG);
    }

    const comment = await call("comment_GET", "POST", `${path}/comments`, {
      comment: "See here",
      viewpoint_guid: viewpoint.guid,
    });
    expect(comment.viewpoint_guid).toBe(viewpoint.guid);
    const commentPath = `${path}/comments/${comment.guid}`;
    expect((await send("owner", "PUT", commentPath, { comment: "Not mine" })).status).toBe(403);
    expect(await call("comment_GET", "PUT", commentPath, { comment: "See there" })).toMatchObject({
      comment: "See there",
      viewpoint_guid: null,
    });
    expect((await call("comment_event_GET", "GET", `${commentPath}/events`)).at(-1).actions).toEqual([
      { type: "comment_text_updated", value: "See there" },
    ]);
    expect(
      await call("comment_event_GET", "GET", `/topics/comments/events?$filter=comment_guid eq ${comment.guid}`),
    ).toHaveLength(2);
    for (const gone of [commentPath, own]) {
      expect((await send("editor", "DELETE", gone)).status).toBe(200);
      expect((await send("editor", "GET", gone)).status).toBe(404);
    }
  });

  it("keeps a topic's files, related topics, snippet and documents", async () => {
    const [path, other] = [await newTopic(), await newTopic()];
    const files = [
      { [version === "3.0" ? "filename" : "file_name"]: "Model.ifc", reference: "https://example.org/model" },
    ];
    expect(await call("file_GET", "PUT", `${path}/files`, files)).toMatchObject(files);
    const related = [other.slice(8), guid(99)].map((each) => ({ related_topic_guid: each }));
    expect(await call("related_topic_GET", "PUT", `${path}/related_topics`, related)).toEqual(related);

    const naming = { "content-disposition": "attachment; filename*=UTF-8''%C3%BCber.png" };
    expect((await send("editor", "PUT", `${path}/snippet`, PNG, naming)).status).toBe(200);
    expect((await call("topic_GET", "GET", path)).bim_snippet).toMatchObject({
      reference: "über.png",
      is_external: false,
    });
    const document = await (await send("commenter", "POST", "/documents", PNG, naming)).json();
    expect(await call("document_GET", "GET", "/documents")).toEqual([{ guid: document.guid, filename: "über.png" }]);
    for (const file of [`${path}/snippet`, `/documents/${document.guid}`]) {
      expect(Buffer.from(await (await send("viewer", "GET", file)).arrayBuffer())).toEqual(PNG);
    }
    const references = `${path}/document_references`;
    const reference = await call("document_reference_GET", "POST", references, {
      document_guid: document.guid,
      description: "A photo",
    });
    expect(await call("document_reference_GET", "GET", references)).toEqual([reference]);
    const link = await call("document_reference_GET", "PUT", `${references}/${reference.guid}`, {
      url: "https://example.org",
    });
    expect(await call("document_reference_GET", "GET", references)).toEqual([{ ...link, guid: reference.guid }]);
  });

  it("gives each role what the app gives it, and takes no cookie", async () => {
    const path = await newTopic();
    const statuses = (method: string, to: string, body?: unknown) =>
      Promise.all(["commenter", "viewer", "outsider"].map(async (role) => (await send(role, method, to, body)).status));
    for (const to of [
      "",
      "/extensions",
      "/topics",
      "/topics/events",
      "/documents",
      "/files_information",
      `${path}/viewpoints`,
    ]) {
      expect(await statuses("GET", to)).toEqual([200, 200, 404]);
    }
    expect(await statuses("POST", "/topics", { title: "Mine" })).toEqual([201, 403, 404]);
    expect(await statuses("POST", `${path}/comments`, { comment: "Mine" })).toEqual([201, 403, 404]);
    expect(await statuses("POST", `${path}/viewpoints`, VIEW)).toEqual([201, 403, 404]);
    expect(await statuses("PUT", path, { title: "Not mine" })).toEqual([403, 403, 404]);
    expect(await statuses("PUT", `${path}/files`, [])).toEqual([403, 403, 404]);
    expect(await statuses("POST", `${path}/document_references`, { url: "https://example.org" })).toEqual([
      403, 403, 404,
    ]);
    expect(await statuses("DELETE", path)).toEqual([403, 403, 404]);
    expect((await team.owner.fetch(`/bcf/${version}/projects`)).status).toBe(401);
  });

  it.each([
    ["POST", "/topics", { title: "A", topic_status: "Sleeping" }, /no status “Sleeping”/],
    ["POST", "/topics", { title: "A", due_date: "1/2/2025" }, /^due_date: Use a date/],
    ["POST", "/topics", Buffer.from("{"), /not JSON/],
    ["GET", "/topics?$filter=colour eq 'red'", undefined, /cannot use “colour”/],
  ])("names what is wrong with %s %s", async (method, path, body, message) => {
    const response = await send("editor", method, path, body);
    const reply = await response.json();
    replies.push({ schema: "error", item: reply });
    expect([response.status, reply.message]).toEqual([400, expect.stringMatching(message)]);
  });

  it.runIf(hasCorpus)("has given only replies that fit the official schemas, here and in the tests above", async () => {
    await newTopic();
    const errorsIn = jsonSchemas(version);
    expect(replies.flatMap(({ schema, item }) => errorsIn(schema, item))).toEqual([]);
  });
});
