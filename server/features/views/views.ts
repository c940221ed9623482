import { UserError } from "@/core/errors";
import { mayChangeView, type SavedView } from "@/core/viewpoints/saved-view";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import { requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import { asJson, storedJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";

interface ViewRef {
  readonly projectId: string;
  readonly viewId: string;
}

const byName = new Intl.Collator("en", { numeric: true });

const noSuchView = (): UserError => new UserError("not-found", "This view does not exist. It may have been deleted.");

export async function listViews(caller: Caller, projectId: string): Promise<SavedView[]> {
  await requireRole(caller, projectId, "viewer");
  const views = await caller.db.savedView.findMany({
    where: { projectId, name: { not: null } },
    select: { id: true, name: true, createdAt: true, author: { select: { id: true, name: true } } },
    orderBy: { createdAt: "asc" },
  });
  return views.map((view) => ({ ...view, name: view.name ?? "" })).sort((a, b) => byName.compare(a.name, b.name));
}

export async function readView(caller: Caller, { projectId, viewId }: ViewRef): Promise<Viewpoint> {
  await requireRole(caller, projectId, "viewer");
  const view = await caller.db.savedView.findUnique({ where: { id: viewId, projectId } });
  if (!view) throw noSuchView();
  return storedJson(view.viewpoint);
}

/** Without a name, only its link leads to the view. That changes nothing for the others, so any member may do it. */
export function saveView(
  caller: Caller,
  { projectId, name, viewpoint }: { projectId: string; name?: string; viewpoint: Viewpoint },
): Promise<{ id: string }> {
  return caller.db.$transaction(async (tx) => {
    await requireRole(caller, projectId, name === undefined ? "viewer" : "commenter", tx);
    if (name !== undefined) await announce(tx, projectId, { kind: "view" });
    const data = { projectId, name, viewpoint: asJson(viewpoint), authorId: caller.user.id };
    return tx.savedView.create({ data, select: { id: true } });
  });
}

function changeView(
  caller: Caller,
  { projectId, viewId }: ViewRef,
  change: (tx: Transaction) => Promise<unknown>,
): Promise<void> {
  return caller.db.$transaction(async (tx) => {
    const role = await requireRole(caller, projectId, "commenter", tx);
    const view = await tx.savedView.findUnique({ where: { id: viewId, projectId }, select: { authorId: true } });
    if (!view) throw noSuchView();
    if (!mayChangeView(role, caller.user.id, view.authorId)) {
      throw new UserError("forbidden", "Only its author or an editor may change this view.");
    }
    await change(tx);
    await announce(tx, projectId, { kind: "view" });
  });
}

export function renameView(caller: Caller, { name, ...ref }: ViewRef & { name: string }): Promise<void> {
  return changeView(caller, ref, (tx) => tx.savedView.updateMany({ where: { id: ref.viewId }, data: { name } }));
}

export function deleteView(caller: Caller, ref: ViewRef): Promise<void> {
  return changeView(caller, ref, (tx) => tx.savedView.deleteMany({ where: { id: ref.viewId } }));
}
