import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { resultsOf, whenChecked } from "@/server/features/checks/testing/checks";
import { runExport } from "@/server/features/reports/testing/run-export";
import { type Client, invite, PASSWORD, whenBuilt } from "@/server/testing/client";
import { SAMPLE_PLACES } from "@/workers/sample/sample-places";
import type { Installation } from "../release";
import { BCF_FILE, FLAWED_IFC, MOVED_COLUMN, PICTURE, SCHEDULE_CSV, VIEW } from "./examples";

/** What was made, as far as no list names it. */
export interface Furnished extends Installation {
  readonly modelId: string;
  readonly issueId: string;
  readonly importIds: readonly string[];
  readonly refusedScheduleId: string;
  readonly invitationToken: string;
  readonly clientId: string;
}

interface Site {
  readonly owner: Client;
  readonly editor: Client;
  readonly projectId: string;
  readonly modelId: string;
}

async function whenIdle({ api }: Client): Promise<void> {
  for (;;) {
    const jobs = await api.admin.jobs.query();
    if (jobs.length === 0) return;
    const failed = jobs.find(({ error }) => error);
    if (failed) throw new Error(`The job ${failed.name} failed: ${failed.error}`);
    await sleep(200);
  }
}

async function upload({ owner, projectId }: Site, path: string, body: BodyInit): Promise<Record<string, string>> {
  const response = await owner.fetch(`/api/projects/${projectId}/${path}`, { method: "POST", body });
  if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
  const answer = await response.json();
  await whenIdle(owner);
  return answer;
}

/** Both sorts of pin, an attachment, markup, and each reason for a notification. */
async function addIssues(site: Site): Promise<string> {
  const { owner, editor, projectId, modelId } = site;
  const { hash } = await upload(site, "files", "Minutes of the site meeting");
  const [issueId, otherId, commentId, deletedId] = Array.from({ length: 4 }, () => randomUUID());
  const object = { modelId, key: MOVED_COLUMN };
  const { issues } = owner.api;
  await issues.create.mutate({
    ...{ id: issueId, projectId, title: "Column is off its grid line", description: "By 100 mm. Größe: 柱" },
    ...{ assignee: editor.id, objects: [object], pin: { object, point: [...SAMPLE_PLACES.column.point] } },
    attachments: [{ id: randomUUID(), name: "minutes.txt", file: hash }],
    viewpoints: [
      {
        ...{ id: randomUUID(), view: VIEW, snapshot: PICTURE },
        markup: [{ kind: "arrow", color: "#ff0000", from: [0.1, 0.1], to: [0.5, 0.5] }],
      },
    ],
  });
  await issues.create.mutate({ id: otherId, projectId, title: "Gate", pin: { object: null, point: [-5, -8, 0] } });
  const { lists } = await issues.settings.query({ projectId });
  await editor.api.issues.update.mutate({
    issueId,
    changes: {
      ...{ status: lists.status[1].name, priority: lists.priority[0].name, type: lists.type[1].name },
      ...{ labels: [lists.labels[0].name], milestone: lists.milestone[0].name, dueDate: 1_740_960_000 },
      related: [otherId],
    },
  });
  await issues.addComment.mutate({ id: commentId, issueId, text: `@${editor.name} please look.` });
  await issues.editComment.mutate({ commentId, text: `@${editor.name} please look today.` });
  await editor.api.issues.addComment.mutate({ id: deletedId, issueId, text: "Wrong issue." });
  await editor.api.issues.deleteComment.mutate({ commentId: deletedId });
  await editor.api.issues.addComment.mutate({
    ...{ id: randomUUID(), issueId, text: "Moved." },
    attachments: [{ id: randomUUID(), name: "photo.png", file: PICTURE }],
  });
  await issues.saveFilter.mutate({ projectId, name: "Columns", filter: { text: "column" }, shared: true });
  return issueId;
}

async function holdReview({ owner, editor, projectId }: Site, issueId: string): Promise<void> {
  const { id: reviewId } = await owner.api.reviews.start.mutate({ projectId, title: "Friday", agenda: [issueId] });
  await editor.api.reviews.join.mutate({ reviewId });
  await owner.api.reviews.present.mutate({ reviewId, scene: { version: 1, view: VIEW, issueId } });
  await owner.api.issues.addComment.mutate({ id: randomUUID(), issueId, text: "Agreed in the review." });
  await owner.api.reviews.end.mutate({ reviewId });
  const open = await owner.api.reviews.start.mutate({ projectId, title: "Still open", agenda: [] });
  await owner.api.reviews.present.mutate({ reviewId: open.id, scene: { version: 1, view: VIEW, issueId: null } });
}

async function markResults({ owner, projectId }: Site): Promise<void> {
  const [run] = (await whenChecked(owner, projectId)).find(({ settings }) => settings.kind === "ids")?.runs ?? [];
  const [first, second] = await resultsOf(owner, projectId, run);
  await owner.api.checks.raise.mutate({ projectId, runId: run.id, resultIds: [first.id] });
  await owner.api.checks.setDismissed.mutate({ projectId, runId: run.id, resultIds: [second.id], dismissed: true });
}

/** Of each kind of file, one that is read and one that is refused, so that its error is stored. */
async function importFiles(site: Site): Promise<string[]> {
  const { owner, projectId } = site;
  const { importId } = await upload(site, "bcf-imports?fileName=site.bcf", new Uint8Array(BCF_FILE));
  await owner.api.bcf.confirmImport.mutate({ projectId, importId });
  const { scheduleId } = await upload(site, "schedules?fileName=columns.csv", SCHEDULE_CSV);
  await owner.api.schedules.confirm.mutate({ projectId, scheduleId });
  await upload(site, "uploads?fileName=Flawed.ifc", FLAWED_IFC);
  await upload(site, "uploads?fileName=Truncated.ifc", FLAWED_IFC.slice(0, 400));
  const refusedImport = await upload(site, "bcf-imports?fileName=broken.bcf", "This is no zip.");
  const refusedSchedule = await upload(site, "schedules?fileName=empty.csv", "");
  return [importId, refusedImport.importId, refusedSchedule.scheduleId];
}

/** Opens the sample, and works on it until it holds one of everything that a user can store. */
export async function furnish(owner: Client): Promise<Furnished> {
  const { id: projectId } = await owner.api.projects.createSample.mutate();
  await whenIdle(owner);
  const modelId = (await whenBuilt(owner, projectId)).find(({ name }) => name === "Structure")?.id ?? "";
  const editor = await invite(owner, projectId, "editor", "Engineer");
  const site = { owner, editor, projectId, modelId };

  const issueId = await addIssues(site);
  const edit = { kind: "move" as const, keys: [MOVED_COLUMN], offset: [0.1, 0, 0] as [number, number, number] };
  await editor.api.revisions.applyEdit.mutate({ projectId, modelId, id: randomUUID(), edit, issueId });
  await whenIdle(owner);
  const [edited] = (await whenBuilt(owner, projectId)).filter(({ id }) => id === modelId);
  await owner.api.revisions.prepareDownload.mutate({ projectId, revisionId: edited.revision?.id ?? "" });
  await holdReview(site, issueId);
  await markResults(site);
  const [importId, refusedImportId, refusedScheduleId] = await importFiles(site);
  await owner.api.views.save.mutate({ projectId, name: "From the south-east", viewpoint: VIEW });
  await owner.api.reports.setLogo.mutate({ projectId, image: PICTURE.split(",")[1] });
  await runExport(owner, { projectId, format: "csv" });
  const { token: invitationToken } = await owner.api.invitations.create.mutate({ projectId, role: "viewer" });
  const client = { client_name: "A BCF tool", redirect_url: "https://tool.example.com/back" };
  const { client_id: clientId } = await owner.api.apiAccess.registerClient.mutate(client);

  const accounts = [];
  for (const { api, email } of [owner, editor]) {
    const { token: apiToken } = await api.apiAccess.createToken.mutate({ name: "Script", days: null });
    accounts.push({ email, password: PASSWORD, apiToken });
  }
  await whenIdle(owner);
  const importIds = [importId, refusedImportId];
  return { projectId, accounts, modelId, issueId, importIds, refusedScheduleId, invitationToken, clientId };
}
