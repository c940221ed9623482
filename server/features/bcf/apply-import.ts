import { extrasOf } from "@/core/bcf/extras";
import type { ImportPlan, PlannedMerge } from "@/core/bcf/import-plan";
import type { IncomingIssue } from "@/core/bcf/issue-from-topic";
import { changesAnything } from "@/core/bcf/merge";
import type { Attachment, Authorship, IssueComment } from "@/core/issues/issue";
import { mayGiveStatus } from "@/core/issues/permissions";
import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import { addIssues } from "@/server/features/issues/add-issues";
import { changeIssue } from "@/server/features/issues/change-issue";
import { addComments, changeComment, type NewCommentRecord } from "@/server/features/issues/comment-steps";
import type { MemberWrite, Origin } from "@/server/features/issues/issue-write";
import { addMissingListValues } from "@/server/features/issues/lists";
import { addAttachments, addViewpoints } from "@/server/features/issues/parts";
import { inBatches } from "@/server/features/issues/store";
import { asJson } from "@/server/platform/db/json";

const created = ({ author, createdAt }: Authorship): Origin => ({ author, at: createdAt });
const modified = ({ modifiedBy, modifiedAt }: Authorship): Origin => ({ author: modifiedBy, at: modifiedAt });

/** A file that does not date its change after the issue was raised leaves it undated, and so placed at the import. */
function changeOrigin({ modifiedBy, createdAt, bcf: { sourceTime } }: IncomingIssue): Origin {
  return { author: modifiedBy, at: sourceTime === createdAt ? null : sourceTime };
}

function commentRecords(issueId: string, comments: readonly IssueComment[]): NewCommentRecord[] {
  return comments.map((comment) => ({ ...comment, issueId, origin: created(comment), modified: modified(comment) }));
}

async function applyFields(write: MemberWrite, { incoming, issue, merge }: PlannedMerge): Promise<Sentence[]> {
  const { status, ...others } = merge.changes;
  const isRefused = status !== undefined && !mayGiveStatus(write.actor, issue, status, write.settings);
  const origin = changeOrigin(incoming);
  // What overrules a change made here happens now, or the timeline would show the overruled value last.
  const at = merge.conflicts.some((field) => field in merge.changes) ? write.now : origin.at;
  await changeIssue(write, issue.id, isRefused ? others : merge.changes, {
    origin: { ...origin, at },
    bcf: merge.extras,
  });
  for (const comment of merge.editedComments)
    await changeComment(write, comment.id, { text: comment.text }, modified(comment));
  return isRefused ? [message("bcf.import.mayNotClose", { number: issue.number, status: issue.status })] : [];
}

/** So that a file older than this one is known to be older, although this one changed nothing. */
function noteSourceTimes({ tx }: MemberWrite, merges: readonly PlannedMerge[]): Promise<void> {
  const later = merges.filter(({ issue, merge }) => merge.extras.sourceTime !== extrasOf(issue).sourceTime);
  return inBatches(
    later.map(({ issue, merge }) => ({ id: issue.id, bcf: asJson(merge.extras) })),
    (json) => tx.$executeRaw`
      UPDATE "Issue" SET bcf = noted.bcf
      FROM jsonb_to_recordset(${json}::jsonb) AS noted(id uuid, bcf jsonb) WHERE "Issue".id = noted.id`,
  );
}

/** `pictureTypes` holds the media types of the embedded files that are pictures, by hash. Gives warnings. */
export async function applyImport(
  write: MemberWrite,
  { added, merged, listValues }: ImportPlan,
  pictureTypes: ReadonlyMap<string, string>,
): Promise<Sentence[]> {
  const typed = (attachment: Attachment): Attachment => ({
    ...attachment,
    contentType: pictureTypes.get(attachment.hash) ?? attachment.contentType,
  });
  if (Object.values(listValues).some(({ length }) => length > 0)) await addMissingListValues(write, listValues);
  await noteSourceTimes(
    write,
    merged.filter(({ merge }) => !changesAnything(merge)),
  );
  await addIssues(
    write,
    added.map((issue) => ({
      ...issue,
      attachments: issue.attachments.map(typed),
      origin: created(issue),
      modified: modified(issue),
    })),
  );

  const changed = merged.filter(({ merge }) => changesAnything(merge));
  await write.preload(changed.flatMap(({ issue, merge }) => [issue.id, ...(merge.changes.related ?? [])]));
  const warnings: Sentence[] = [];
  for (const planned of changed) warnings.push(...(await applyFields(write, planned)));
  const onIssue = <Part>(
    { issue, incoming }: PlannedMerge,
    parts: readonly Part[],
  ): (Part & { issueId: string; origin: Origin })[] =>
    parts.map((part) => ({ ...part, issueId: issue.id, origin: changeOrigin(incoming) }));
  await addViewpoints(
    write,
    changed.flatMap((planned) => onIssue(planned, planned.merge.viewpoints)),
  );
  await addAttachments(
    write,
    changed.flatMap((planned) => onIssue(planned, planned.merge.attachments.map(typed))),
  );
  await addComments(write, [
    ...added.flatMap(({ id, comments }) => commentRecords(id, comments)),
    ...changed.flatMap(({ issue, merge }) => commentRecords(issue.id, merge.comments)),
  ]);
  return warnings;
}
