import { randomUUID } from "node:crypto";
import type { Services } from "@/server/platform/services";
import type { Client } from "@/server/testing/client";
import type { Exchange, Question } from "../exchanges";
import { MOVED_COLUMN, PICTURE, REMOVED_COLUMN, SCHEDULE_CSV, VIEW } from "./examples";
import type { Furnished } from "./furnish";

export type Unanswered = Omit<Exchange, "answer">;

const sameValues = (question: Question, account = 0): Unanswered => ({ account, question, strictness: "values" });
const sameKeys = (question: Question, account = 0): Unanswered => ({ account, question, strictness: "keys" });
const query = (procedure: string, input?: object): Unanswered => sameValues({ procedure, input });
const get = (path: string): Unanswered => sameValues({ path });

const PROJECT_QUERIES =
  `projects.get members.list invitations.list models.list revisions.list revisions.edits objects.fields
  schedules.list checks.list checks.marks views.list issues.list issues.changes issues.settings issues.savedFilters
  reviews.list reports.list reports.logo`.split(/\s+/);

/** Their answers depend on the clock, the database server, or what has been asked before. */
const CHANGING_QUERIES = ["admin.users", "admin.jobs", "admin.storage", "apiAccess.list"];

async function aboutIssues({ api }: Client, { projectId, issueId }: Furnished): Promise<Unanswered[]> {
  const { issues } = await api.issues.list.query({ projectId });
  const bcfPaths = ["", "/extensions", "/topics", "/topics/events"].concat(
    ["", "/comments", "/viewpoints", "/related_topics", "/document_references"].map(
      (end) => `/topics/${issueId}${end}`,
    ),
  );
  return [
    query("issues.search", { projectId, text: "duct" }),
    ...issues.flatMap(({ id }) => [
      query("issues.get", { issueId: id }),
      sameValues({ room: { kind: "thread", id } }),
      sameValues({ room: { kind: "draft", id } }),
    ]),
    ...["2.1", "3.0"].flatMap((version) => bcfPaths.map((path) => get(`/bcf/${version}/projects/${projectId}${path}`))),
  ];
}

async function aboutModels({ db }: Services, { projectId, modelId }: Furnished): Promise<Unanswered[]> {
  const revisions = await db.revision.findMany({ where: { status: "published" }, orderBy: { number: "asc" } });
  const [fromId, toId] = revisions.filter((revision) => revision.modelId === modelId).map(({ id }) => id);
  const files = await db.revisionFile.findMany();
  return [
    query("revisions.compare", { projectId, fromId, toId }),
    query("objects.properties", { projectId, revisionId: toId, key: MOVED_COLUMN }),
    query("objects.search", { projectId, text: "Column 1-D" }),
    query("objects.values", { projectId, field: "type" }),
    query("checks.types", { projectId, modelIds: [modelId] }),
    sameKeys({ path: `/api/projects/${projectId}/overviews` }),
    ...revisions.map(({ id }) => get(`/api/projects/${projectId}/revisions/${id}/ifc`)),
    ...files.map(({ path, revisionId }) => get(`/api/projects/${projectId}/builds/${path}?revision=${revisionId}`)),
  ];
}

async function aboutTheRest({ api }: Client, { db }: Services, furnished: Furnished): Promise<Unanswered[]> {
  const { projectId, importIds, refusedScheduleId } = furnished;
  const base = `/api/projects/${projectId}`;
  const checks = await api.checks.list.query({ projectId });
  const results = new Set(checks.flatMap(({ runs }) => runs.flatMap(({ hash }) => hash ?? [])));
  return [
    ...importIds.map((importId) => query("bcf.getImport", { projectId, importId })),
    query("schedules.preview", { projectId, scheduleId: refusedScheduleId }),
    ...(await api.schedules.list.query({ projectId })).flatMap(({ id: scheduleId }) =>
      ["schedules.get", "schedules.preview"].map((name) => query(name, { projectId, scheduleId })),
    ),
    ...(await db.review.findMany()).flatMap(({ id: reviewId }) =>
      ["reviews.get", "reviews.scene", "reviews.minutes"].map((name) => query(name, { reviewId })),
    ),
    ...(await db.savedView.findMany()).map(({ id: viewId }) => query("views.get", { projectId, viewId })),
    ...checks
      .filter(({ settings }) => settings.kind === "ids")
      .map(({ id: checkId }) => query("checks.ids", { projectId, checkId })),
    ...[...results].map((hash) => get(`${base}/check-results/${hash}`)),
    ...(await db.projectFile.findMany()).map(({ hash }) => get(`${base}/files/${hash}`)),
    ...(await db.issueExport.findMany()).map(({ id }) => get(`${base}/exports/${id}`)),
  ];
}

/** Questions that change nothing, and between them show all that is stored. */
export async function listReads(owner: Client, services: Services, furnished: Furnished): Promise<Unanswered[]> {
  const { projectId, accounts, invitationToken, clientId } = furnished;
  return [
    ...CHANGING_QUERIES.map((procedure) => sameKeys({ procedure })),
    ...accounts.flatMap((_, account) => [
      ...["account.state", "account.signInMethods", "projects.list", "notifications.list"].map((procedure) =>
        sameValues({ procedure }, account),
      ),
      sameKeys({ procedure: "issues.mine", input: { involvement: "watching" } }, account),
    ]),
    query("apiAccess.describeRequest", { response_type: "code", client_id: clientId }),
    query("invitations.preview", { token: invitationToken }),
    ...PROJECT_QUERIES.map((name) => query(name, { projectId })),
    ...["/healthz", "/bcf/versions", "/foundation/versions", "/foundation/1.0/current-user"].map(get),
    ...(await aboutIssues(owner, furnished)),
    ...(await aboutModels(services, furnished)),
    ...(await aboutTheRest(owner, services, furnished)),
  ];
}

/** Further work on the restored project, as a program of this release sends it. */
export function listWrites({ projectId, modelId, issueId }: Furnished): Unanswered[] {
  const object = { modelId, key: MOVED_COLUMN };
  const newIssue = (pin: object): object => ({ id: randomUUID(), projectId, title: "Raised later", pin });
  const calls: [string, object][] = [
    ["issues.create", newIssue({ object, point: [18, 7, 5] })],
    ["issues.create", newIssue({ object: null, point: [1, 2, 3] })],
    ["issues.update", { issueId, changes: { milestone: null, pin: { object: null, point: [1, 2, 3] } } }],
    ["issues.updateMany", { projectId, edits: [{ issueId, changes: { labels: [] } }] }],
    ["issues.addComment", { id: randomUUID(), issueId, text: "Written after the restore." }],
    ["issues.addViewpoint", { id: randomUUID(), issueId, view: VIEW, snapshot: PICTURE }],
    ["revisions.applyEdit", { projectId, modelId, id: randomUUID(), edit: { kind: "remove", keys: [REMOVED_COLUMN] } }],
    ["views.save", { projectId, viewpoint: VIEW }],
    ["reports.start", { projectId, format: "bcf-3.0" }],
    ["notifications.markRead", {}],
    ["invitations.create", { projectId, role: "commenter" }],
    ["apiAccess.createToken", { name: "Later", days: 1 }],
    ["projects.create", { name: "Later" }],
  ];
  return [
    ...calls.map(([procedure, input]) => sameKeys({ procedure, input })),
    sameKeys({ path: `/api/projects/${projectId}/files`, body: "A later attachment" }),
    sameKeys({ path: `/api/projects/${projectId}/schedules?fileName=later.csv`, body: SCHEDULE_CSV }),
  ];
}
