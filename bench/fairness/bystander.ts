import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "@/server/testing/client";

export interface Place {
  readonly projectId: string;
  readonly issueId: string;
}

export interface Sample {
  /** By `performance.now()`. */
  readonly sentAt: number;
  readonly ms: number;
  readonly hasFailed: boolean;
}

export async function projectWithIssue({ api }: Client, name: string): Promise<Place> {
  const { id: projectId } = await api.projects.create.mutate({ name });
  const issueId = randomUUID();
  await api.issues.create.mutate({ id: issueId, projectId, title: "Duct through beam" });
  return { projectId, issueId };
}

export function comment({ api }: Client, { issueId }: Place): Promise<unknown> {
  return api.issues.addComment.mutate({ id: randomUUID(), issueId, text: "Seen on site." });
}

export async function timed(request: () => Promise<unknown>): Promise<Sample> {
  const sentAt = performance.now();
  const hasFailed = await request().then(
    () => false,
    () => true,
  );
  return { sentAt, ms: performance.now() - sentAt, hasFailed };
}

/** Asks at a fixed rate. If it waited for each answer, a freeze would count as one slow request only. */
export async function workBeside(
  client: Client,
  place: Place,
  intervalMs: number,
  end: AbortSignal,
): Promise<Sample[]> {
  const { api } = client;
  const { projectId, issueId } = place;
  const requests = [
    () => api.issues.list.query({ projectId }),
    () => api.issues.get.query({ issueId }),
    () => comment(client, place),
    () => api.models.list.query({ projectId }),
    async () => {
      const response = await client.fetch("/healthz");
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    },
  ];
  const samples: Promise<Sample>[] = [];
  while (!end.aborted) {
    samples.push(timed(requests[samples.length % requests.length]));
    await sleep(intervalMs);
  }
  return Promise.all(samples);
}
