import { issuesFromTopics } from "@/core/bcf/convert-topics";
import { attachmentExtrasOf, type ViewpointExtras } from "@/core/bcf/extras";
import { type Frames, movedTopic, topicPlacement } from "@/core/bcf/frames";
import { type ImportPlan, type ImportSummary, listed, planImport, summarizePlan } from "@/core/bcf/import-plan";
import { globalIdsOf } from "@/core/bcf/links";
import type { KnownIssue } from "@/core/bcf/merge";
import type { BcfFile } from "@/core/bcf/read-bcf";
import type { Topic } from "@/core/bcf/topic";
import { groupBy } from "@/core/collections";
import { toSeconds } from "@/core/issues/time";
import type { Sentence } from "@/core/messages/wording";
import type { IssueWrite } from "@/server/features/issues/issue-write";
import { loadEvents, loadIssues } from "@/server/features/issues/read-issues";
import type { IssueTables } from "@/server/features/issues/reading/tables";
import { readPeople, readSettings } from "@/server/features/issues/settings";
import { readFrames } from "./frame-setting";
import type { ProjectObjects } from "./project-objects";

export interface ImportSource {
  readonly projectId: string;
  readonly file: BcfFile;
  readonly objects: ProjectObjects;
  readonly overruled: readonly string[];
}

async function readKnownIssues(
  tables: IssueTables,
  projectId: string,
  ids: readonly string[],
): Promise<Map<string, KnownIssue>> {
  if (ids.length === 0) return new Map();
  const logs = groupBy(await loadEvents(tables, ids), ({ issueId }) => issueId);
  const where = { issue: { projectId } };
  const viewpoints = await tables.viewpoints.findMany({ where, select: { issueId: true, guid: true } });
  const attachments = await tables.attachments.findMany({ where, select: { issueId: true, id: true, bcf: true } });
  const documents = attachments.map((row) => ({ issueId: row.issueId, guid: attachmentExtrasOf(row).referenceGuid }));
  const parts = groupBy([...viewpoints, ...documents], ({ issueId }) => issueId);
  return new Map(
    (await loadIssues(tables, ids)).map((issue) => [
      issue.guid,
      { issue, log: logs.get(issue.id) ?? [], partGuids: new Set(parts.get(issue.id)?.map(({ guid }) => guid)) },
    ]),
  );
}

function missingObjects({ file, objects }: ImportSource): string[] {
  const components = file.topics.flatMap(({ viewpoints }) =>
    viewpoints.flatMap(({ viewpoint: { selection, visibility, coloring } }) => [
      ...selection,
      ...visibility.exceptions,
      ...coloring.flatMap((group) => group.components),
    ]),
  );
  return globalIdsOf(components).filter((globalId) => !objects.has(globalId));
}

/** Takes the topics to the project frame. One whose model the project lacks keeps its numbers until that comes. */
function placeTopics({ file, objects }: ImportSource, frames: Frames): { topics: Topic[]; placedGuids: Set<string> } {
  const placedGuids = new Set<string>();
  const topics = file.topics.map((topic) => {
    const selected = objects.objectsOf(topic.viewpoints.flatMap(({ viewpoint }) => viewpoint.selection));
    const placement = topicPlacement(topic.files, selected, frames);
    if (placement) placedGuids.add(topic.guid);
    return placement ? movedTopic(topic, placement) : topic;
  });
  return { topics, placedGuids };
}

/** Changes nothing. The preview and the import itself both come from here. */
export async function readImportPlan(
  { tx, tables }: Pick<IssueWrite, "tx" | "tables">,
  source: ImportSource,
): Promise<{ plan: ImportPlan; summary: ImportSummary<Sentence> }> {
  const { projectId, file, objects } = source;
  const { lists } = await readSettings(tx, projectId);
  const people = await readPeople(tx, projectId);
  const rows = await tables.issues.findMany({ where: { projectId }, select: { id: true, guid: true } });
  const ids = new Map(rows.map(({ id, guid }) => [guid, id]));
  const exports = await tx.issueExport.findMany({
    where: { projectId, status: "done", format: { startsWith: "bcf" } },
    select: { createdAt: true },
  });
  const frames = await readFrames(tx, projectId, objects);
  const { topics, placedGuids } = placeTopics(source, { ...frames, frame: file.frame ?? frames.frame });
  const converted = issuesFromTopics(topics, ids, {
    lists,
    people,
    modelFiles: objects.modelFiles,
    objectsOf: objects.objectsOf,
    pinOf: objects.pinOf,
  });
  const incoming = converted.issues.map((issue) => {
    const bcf: ViewpointExtras = { version: 1, isPlaced: placedGuids.has(issue.guid) };
    return { ...issue, viewpoints: issue.viewpoints.map((viewpoint) => ({ ...viewpoint, bcf })) };
  });
  const plan = planImport(incoming, {
    known: await readKnownIssues(
      tables,
      projectId,
      converted.issues.flatMap(({ guid }) => ids.get(guid) ?? []),
    ),
    overruled: new Set(source.overruled),
    exportTimes: exports.map(({ createdAt }) => toSeconds(createdAt)),
    canClear: file.version >= "2.1",
    extensions: file.project.extensions,
    lists,
    people,
  });
  const summary: ImportSummary<Sentence> = {
    version: 1,
    bcfVersion: file.version,
    ...summarizePlan(plan, people),
    missingObjects: listed(missingObjects(source)),
    damaged: listed([...file.damaged, ...converted.damaged]),
    warnings: listed([...file.warnings, ...converted.warnings]),
  };
  return { plan, summary };
}
