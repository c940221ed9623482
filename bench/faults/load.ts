import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { uploadUrl } from "@/core/projects/urls";
import type { Client } from "@/server/testing/client";

export interface Target {
  readonly projectId: string;
  readonly modelId: string;
  readonly issueId: string;
  readonly key: string;
  readonly file: Uint8Array<ArrayBuffer>;
}

export const KINDS = ["comments", "edits", "uploads"] as const;
export type Kind = (typeof KINDS)[number];

const PAUSE_MS = 100;
const RETRY_MS = 200;
const MOST_TRIES = 300;
const PATIENCE_MS = 90_000;

/** Gives up silently: what is then still missing is counted at the end. */
export async function until(condition: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (performance.now() < deadline && !(await condition().catch(() => false))) await sleep(RETRY_MS);
}

export async function showsEdit({ api }: Client, { projectId }: Target, editId: string): Promise<boolean> {
  return (await api.revisions.edits.query({ projectId })).some(({ id }) => id === editId);
}

export async function showsUploads({ api }: Client, { projectId }: Target, names: readonly string[]): Promise<boolean> {
  return (await api.models.list.query({ projectId })).every(({ name, revision }) => revision || !names.includes(name));
}

/** Writes through both servers in turn, and remembers what they acknowledged. */
export class Load {
  readonly acknowledged: Record<Kind, string[]> = { comments: [], edits: [], uploads: [] };
  private turn = 0;

  constructor(
    private readonly clients: readonly Client[],
    private readonly target: Target,
  ) {}

  /** Each writer waits for its build. At a fixed rate, a slow machine would time its backlog and not its recovery. */
  async run(end: AbortSignal): Promise<void> {
    const keepWriting = async (write: () => Promise<void>): Promise<void> => {
      while (!end.aborted) await write().then(() => sleep(PAUSE_MS));
    };
    await Promise.all([
      keepWriting(() => this.comment()),
      keepWriting(async () => {
        const id = await this.edit();
        await until(() => showsEdit(this.nextClient(), this.target, id));
      }),
      keepWriting(async () => {
        await this.upload();
        await until(() => showsUploads(this.nextClient(), this.target, this.acknowledged.uploads));
      }),
    ]);
  }

  async edit(): Promise<string> {
    const { projectId, modelId, key } = this.target;
    const id = randomUUID();
    const edit = { kind: "move" as const, keys: [key], offset: [0, 0, 0.01] as const };
    await this.insist(({ api }) => api.revisions.applyEdit.mutate({ projectId, modelId, id, edit }));
    this.acknowledged.edits.push(id);
    return id;
  }

  private async comment(): Promise<void> {
    const id = randomUUID();
    await this.insist(({ api }) => api.issues.addComment.mutate({ id, issueId: this.target.issueId, text: id }));
    this.acknowledged.comments.push(id);
  }

  /** An upload carries no id of the client's, so each try is another model. */
  private upload(): Promise<void> {
    return this.insist(async (client) => {
      const name = randomUUID();
      const response = await client.fetch(uploadUrl(this.target.projectId, name), {
        method: "POST",
        body: this.target.file,
      });
      if (!response.ok) throw new Error(await response.text());
      this.acknowledged.uploads.push(name);
    });
  }

  private nextClient(): Client {
    return this.clients[this.turn++ % this.clients.length];
  }

  /** Sends the same write again until some server takes it, as the app's outbox does. */
  private async insist(write: (client: Client) => Promise<unknown>): Promise<void> {
    for (let tries = 1; ; tries++) {
      try {
        await write(this.nextClient());
        return;
      } catch (error) {
        if (tries === MOST_TRIES) throw error;
        await sleep(RETRY_MS);
      }
    }
  }
}
