import { randomInt, randomUUID } from "node:crypto";
import { openAsBlob } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createTRPCClient, httpLink } from "@trpc/client";
import superjson from "superjson";
import type { Role } from "@/core/projects/roles";
import { uploadUrl } from "@/core/projects/urls";
import type { AppRouter } from "@/server/assembly/router";

// A user of a running server, over HTTP alone: for tests, browser tests and benchmarks alike.

export const PASSWORD = "a long test password";

export function connect(url: string, cookie = "") {
  return {
    url,
    cookie,
    api: createTRPCClient<AppRouter>({
      links: [
        httpLink({ url: `${url}/api/trpc`, transformer: superjson, methodOverride: "POST", headers: { cookie } }),
      ],
    }),
    fetch: (path: string, init: RequestInit = {}) =>
      fetch(url + path, { ...init, headers: { cookie, origin: url, ...(init.headers as Record<string, string>) } }),
  };
}

export async function signIn(url: string, email: string, password = PASSWORD) {
  const response = await connect(url).fetch("/api/auth/sign-in/email", {
    method: "POST",
    // Each user at an address of their own, as sign-ins are limited by address.
    headers: { "content-type": "application/json", "x-forwarded-for": `192.0.2.${randomInt(1, 255)}` },
    body: JSON.stringify({ email, password }),
  });
  if (!response.ok) throw new Error(`Signing in failed with ${response.status}: ${await response.text()}`);
  const cookie = response.headers.getSetCookie().map((each) => each.split(";")[0]);
  const { user } = await response.json();
  return { ...connect(url, cookie.join("; ")), id: user.id as string, name: user.name as string, email };
}

export type Client = Awaited<ReturnType<typeof signIn>>;

/** Creates the first account, or signs in to it where that has been done. */
export async function signInAsAdmin(url: string) {
  const account = { name: "Coordinator", email: "coordinator@example.com", password: PASSWORD };
  const { api } = connect(url);
  if ((await api.account.state.query()).needsSetUp) await api.account.setUp.mutate(account);
  return signIn(url, account.email);
}

/** A new account that has joined by invitation. */
export async function invite(owner: Client, projectId: string, role: Role, name = `The ${role}`) {
  const { token } = await owner.api.invitations.create.mutate({ projectId, role });
  const email = `${randomUUID().slice(0, 8)}@example.com`;
  await connect(owner.url).api.invitations.register.mutate({ token, name, email, password: PASSWORD });
  return signIn(owner.url, email);
}

/** Resolves to the project's models once there are that many, and none is being built. */
export async function whenBuilt(client: Client, projectId: string, count = 1) {
  for (;;) {
    const models = await client.api.models.list.query({ projectId });
    const isBusy = models.some(({ pending }) => pending?.status === "queued" || pending?.status === "running");
    if (models.length >= count && !isBusy) return models;
    await sleep(150);
  }
}

export async function startUpload(client: Client, projectId: string, path: string, modelId?: string) {
  const body = await openAsBlob(path);
  const response = await client.fetch(uploadUrl(projectId, basename(path), modelId), { method: "POST", body });
  if (!response.ok) throw new Error((await response.json()).message);
  return (await response.json()) as { modelId: string; revisionId: string };
}

/** Uploads a file, and resolves to its model once it is published. */
export async function uploadModel(client: Client, projectId: string, path: string, modelId?: string) {
  const queued = await startUpload(client, projectId, path, modelId);
  const model = (await whenBuilt(client, projectId)).find(({ id }) => id === queued.modelId);
  if (model?.revision?.id !== queued.revisionId) throw new Error(model?.pending?.error ?? "It was not published.");
  return { ...model, revision: model.revision };
}
