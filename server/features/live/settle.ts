import { groupBy } from "@/core/collections";
import { appendUpdates, readLog } from "@/server/features/documents/document-log";
import { recordDescriptionEdit, recordMarkupEdit } from "@/server/features/issues/draft-edits";
import { readAsServer } from "@/server/features/issues/reading/tables";
import { inProjectTurn } from "@/server/features/projects/turns";
import type { Database } from "@/server/platform/db/client";
import type { Services } from "@/server/platform/services";
import { draftWithout, traceOf, traceSchema } from "./edit-traces";

export interface Edit {
  readonly issueId: string;
  readonly userId: string;
}

/** The note of who typed is stored with the update, so that a server that dies leaves it for another to settle. */
export function storeEdit(db: Database, edit: Edit, data: Uint8Array<ArrayBuffer>): Promise<void> {
  const editedAt = new Date();
  const trace = traceOf(data);
  return db.$transaction(async (tx) => {
    await tx.unsettledEdit.upsert({
      where: { issueId_userId: edit },
      create: { ...edit, editedAt, traces: [trace] },
      update: { editedAt, traces: { push: trace } },
    });
    await appendUpdates(tx, [{ kind: "draft", issueId: edit.issueId, data }]);
  });
}

/** Copies the draft to its issue, less what others have yet to settle, and logs what differs as this user's change. */
export async function settleEdit(services: Services, { issueId, userId }: Edit): Promise<void> {
  const issue = await readAsServer(services.db).issues.findFirst({
    where: { id: issueId },
    select: { projectId: true },
  });
  if (!issue) return;
  // The draft is read within the turn, or this could write an older text over an import's.
  await inProjectTurn(services.db, issue.projectId, async (tx) => {
    const tables = readAsServer(tx);
    const { count } = await tx.unsettledEdit.deleteMany({ where: { issueId, userId } });
    if (count === 0) return;
    // In this order, so that every update that is read has its trace read too.
    const log = await readLog(tx, { kind: "draft", issueId });
    const others = await tx.unsettledEdit.findMany({ where: { issueId }, select: { traces: true } });
    const draft = draftWithout(
      log.map(({ data }) => data),
      others.flatMap(({ traces }) => traceSchema.array().parse(traces)),
    );
    await recordDescriptionEdit(services, tx, { issueId, userId, text: storable(draft.description) });

    const drawn = groupBy(draft.shapes, ({ viewpointId }) => viewpointId);
    for (const { id } of await tables.viewpoints.findMany({
      where: { issueId, deleted: false },
      select: { id: true },
    })) {
      const shapes = (drawn.get(id) ?? []).map(({ shape }) =>
        shape.kind === "text" ? { ...shape, text: storable(shape.text) } : shape,
      );
      await recordMarkupEdit(services, tx, { issueId, viewpointId: id, userId, shapes });
    }
  });
}

/** For a moment at which the log must be complete, such as the end of a review. */
export async function settleProject(services: Services, projectId: string): Promise<void> {
  const edits = await services.db.unsettledEdit.findMany({
    where: { issue: { projectId } },
    orderBy: { editedAt: "asc" },
  });
  for (const edit of edits) await settleEdit(services, edit);
}

export function findEditsBefore(db: Database, time: Date): Promise<Edit[]> {
  return db.unsettledEdit.findMany({ where: { editedAt: { lt: time } }, select: { issueId: true, userId: true } });
}

/** PostgreSQL holds neither NUL nor half of a surrogate pair. */
function storable(text: string): string {
  return text.replace(/[\0\p{Cs}]/gu, "\ufffd");
}
