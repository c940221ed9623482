import { randomUUID } from "node:crypto";
import { once } from "node:events";
import superjson from "superjson";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { CLOSE_CODES, ROOM_KINDS } from "@/core/live/rooms";
import { isAtLeast, ROLES } from "@/core/projects/roles";
import { READ_POLICY } from "@/server/features/issues/reading/policy";
import { liveUrl, socketWith } from "@/server/features/live/testing/clients";
import { connect } from "@/server/testing/client";
import { sampleFiles } from "@/server/testing/sample-files";
import { type Team, testServer } from "@/server/testing/test-server";
import { createApi } from "./api";
import { appRouter } from "./router";
import { GUARDED_OTHERWISE, NEEDS, needOfBcfRoute } from "./testing/access-rules";
import { furnish, SECRET } from "./testing/furnished-project";

const files = sampleFiles();
const server = testServer();
const procedures = appRouter._def.procedures;
const tokens = new Map<object, string>();
let team: Team;
let known: Awaited<ReturnType<typeof furnish>>;
let theirProjectId: string;

beforeAll(async () => {
  team = await server.createTeam();
  known = await furnish(team, files.ducts);
  [{ id: theirProjectId }] = await team.outsider.api.projects.list.query();
  for (const user of [team.outsider, ...ROLES.map((role) => team[role])]) {
    tokens.set(user, (await user.api.apiAccess.createToken.mutate({ name: "Test", days: 1 })).token);
  }
});

function allRoutes() {
  const handlers = createApi(server.services, true).routes.filter(({ path }) => !path.endsWith("*"));
  const http = handlers.filter(({ method }) => method !== "ALL").map(({ method, path }) => `${method}:${path}`);
  return [...new Set([...Object.keys(procedures), ...http])];
}

const OWN_INPUTS = { "admin.retryJob": { id: "0" }, "issues.addComment": { viewpoint: undefined } };

function send(user: ReturnType<typeof connect>, route: string, projectId = known.projectId) {
  const input = { ...known, projectId, id: randomUUID(), ...OWN_INPUTS[route] };
  const json = { "content-type": "application/json" };
  if (route in procedures) {
    return user.fetch(`/api/trpc/${route}`, { method: "POST", headers: json, body: superjson.stringify(input) });
  }
  const [method, pattern] = route.split(/:(.*)/);
  const params = { ...input, viewpoint: known.viewpointId };
  const path = pattern.replace(/:(\w+)(\{.*\})?/g, (_all, name) => params[name] ?? randomUUID());
  const isList = /(files|related_topics)$/.test(path);
  const body = { name: "Changed", title: "Changed", comment: "Changed", url: "https://example.com/drawing" };
  return user.fetch(`${path}?revision=${known.revisionId}&fileName=a.ifc&offset=0&totalBytes=1000`, {
    method,
    headers: { ...json, authorization: `Bearer ${tokens.get(user)}` },
    body: method === "GET" || method === "DELETE" ? undefined : JSON.stringify(isList ? [] : body),
  });
}

/** Every row, of any table, that refers to the project or to what is in it. */
async function fingerprint() {
  const { db } = server.services;
  const tables = await db.$queryRaw<{ name: string }[]>`
    SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'`;
  const rows = tables.map(({ name }) => `SELECT t::text AS row FROM "${name}" t`).join(" UNION ALL ");
  const ids = [known.projectId, known.modelId, known.issueId, known.reviewId].join("|");
  return db.$queryRawUnsafe(`SELECT row FROM (${rows}) r WHERE row ~ $1 ORDER BY 1`, ids);
}

const needOf = (route: string) => NEEDS.get(route) ?? needOfBcfRoute(route);
const needsRole = (route: string) => ROLES.some((role) => role === needOf(route));

async function expectAnswers(routes: string[], user, wanted: number | "no fault", projectId?: string) {
  const wrong: string[] = [];
  for (const route of routes) {
    const response = await send(user, route, projectId);
    const text = await response.text();
    const isRight = wanted === "no fault" ? response.status < 500 : response.status === wanted;
    if (!isRight || text.includes(SECRET)) wrong.push(`${route}: ${response.status} ${text.slice(0, 200)}`);
  }
  expect.soft(wrong, `${user.name ?? "Signed out"}: ${wanted}`).toEqual([]);
}

function enter(kind: string, cookie: string) {
  const Socket = socketWith(cookie);
  const socket = new Socket(`${liveUrl(server.url)}/${kind}/${kind === "project" ? known.projectId : known.issueId}`);
  const closed = once(socket, "close").then(([code]) => code);
  return Promise.race([closed, once(socket, "message").then(() => "heard")]).finally(() => socket.terminate());
}

describe("the read policy", () => {
  const ON_THE_ISSUE = "Behind the policy";

  async function routesThatTell() {
    const telling: string[] = [];
    const isRead = (route: string) => route.startsWith("GET") || procedures[route]?._def.type === "query";
    for (const route of allRoutes().filter(isRead)) {
      const text = await (await send(team.viewer, route)).text();
      const isItsFile = route.endsWith("/files/:hash") && text === SECRET;
      if (text.includes(ON_THE_ISSUE) || isItsFile) telling.push(route);
    }
    return telling;
  }

  it("decides alone who reads an issue, by any route or room", async () => {
    const { issueId, commentId } = known;
    const { issues } = team.commenter.api;
    await issues.update.mutate({ issueId, changes: { title: ON_THE_ISSUE, assignee: team.viewer.id } });
    await issues.editComment.mutate({ commentId, text: ON_THE_ISSUE });
    expect(await routesThatTell()).toEqual(
      expect.arrayContaining([
        ...["issues.list", "issues.changes", "issues.get", "issues.mine", "notifications.list", "reviews.get"],
        "GET:/api/projects/:projectId/files/:hash",
        "GET:/bcf/3.0/projects/:projectId/topics",
        "GET:/bcf/3.0/projects/:projectId/topics/comments/events",
      ]),
    );

    onTestFinished(() => void vi.restoreAllMocks());
    vi.spyOn(READ_POLICY, "condition").mockReturnValue({ number: 0 });
    vi.spyOn(READ_POLICY, "allows").mockReturnValue(false);
    expect(await routesThatTell()).toEqual([]);
    expect(await enter("thread", team.viewer.cookie)).toBe(CLOSE_CODES.forbidden);
    expect(await enter("draft", team.viewer.cookie)).toBe(CLOSE_CODES.forbidden);

    vi.restoreAllMocks();
    await issues.update.mutate({ issueId, changes: { title: SECRET } });
    await issues.editComment.mutate({ commentId, text: SECRET });
  });
});

describe("every room", () => {
  it.each(ROOM_KINDS)("of the kind %s speaks to each member, and to nobody else", async (kind) => {
    const outcomes = ["", team.outsider.cookie, ...ROLES.map((role) => team[role].cookie)].map((cookie) =>
      enter(kind, cookie),
    );
    expect(await Promise.all(outcomes)).toEqual([
      CLOSE_CODES.signedOut,
      CLOSE_CODES.forbidden,
      ...ROLES.map(() => "heard"),
    ]);
  });
});

describe("every route", () => {
  it("has a rule, and every rule a route", () => {
    const routes = allRoutes();
    expect(routes.filter((route) => !needOf(route))).toEqual(GUARDED_OTHERWISE);
    expect([...NEEDS.keys()].filter((route) => !routes.includes(route))).toEqual([]);
  });

  it("gives and changes nothing for those who may not use it", async () => {
    const routes = allRoutes();
    const inProject = routes.filter(needsRole);
    const before = await fingerprint();
    const { outsider } = team;

    const closed = routes.filter((route) => needOf(route) !== "anyone");
    await expectAnswers(closed, connect(server.url), 401);
    await expectAnswers(inProject, outsider, 404);
    const ofAdmin = routes.filter((route) => needOf(route) === "administrator");
    await expectAnswers(ofAdmin, outsider, 403);
    for (const role of ROLES) {
      const above = inProject.filter((route) => !isAtLeast(role, needOf(route)));
      await expectAnswers(above, team[role], 403);
    }

    // The owner of another project names it, together with the ids and hashes of this one.
    const smuggled = inProject.filter((route) => route !== "projects.delete");
    await expectAnswers(smuggled, outsider, "no fault", theirProjectId);
    const isTheirs = ({ row }) => row.includes(theirProjectId);
    expect((await fingerprint()).filter((row) => !isTheirs(row))).toEqual(before);
  });

  it("lets in the lowest role that its rule names", async () => {
    const refused: string[] = [];
    const bcf = allRoutes().filter((route) => needOfBcfRoute(route) && !route.startsWith("DELETE"));
    for (const route of [...bcf, ...NEEDS.keys()].filter(needsRole)) {
      const response = await send(team[needOf(route)], route);
      const text = await response.text();
      // Some inputs name a thing that the project lacks; being told so is being let in.
      const isKeptOut = [401, 403].includes(response.status) || /not one of its members/.test(text);
      if (isKeptOut || response.status >= 500) refused.push(`${route}: ${response.status} ${text.slice(0, 200)}`);
    }
    expect(refused).toEqual([]);
  });
});
