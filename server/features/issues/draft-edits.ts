import { sameValue } from "@/core/issues/issue";
import type { Shape } from "@/core/markup/shapes";
import { inProjectTurn } from "@/server/features/projects/turns";
import type { Transaction } from "@/server/platform/db/client";
import { asJson } from "@/server/platform/db/json";
import type { Services } from "@/server/platform/services";
import { applyChanges } from "./change-issue";
import { type IssueWrite, writeAsConsequence } from "./issue-write";
import { readAsServer } from "./reading/tables";

// These copy what was written in an issue's live document to its rows. The socket has checked the role.

interface DraftEdit {
  readonly issueId: string;
  readonly userId: string | null;
}

async function writeIssue(
  services: Services,
  tx: Transaction,
  { issueId, userId }: DraftEdit,
  work: (write: IssueWrite) => Promise<void>,
): Promise<void> {
  const issue = await readAsServer(tx).issues.findFirst({ where: { id: issueId }, select: { projectId: true } });
  if (issue) await writeAsConsequence(services, tx, { projectId: issue.projectId, userId }, work);
}

export function recordDescriptionEdit(
  services: Services,
  tx: Transaction,
  edit: DraftEdit & { readonly text: string },
): Promise<void> {
  return writeIssue(services, tx, edit, async (write) => {
    applyChanges(write, await write.issue(edit.issueId), { description: edit.text.replaceAll("\0", "") });
  });
}

export function recordMarkupEdit(
  services: Services,
  tx: Transaction,
  edit: DraftEdit & { readonly viewpointId: string; readonly shapes: readonly Shape[] },
): Promise<void> {
  const { issueId, viewpointId: id, shapes } = edit;
  return writeIssue(services, tx, edit, async (write) => {
    const viewpoint = await write.tables.viewpoints.findFirst({ where: { id, issueId }, select: { markup: true } });
    if (!viewpoint || sameValue(viewpoint.markup ?? [], shapes)) return;
    await tx.issueViewpoint.update({ where: { id }, data: { markup: asJson(shapes) } });
    write.record(issueId, { kind: "markup-changed", to: { id } });
  });
}

/** For a picture that the server has drawn. It is nobody's change, so it is no event. */
export async function setMissingSnapshot(services: Services, id: string, snapshot: string): Promise<void> {
  const { db } = services;
  const issue = await readAsServer(db).issues.findFirst({
    where: { viewpoints: { some: { id } } },
    select: { id: true, projectId: true },
  });
  if (!issue) return;
  const { id: issueId, projectId } = issue;
  await inProjectTurn(db, projectId, (tx) =>
    writeIssue(services, tx, { issueId, userId: null }, async (write) => {
      await tx.issueViewpoint.updateMany({ where: { id, snapshot: null }, data: { snapshot } });
      write.put(await write.issue(issueId));
    }),
  );
}
