import type { IssueFilter } from "@/core/issues/filter";
import { SORT_KEYS } from "@/core/issues/sort";
import { DAY, now } from "@/core/issues/time";
import type { Client } from "@/server/testing/client";
import { PEOPLE, WORDS } from "./seed";

const REQUESTS = 200;
const REQUESTS_A_WRITE = 5;

const filtersFor = (round: number): IssueFilter[] => [
  { meaning: ["open"] },
  { status: ["Open", "Resolved"], assignee: [PEOPLE[round % PEOPLE.length]] },
  { overdue: true, priority: ["Critical", "High"] },
  { label: ["Structure"], type: ["Clash"] },
  { text: `${WORDS[round % WORDS.length]} ${WORDS[(round + 4) % WORDS.length]}` },
];

/** Pages of 50, in every order. A quarter are of a past date, and an issue is edited before every fifth. */
export async function measureList(client: Client, projectId: string): Promise<{ firstMs: number; samples: number[] }> {
  const { issues } = client.api;
  const firstStarted = performance.now();
  const [{ id: issueId }] = (await issues.list.query({ projectId, date: now() })).issues;
  const firstMs = performance.now() - firstStarted;

  const samples: number[] = [];
  for (let request = 0; request < REQUESTS; request++) {
    if (request % REQUESTS_A_WRITE === 0)
      await issues.update.mutate({ issueId, changes: { title: `Edit ${request}` } });
    const filters = filtersFor(request);
    const query = {
      projectId,
      filter: filters[request % filters.length],
      sort: { by: SORT_KEYS[request % SORT_KEYS.length], descending: request % 2 === 0 },
      date: request % 4 === 0 ? now() - (request + 1) * DAY : null,
    };
    const started = performance.now();
    const page = await issues.list.query(query);
    samples.push(performance.now() - started);
    if (page.issues.length === 0) throw new Error(`No issue passes ${JSON.stringify(query)}.`);
  }
  return { firstMs, samples };
}
