import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import {
  failOnWrongWrites,
  finishReport,
  median,
  note,
  percentile,
  printTable,
  type WrongWrites,
} from "@/bench/support/report";
import { mapConcurrently } from "@/core/concurrency";
import { type Client, invite, signInAsAdmin } from "@/server/testing/client";
import { Deliveries, type Period } from "./deliveries";
import { type Installation, startInstallation } from "./installation";
import { type Meeting, Member } from "./member";
import type { Traffic } from "./page-queries";

const CLIENTS = 50;
/** Measured once before the kill, and once after the recovery. */
const PERIOD_MS = 20_000;
/** For the compilers and the connection pools, at the start and after the restart. */
const WARM_UP_MS = 3000;
/** What is sent this soon before the kill may still be on its way. */
const IN_FLIGHT_MS = 1000;
const PATIENCE_MS = 60_000;

async function until(condition: () => boolean): Promise<boolean> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!condition() && performance.now() < deadline) await sleep(20);
  return condition();
}

async function gather(
  admin: Client,
  urls: readonly string[],
): Promise<{ meeting: Meeting; members: Member[]; userIds: string[] }> {
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Live benchmark" });
  const issueId = randomUUID();
  await admin.api.issues.create.mutate({ id: issueId, projectId, title: "Duct through beam" });
  const indexes = [...Array(CLIENTS).keys()];
  const users = await mapConcurrently(indexes, 2, (index) => invite(admin, projectId, "commenter", `Member ${index}`));
  const [comments, selections] = [new Deliveries(CLIENTS), new Deliveries(CLIENTS)];
  const meeting = {
    projectId,
    issueId,
    size: CLIENTS,
    comments,
    selections,
    traffic: { requests: 0, queries: 0 },
    acknowledged: [],
  };
  const members = users.map(
    ({ cookie, id: userId }, index) => new Member(index, { cookie, userId, url: urls[index % urls.length] }, meeting),
  );
  return { meeting, members, userIds: users.map(({ id }) => id) };
}

/** How many of the acknowledged comments are wrong in at least one copy of the thread. */
function countFaults(acknowledged: readonly string[], copies: readonly string[][]): WrongWrites {
  const counts = acknowledged.map((text) => copies.map((copy) => copy.filter((other) => other === text).length));
  return {
    lost: counts.filter((each) => each.includes(0)).length,
    duplicated: counts.filter((each) => Math.max(...each) > 1).length,
  };
}

async function measure({ urls, killAndRestart }: Installation): Promise<Record<string, number> & WrongWrites> {
  note(`Signing in ${CLIENTS} users`);
  const admin = await signInAsAdmin(urls[1]);
  const { meeting, members, userIds } = await gather(admin, urls);
  const end = new AbortController();
  async function measuredPeriod(): Promise<Period & Traffic> {
    await sleep(WARM_UP_MS);
    const from = performance.now();
    Object.assign(meeting.traffic, { requests: 0, queries: 0 });
    await sleep(PERIOD_MS);
    const period = { from, to: performance.now(), ...meeting.traffic };
    await sleep(IN_FLIGHT_MS);
    return period;
  }
  async function whenSettled(): Promise<void> {
    if (!(await until(() => members.every(({ isSettled }) => isSettled))))
      throw new Error("Not all clients connected.");
  }

  try {
    await whenSettled();
    const takingPart = Promise.all(members.map((member) => member.takePart(end.signal)));
    const before = await measuredPeriod();
    note("Killing a server");
    const killedAt = performance.now();
    await killAndRestart();
    await whenSettled();
    const recoveryMs = performance.now() - killedAt;
    const periods = [before, await measuredPeriod()];
    end.abort();
    await takingPart;
    await until(() => meeting.comments.isComplete);

    const stored = (await admin.api.issues.get.query({ issueId: meeting.issueId })).comments.map(({ text }) => text);
    const removedAt = performance.now();
    await admin.api.members.remove.mutate({ projectId: meeting.projectId, userId: userIds[0] });
    const removalMs = (await until(() => members[0].isRefused)) ? performance.now() - removedAt : Infinity;

    const [comments, selections] = [meeting.comments.latencies(periods), meeting.selections.latencies(periods)];
    const perComment = (key: keyof Traffic): number => (periods[0][key] + periods[1][key]) / comments.length;
    return {
      clients: CLIENTS,
      commentP50Ms: median(comments),
      commentP95Ms: percentile(comments, 0.95),
      selectionP50Ms: median(selections),
      selectionP95Ms: percentile(selections, 0.95),
      requestsPerComment: perComment("requests"),
      queriesPerComment: perComment("queries"),
      recoveryMs,
      removalMs,
      acknowledged: meeting.acknowledged.length,
      ...countFaults(meeting.acknowledged, [stored, ...members.map(({ commentTexts }) => commentTexts)]),
    };
  } finally {
    end.abort();
    for (const member of members) member.close();
  }
}

const installation = await startInstallation();
const result = await measure(installation).finally(installation.close);
printTable(
  `${CLIENTS} clients on two servers, one of them killed once`,
  Object.entries(result).map(([figure, value]) => ({ figure, value })),
);
finishReport(result);
failOnWrongWrites(result);
