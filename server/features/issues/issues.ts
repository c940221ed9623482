import { UserError } from "@/core/errors";
import type { IssueEdit, NewAttachment, NewIssue, NewViewpoint } from "@/core/issues/inputs";
import { requireRole } from "@/server/features/projects/access";
import type { Caller } from "@/server/platform/services";
import { addIssues } from "./add-issues";
import { applyChanges, changeIssue } from "./change-issue";
import { storeAttachments, storeViewpoints } from "./files";
import { writeIssues } from "./issue-write";
import { addAttachments, addViewpoints, requireEditable } from "./parts";
import { requireIssueRole } from "./read-issues";
import { readAsServer } from "./reading/tables";
import { releaseFiles, removeViewpoints } from "./remove-parts";

/** What the BCF API gives beyond the app's own input. */
export interface BcfExtras {
  readonly guid?: string;
  readonly bcf?: unknown;
}

export interface IssueName {
  readonly id: string;
  readonly number: number;
}

export const idTaken = (): UserError => new UserError("conflict", "This id is already in use.", "id");

/** Sending the same issue again changes nothing, and gives the same answer. */
export async function createIssue(caller: Caller, input: NewIssue & BcfExtras): Promise<IssueName> {
  const { id, projectId, guid = id } = input;
  await requireRole(caller, projectId, "commenter");
  const viewpoints = await storeViewpoints(caller, projectId, input.viewpoints);
  const attachments = await storeAttachments(caller, projectId, input.attachments);
  return writeIssues(caller, projectId, "commenter", async (write) => {
    const known = await readAsServer(write.tx).issues.findFirst({ where: { OR: [{ id }, { projectId, guid }] } });
    if (known && (known.id !== id || known.projectId !== projectId || known.author !== caller.user.id)) throw idTaken();
    const { number } = known ?? (await addIssues(write, [{ ...input, viewpoints, attachments }]))[0];
    return { id, number };
  });
}

/** Deleting and restoring are changes too, of the field `deleted`. */
export async function updateIssue(caller: Caller, edit: IssueEdit & Pick<BcfExtras, "bcf">): Promise<void> {
  const { issueId, changes, seen, bcf } = edit;
  const projectId = await requireIssueRole(caller, issueId, "commenter");
  await writeIssues(caller, projectId, "commenter", (write) => changeIssue(write, issueId, changes, { seen, bcf }));
}

export interface Refusal {
  readonly issueId: string;
  readonly message: string;
}

/** Makes each edit that it can, and returns the others. */
export function updateIssues(caller: Caller, projectId: string, edits: readonly IssueEdit[]): Promise<Refusal[]> {
  return writeIssues(caller, projectId, "commenter", async (write) => {
    await write.preload(edits.map(({ issueId }) => issueId));
    const refusals: Refusal[] = [];
    for (const { issueId, changes, seen } of edits) {
      await changeIssue(write, issueId, changes, { seen }).catch((error) => {
        if (!(error instanceof UserError)) throw error;
        refusals.push({ issueId, message: error.message });
      });
    }
    return refusals;
  });
}

export async function setWatching(caller: Caller, input: { issueId: string; watching: boolean }): Promise<void> {
  const projectId = await requireIssueRole(caller, input.issueId, "viewer");
  await writeIssues(caller, projectId, "viewer", async (write) => {
    const issue = await write.liveIssue(input.issueId);
    const others = issue.watchers.filter((id) => id !== caller.user.id);
    applyChanges(write, issue, { watchers: input.watching ? [...others, caller.user.id] : others });
  });
}

export async function addViewpoint(
  caller: Caller,
  input: NewViewpoint & BcfExtras & { issueId: string },
): Promise<void> {
  const { id, issueId, guid = id } = input;
  const projectId = await requireIssueRole(caller, issueId, "commenter");
  const [viewpoint] = await storeViewpoints(caller, projectId, [input]);
  await writeIssues(caller, projectId, "commenter", async (write) => {
    const known = await readAsServer(write.tx).viewpoints.findFirst({ where: { OR: [{ id }, { issueId, guid }] } });
    if (known && (known.id !== id || known.issueId !== issueId)) throw idTaken();
    if (!known) await addViewpoints(write, [{ ...viewpoint, issueId }]);
  });
}

export async function removeViewpoint(caller: Caller, input: { issueId: string; viewpointId: string }): Promise<void> {
  const { issueId, viewpointId: id } = input;
  await writeIssues(caller, await requireIssueRole(caller, issueId, "commenter"), "commenter", async (write) => {
    await requireEditable(write, issueId);
    const count = await removeViewpoints(write, { id, issueId });
    if (count === 0) throw new UserError("not-found", "This issue has no such viewpoint.");
    write.record(issueId, { kind: "viewpoint-removed", to: { id } });
  });
}

export async function addAttachment(
  caller: Caller,
  input: NewAttachment & Pick<BcfExtras, "bcf"> & { issueId: string },
): Promise<void> {
  const { id, issueId } = input;
  const projectId = await requireIssueRole(caller, issueId, "commenter");
  const [attachment] = await storeAttachments(caller, projectId, [input]);
  await writeIssues(caller, projectId, "commenter", async (write) => {
    const known = await readAsServer(write.tx).attachments.findFirst({ where: { id } });
    if (known && known.issueId !== issueId) throw idTaken();
    if (!known) await addAttachments(write, [{ ...attachment, bcf: input.bcf, issueId }]);
  });
}

export async function removeAttachment(
  caller: Caller,
  input: { issueId: string; attachmentId: string },
): Promise<void> {
  const { issueId, attachmentId: id } = input;
  await writeIssues(caller, await requireIssueRole(caller, issueId, "commenter"), "commenter", async (write) => {
    await requireEditable(write, issueId);
    const where = { id, issueId, commentId: null, deleted: false };
    const [removed] = await write.tx.issueAttachment.updateManyAndReturn({ where, data: { deleted: true } });
    if (!removed) throw new UserError("not-found", "This issue has no such attachment.");
    await releaseFiles(write, [removed.hash]);
    write.record(issueId, { kind: "attachment-removed", to: { id, name: removed.name } });
  });
}
