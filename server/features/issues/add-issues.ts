import { UserError } from "@/core/errors";
import { ISSUE_FIELDS } from "@/core/issues/fields/select";
import { BLANK_FIELDS, mapFields } from "@/core/issues/fields/values";
import { type IssueFields, type IssueHead, stateOf } from "@/core/issues/issue";
import { firstStatus } from "@/core/issues/lists";
import { createDrafts } from "@/server/features/documents/drafts";
import { checkFields, checkRelated } from "./check-fields";
import { checkOrigin, type MemberWrite, type Origin } from "./issue-write";
import { type AttachmentRecord, insertAttachments, insertViewpoints, type ViewpointRecord } from "./parts";
import { locateObjects } from "./project-models";
import { insertHeads } from "./store";

export interface NewIssueRecord extends Partial<Omit<IssueFields, "needsVerification" | "deleted">> {
  readonly id: string;
  readonly title: string;
  /** The id, if left out. */
  readonly guid?: string;
  readonly viewpoints?: readonly ViewpointRecord[];
  readonly attachments?: readonly AttachmentRecord[];
  readonly origin?: Origin;
  /** An imported issue's last change. */
  readonly modified?: Origin;
  readonly bcf?: unknown;
}

/** An issue whose `pin` is left out gets one in the middle of its first object. */
export async function addIssues(write: MemberWrite, records: readonly NewIssueRecord[]): Promise<IssueHead[]> {
  const { tx, projectId } = write;
  const { lastNumber } = await tx.issueTracker.update({
    where: { projectId },
    data: { lastNumber: { increment: records.length } },
    select: { lastNumber: true },
  });
  const heads: IssueHead[] = [];
  for (const record of records) {
    const head = await toNewHead(write, record, lastNumber - records.length + heads.length + 1);
    heads.push(head);
    write.remember(head);
    write.record(head.id, { kind: "created", to: { ...stateOf(head), description: head.description } }, record.origin);
  }
  await write.preload(heads.flatMap(({ related }) => related));
  for (const { id, related } of heads) await checkRelated(write, id, related);

  await insertHeads(tx, heads, write.version);
  await insertViewpoints(
    write,
    records.flatMap(({ id, viewpoints = [] }) => viewpoints.map((viewpoint) => ({ ...viewpoint, issueId: id }))),
  );
  await insertAttachments(
    write,
    records.flatMap(({ id, attachments = [] }) => attachments.map((attachment) => ({ ...attachment, issueId: id }))),
  );
  await createDrafts(
    tx,
    heads.map(({ id, description }) => ({ issueId: id, description })),
  );
  return heads;
}

async function toNewHead(write: MemberWrite, record: NewIssueRecord, number: number): Promise<IssueHead> {
  checkOrigin(write, record.origin ?? record.modified);
  if (!record.title.trim()) throw new UserError("invalid", "Give the issue a title.", "title");
  const given: Partial<IssueFields> = record;
  const fields = await checkFields(write, {
    ...mapFields(ISSUE_FIELDS, (field) => given[field] ?? BLANK_FIELDS[field]),
    status: record.status ?? firstStatus(write.settings.lists).name,
    watchers: record.watchers ?? (record.origin ? [] : [write.actor.userId]),
    needsVerification: false,
    deleted: false,
  });
  const models = await write.models();
  const { storeys, pin } = await locateObjects(models, fields.objects);
  const { author, at, imported } = write.stamp(record.origin);
  const shown = record.viewpoints?.[0]?.view.revisions ?? {};
  const revisions = [...models].flatMap(([id, { revisionId }]) => (revisionId ? [[id, shown[id] ?? revisionId]] : []));
  return {
    ...fields,
    id: record.id,
    projectId: write.projectId,
    guid: record.guid ?? record.id,
    number,
    pin: record.pin === undefined ? pin : record.pin,
    storeys,
    raisedOn: Object.fromEntries(revisions),
    author,
    createdAt: at,
    modifiedBy: record.modified?.author ?? null,
    modifiedAt: record.modified?.at ?? null,
    imported,
    bcf: record.bcf,
  };
}
