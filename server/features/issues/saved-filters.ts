import { z } from "zod";
import { UserError } from "@/core/errors";
import { listNameSchema } from "@/core/issues/fields/types";
import { issueFilterSchema } from "@/core/issues/filter";
import { filterToQuery } from "@/core/issues/filter-query";
import { isAtLeast } from "@/core/projects/roles";
import { requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import type { SavedFilter } from "@/server/platform/db/generated/client";
import type { Caller } from "@/server/platform/services";

export const savedFilterSchema = z.object({
  projectId: z.uuid(),
  name: listNameSchema,
  filter: issueFilterSchema,
  shared: z.boolean(),
});

/** The caller's own, and those that others have shared. */
export async function listSavedFilters(caller: Caller, projectId: string): Promise<SavedFilter[]> {
  await requireRole(caller, projectId, "viewer");
  const where = { projectId, OR: [{ userId: caller.user.id }, { shared: true }] };
  return caller.db.savedFilter.findMany({ where, orderBy: { name: "asc" } });
}

/** Replaces the caller's filter of the same name. Sharing one takes an editor. */
export async function saveFilter(caller: Caller, input: z.infer<typeof savedFilterSchema>): Promise<void> {
  const { projectId, name, filter, shared } = input;
  await requireRole(caller, projectId, shared ? "editor" : "viewer");
  const key = { projectId, userId: caller.user.id, name };
  const values = { query: filterToQuery(filter), shared };
  await caller.db.$transaction(async (tx) => {
    await tx.savedFilter.upsert({
      where: { projectId_userId_name: key },
      create: { ...key, ...values },
      update: values,
    });
    await announce(tx, projectId, { kind: "list" });
  });
}

export async function deleteSavedFilter(
  caller: Caller,
  { projectId, id }: { projectId: string; id: string },
): Promise<void> {
  const role = await requireRole(caller, projectId, "viewer");
  const deletable = [{ userId: caller.user.id }, ...(isAtLeast(role, "editor") ? [{ shared: true }] : [])];
  await caller.db.$transaction(async (tx) => {
    const { count } = await tx.savedFilter.deleteMany({ where: { id, projectId, OR: deletable } });
    if (count === 0) {
      const isShared = (await tx.savedFilter.count({ where: { id, projectId, shared: true } })) > 0;
      if (isShared) throw new UserError("forbidden", "Only its author, or an editor, can delete a shared filter.");
      throw new UserError("not-found", "This filter does not exist.");
    }
    await announce(tx, projectId, { kind: "list" });
  });
}
