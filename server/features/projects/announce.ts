import type { ProjectChange } from "@/core/live/project-change";
import type { Transaction } from "@/server/platform/db/client";
import { notify } from "@/server/platform/db/notices";

export const CHANGES_CHANNEL = "project_changes";

export interface Announcement {
  readonly projectId: string;
  readonly change: ProjectChange;
}

/** Tells everyone who has the project open, on any server, once the transaction commits. */
export async function announce(tx: Transaction, projectId: string, change: ProjectChange): Promise<void> {
  await notify(tx, CHANGES_CHANNEL, JSON.stringify({ projectId, change } satisfies Announcement));
}
