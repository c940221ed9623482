import { storedValue } from "@/core/issues/fields/values";
import { type IssueSummary, type PastValue, STATE_FIELDS } from "@/core/issues/issue";
import { requireRole } from "@/server/features/projects/access";
import type { Database } from "@/server/platform/db/client";
import type { Issue as IssueRow } from "@/server/platform/db/generated/client";
import type { Caller } from "@/server/platform/services";
import { columnList, toAuthorship, toFields } from "../rows";
import { type Audience, READ_POLICY } from "./policy";

// Each process keeps the summaries of the projects in use, and reads only what has changed since. So the server
// filters with the same code as the browser, for the present or any past date.

const PROJECTS_KEPT = 16;

export interface KeptIssue extends Audience {
  /** At which it last changed. */
  readonly version: number;
  readonly summary: IssueSummary;
  /** Its number, title, description and comments, in lower case. It stays on the server. */
  readonly searchText: string;
}

interface ProjectSummaries {
  readonly version: number;
  /** By issue id. */
  readonly issues: ReadonlyMap<string, KeptIssue>;
}

const NOTHING: ProjectSummaries = { version: 0, issues: new Map() };
const kept = new WeakMap<Database, Map<string, Promise<ProjectSummaries>>>();

/** Those that the caller may read, in order of number, and up to date with every write that has committed. */
export async function readSummaries(
  caller: Caller,
  projectId: string,
): Promise<{ version: number; issues: KeptIssue[] }> {
  const member = { projectId, userId: caller.user.id, role: await requireRole(caller, projectId, "viewer") };
  const { version, issues } = await readAll(caller.db, projectId);
  return { version, issues: [...issues.values()].filter((issue) => READ_POLICY.allows(member, issue)) };
}

function readAll(db: Database, projectId: string): Promise<ProjectSummaries> {
  const projects = kept.get(db) ?? new Map<string, Promise<ProjectSummaries>>();
  kept.set(db, projects);
  const known = projects.get(projectId)?.catch(() => NOTHING) ?? Promise.resolve(NOTHING);
  const fresh = known.then((summaries) => catchUp(db, projectId, summaries));
  projects.delete(projectId);
  projects.set(projectId, fresh);
  for (const id of [...projects.keys()].slice(0, -PROJECTS_KEPT)) projects.delete(id);
  return fresh;
}

type SummaryRow = Omit<IssueRow, "projectId" | "guid" | "description" | "raisedOn" | "bcf"> & {
  past: PastValue[] | null;
  snapshot: string | null;
  commentCount: number;
  text: string;
};

async function catchUp(db: Database, projectId: string, known: ProjectSummaries): Promise<ProjectSummaries> {
  const { version } = await db.issueTracker.findUniqueOrThrow({ where: { projectId }, select: { version: true } });
  if (version === known.version) return known;
  // The version falls only when a backup is restored.
  const base = version < known.version ? NOTHING : known;
  const rows = await db.$queryRaw<SummaryRow[]>`
    SELECT id, number, version, ${columnList(STATE_FIELDS)}, storeys,
      author, "modifiedBy", "modifiedAt", imported,
      -- An imported date in the future counts as the time of the import, as it does in the log.
      CASE WHEN "createdAt" IS NOT NULL THEN least("createdAt",
        (SELECT "recordedAt" FROM "IssueEvent" WHERE "issueId" = i.id ORDER BY id LIMIT 1)) END AS "createdAt",
      (SELECT json_agg(json_build_array(extract(epoch FROM least("happenedAt", "recordedAt")), field, "from") ORDER BY id)
        FROM "IssueEvent" WHERE "issueId" = i.id AND kind = 'changed' AND field <> 'description') AS past,
      (SELECT snapshot FROM "IssueViewpoint" WHERE "issueId" = i.id AND NOT deleted AND snapshot IS NOT NULL
        ORDER BY sequence LIMIT 1) AS snapshot,
      (SELECT count(*)::int FROM "IssueComment" WHERE "issueId" = i.id AND NOT deleted) AS "commentCount",
      concat_ws(' ', '#' || number, title, description,
        (SELECT string_agg(text, ' ') FROM "IssueComment" WHERE "issueId" = i.id)) AS text
    FROM "Issue" i WHERE "projectId" = ${projectId}::uuid AND version > ${base.version} ORDER BY number`;
  const issues = new Map(base.issues);
  for (const row of rows)
    issues.set(row.id, {
      projectId,
      version: row.version,
      summary: toSummary(row),
      searchText: row.text.toLowerCase(),
    });
  return { version, issues };
}

function toSummary(row: SummaryRow): IssueSummary {
  const { id, number, storeys, snapshot, commentCount } = row;
  const state = toFields(STATE_FIELDS, row);
  const past = (row.past ?? []).map(([time, field, value]) => [time, field, storedValue(field, value)] as PastValue);
  return { id, number, ...toAuthorship(row), state, past, storeys, snapshot, commentCount };
}
