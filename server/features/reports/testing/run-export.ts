import { setTimeout } from "node:timers/promises";
import { bcfImportUrl, exportUrl } from "@/core/reports/urls";
import type { Client } from "@/server/testing/client";

const POLL_MS = 25;

/** Asks for an export as the page does, and downloads it. */
export async function runExport(client: Client, request: Parameters<Client["api"]["reports"]["start"]["mutate"]>[0]) {
  const { exportId } = await client.api.reports.start.mutate(request);
  return whenExported(client, request.projectId, exportId);
}

export async function whenExported(client: Client, projectId: string, exportId: string) {
  for (let wait = POLL_MS; ; wait = Math.min(wait * 1.2, 250)) {
    const view = (await client.api.reports.list.query({ projectId })).find(({ id }) => id === exportId);
    if (!view || view.status === "failed") throw new Error(view?.error ?? "The export is gone.");
    if (view.status === "done") {
      const response = await client.fetch(exportUrl(projectId, exportId));
      return { ...view, headers: response.headers, bytes: Buffer.from(await response.arrayBuffer()) };
    }
    await setTimeout(wait);
  }
}

async function settled(client: Client, ref: { projectId: string; importId: string }) {
  for (let wait = POLL_MS; ; wait = Math.min(wait * 1.2, 250)) {
    const { status, error, summary } = await client.api.bcf.getImport.query(ref);
    if (error) throw new Error(JSON.stringify(error));
    if (summary && (status === "ready" || status === "done")) return summary;
    await setTimeout(wait);
  }
}

export async function previewImport(client: Client, projectId: string, file: Uint8Array) {
  const response = await client.fetch(bcfImportUrl(projectId, "issues.bcf"), {
    method: "POST",
    body: new Uint8Array(file),
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.message);
  const ref = { projectId, importId: answer.importId };
  return {
    summary: await settled(client, ref),
    async confirm(overruled: string[] = []) {
      await client.api.bcf.confirmImport.mutate({ ...ref, overruled });
      return settled(client, ref);
    },
  };
}

export async function runImport(client: Client, projectId: string, file: Uint8Array) {
  return (await previewImport(client, projectId, file)).confirm();
}
