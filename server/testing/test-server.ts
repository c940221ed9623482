import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { startServer } from "@/cli/start";
import { ROLES, type Role } from "@/core/projects/roles";
import { authenticate, requireSignedIn } from "@/server/platform/auth/authenticate";
import { type Client, invite, signInAsAdmin } from "./client";
import { createDatabase } from "./databases";

export interface TestServerOptions {
  /** To share the database and the blobs of another server, pass its `env`. */
  env?: Record<string, string>;
  worker?: boolean;
  port?: number;
}

/** The real server in this process, with its sockets and a worker but no pages, on a database of its own. */
export async function startTestServer(options: TestServerOptions = {}) {
  const stops: (() => Promise<void>)[] = [];
  const folder = await mkdtemp(join(tmpdir(), "snagline-test-"));
  stops.push(() => rm(folder, { recursive: true, force: true }));
  const DATABASE_URL = options.env?.DATABASE_URL ?? (await createDatabase());
  const env = { SNAGLINE_LOG_LEVEL: "error", SNAGLINE_DATA: folder, ...options.env, DATABASE_URL };
  const flags = { host: "127.0.0.1", port: options.port ?? 0, pages: false, worker: options.worker ?? true };
  const { services, url } = await startServer(flags, env, (stop) => stops.unshift(stop));
  const admin = await signInAsAdmin(url);

  let users: Record<Role | "outsider", Client> | undefined;

  /** A new project with a member in each role, and `outsider`, who owns another. The accounts are made once. */
  async function createTeam() {
    const { id: projectId } = await admin.api.projects.create.mutate({ name: "Test project" });
    if (users) {
      const team = users;
      const data = ROLES.filter((role) => role !== "owner").map((role) => ({ projectId, role, userId: team[role].id }));
      await services.db.membership.createMany({ data });
    } else {
      const other = await admin.api.projects.create.mutate({ name: "Another project" });
      const [editor, commenter, viewer, outsider] = await Promise.all([
        invite(admin, projectId, "editor"),
        invite(admin, projectId, "commenter"),
        invite(admin, projectId, "viewer"),
        invite(admin, other.id, "owner", "The outsider"),
      ]);
      users = { owner: admin, editor, commenter, viewer, outsider };
    }
    return { projectId, ...users };
  }

  return {
    url,
    env,
    services,
    admin,
    createTeam,
    /** For calling a service function directly. */
    callerFor: async ({ cookie }: Client) => requireSignedIn(await authenticate(services, new Headers({ cookie }))),
    async stop() {
      for (const stop of stops.splice(0)) await stop();
    },
  };
}

export type TestServer = Awaited<ReturnType<typeof startTestServer>>;
export type Team = Awaited<ReturnType<TestServer["createTeam"]>>;

/** A server for the enclosing suite. Its fields are there from the first hook or test on. */
export function testServer(options?: TestServerOptions) {
  const server = {} as TestServer;
  beforeAll(async () => {
    Object.assign(server, await startTestServer(options));
  });
  afterAll(() => server.stop?.());
  return server;
}
