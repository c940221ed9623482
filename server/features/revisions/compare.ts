import { compareBuilds } from "@/core/edits/compare-builds";
import { UserError } from "@/core/errors";
import { CHANGE_KINDS, type ChangeKind } from "@/core/models/build-summary";
import type { ObjectKey } from "@/core/models/object-ref";
import { carryOverIssues } from "@/server/features/issues/follow-revision";
import { revisionReader } from "@/server/features/models/build-files";
import { changeModel } from "@/server/features/models/models";
import { Prisma } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";
import { requireRevision } from "./history";

/** The elements that differ between any two revisions of a model. */
export async function compareRevisions(
  caller: Caller,
  { projectId, fromId, toId }: { projectId: string; fromId: string; toId: string },
): Promise<Record<ChangeKind, ObjectKey[]>> {
  const from = await requireRevision(caller, { projectId, revisionId: fromId }, "viewer");
  const to = await requireRevision(caller, { projectId, revisionId: toId }, "viewer");
  if (from.modelId !== to.modelId) throw new UserError("invalid", "These are revisions of two different models.");
  const changes = await compareBuilds(revisionReader(caller, fromId), revisionReader(caller, toId));
  const keysOf = (wanted: ChangeKind): ObjectKey[] =>
    changes.filter(({ kind, change }) => kind === "element" && change === wanted).map(({ key }) => key);
  return Object.fromEntries(CHANGE_KINDS.map((kind) => [kind, keysOf(kind)])) as Record<ChangeKind, ObjectKey[]>;
}

/** Points the issues at the objects that a re-export gave new GlobalIds. Repeating it changes nothing. */
export async function carryOver(
  caller: Caller,
  ref: { projectId: string; revisionId: string },
): Promise<{ issues: number }> {
  const { id, modelId, matches } = await requireRevision(caller, ref, "editor");
  const model = { projectId: ref.projectId, modelId };
  const keys = new Map(Object.entries(storedJson<Record<ObjectKey, ObjectKey>>(matches ?? {})));
  const issues = await carryOverIssues(caller, { ...model, keys });
  await changeModel(caller, model, (tx) => tx.revision.update({ where: { id }, data: { matches: Prisma.DbNull } }));
  return { issues };
}
