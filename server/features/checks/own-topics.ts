import { BCF_FIELDS, fieldsToBcf } from "@/core/bcf/fields";
import type { BcfFile } from "@/core/bcf/read-bcf";
import type { Topic } from "@/core/bcf/topic";
import { RESULT_STATUS, resultViewpointGuid } from "@/core/checks/results-bcf";
import { groupBy } from "@/core/collections";
import { FIELDS } from "@/core/issues/fields/registry";
import type { Issue } from "@/core/issues/issue";
import type { Person } from "@/core/issues/people";
import type { IssueWrite } from "@/server/features/issues/issue-write";
import { loadIssues } from "@/server/features/issues/read-issues";
import { readPeople } from "@/server/features/issues/settings";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import type { Services } from "@/server/platform/services";
import { markKey, newMark, readResults, saveMarks } from "./marks";

// A check's export names each topic by its result. These two steps let a BCF import know such topics.

interface Raised {
  readonly issue: Issue;
  readonly relatedGuids: string[];
  /** Closing one result of a group does not close the group. */
  readonly isGroup: boolean;
}

/** The export never said what the issue says, so only what was added to its topics since then counts. */
function asTopicOfIssue(topics: readonly Topic[], raised: Raised, people: readonly Person[]): Topic {
  const [{ issue }, [topic]] = [raised, topics];
  const ours = fieldsToBcf("topic", issue, people);
  const keys = BCF_FIELDS.map((field) => FIELDS[field].bcf.topic);
  return {
    ...topic,
    ...Object.fromEntries(keys.map((key) => [key, topic[key] ?? ours[key]])),
    guid: issue.guid,
    title: issue.title,
    description: issue.description,
    type: issue.type,
    status: raised.isGroup || topic.status === RESULT_STATUS ? issue.status : topic.status,
    labels: [...new Set([...issue.labels, ...topic.labels])],
    relatedGuids: raised.relatedGuids,
    comments: topics.flatMap(({ comments }) => comments),
    documents: topics.flatMap(({ documents }) => documents),
    viewpoints: topics.flatMap(({ guid, viewpoints }) =>
      viewpoints.filter((viewpoint) => viewpoint.guid !== resultViewpointGuid(guid)),
    ),
  };
}

/** The topics of results that already have an issue become that issue's, so that importing them adds no second one. */
export async function withRaisedIssues<Source extends { projectId: string; file: BcfFile }>(
  { tx, tables }: Pick<IssueWrite, "tx" | "tables">,
  source: Source,
): Promise<Source> {
  const { projectId, file } = source;
  const marks = await tx.checkMark.findMany({
    where: { projectId, issue: { deleted: false } },
    select: { key: true, issueId: true },
  });
  if (marks.length === 0) return source;
  const rows = await tables.issues.findMany({ where: { projectId }, select: { id: true, guid: true } });
  const guids = new Map(rows.map(({ id, guid }) => [id, guid]));
  const taken = new Set(guids.values());
  const issueIds = new Map(marks.flatMap(({ key, issueId }) => (issueId && !taken.has(key) ? [[key, issueId]] : [])));
  const topicsOf = groupBy(file.topics, ({ guid }) => issueIds.get(guid));
  const raisedIds = [...topicsOf.keys()].filter((id) => id !== undefined);
  if (raisedIds.length === 0) return source;

  const [people, marksOf] = [await readPeople(tx, projectId), groupBy(marks, ({ issueId }) => issueId)];
  const raised = (await loadIssues(tables, raisedIds)).map((issue) => {
    const relatedGuids = issue.related.flatMap((id) => guids.get(id) ?? []);
    const isGroup = marksOf.get(issue.id)?.length !== 1;
    return asTopicOfIssue(topicsOf.get(issue.id) ?? [], { issue, relatedGuids, isGroup }, people);
  });
  return { ...source, file: { ...file, topics: [...(topicsOf.get(undefined) ?? []), ...raised] } };
}

/** Its thirteenth digit is a UUID's version, and version 5 is made from a name. */
const isDerivedGuid = (guid: string): boolean => guid[14] === "5";

/** Ties new issues to the results that they were exported from, so that the check resolves them. Lock the marks. */
export async function markImportedResults(
  services: Services,
  tx: Transaction,
  { projectId, added }: { projectId: string; added: readonly { id: string; guid: string }[] },
): Promise<void> {
  // A result's GUID is derived, and other tools' are random. So most imports need not read any results.
  const issueIds = new Map(added.filter(({ guid }) => isDerivedGuid(guid)).map(({ id, guid }) => [guid, id]));
  if (issueIds.size === 0) return;
  const runs = await tx.checkRun.findMany({
    where: { check: { projectId }, revisionId: null },
    include: { check: true },
  });
  for (const run of runs) {
    const marks = (await readResults(services, run.hash)).flatMap((result) => {
      const issueId = issueIds.get(markKey(run.check, result.id));
      return issueId ? newMark(run, result, issueId) : [];
    });
    await saveMarks(tx, marks);
  }
  await announce(tx, projectId, { kind: "check-mark" });
}
