import { setTimeout as sleep } from "node:timers/promises";
import { decodeResults } from "@/core/checks/stored-results";
import { resultsUrl } from "@/core/checks/urls";
import { type Client, whenBuilt } from "@/server/testing/client";

/** Resolves to the project's checks once each has failed, or has its results for the current revisions. */
export async function whenChecked(client: Client, projectId: string) {
  const current = (await whenBuilt(client, projectId)).flatMap(({ revision }) => revision?.id ?? []);
  for (;;) {
    const checks = await client.api.checks.list.query({ projectId });
    const verified = checks.find(({ settings }) => settings.kind === "verification")?.runs ?? [];
    const isSettled = checks
      .flatMap(({ runs }) => runs)
      .every(
        ({ status, revisionId, summary }) =>
          status === "failed" ||
          (status === "done" &&
            (revisionId || Object.values(summary?.revisions ?? {}).every((id) => current.includes(id)))),
      );
    if (isSettled && verified.length >= current.length) return checks;
    await sleep(100);
  }
}

export async function resultsOf(client: Client, projectId: string, { hash }: { hash: string | null }) {
  const response = await client.fetch(resultsUrl(projectId, hash ?? ""));
  return decodeResults(new Uint8Array(await response.arrayBuffer()));
}
