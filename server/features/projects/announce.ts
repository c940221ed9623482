import type { ProjectChange } from "@/core/live/project-change";
import type { Transaction } from "@/server/platform/db/client";
import { notify } from "@/server/platform/db/notices";

export const CHANGES_CHANNEL = "project_changes";

/** An announcement must fit in the 8,000 bytes of a NOTIFY. */
export const MOST_NAMED_USERS = 100;

export interface Announcement {
  readonly projectId: string;
  readonly change: ProjectChange;
}

/** Tells everyone who has the project open, on any server, once the transaction commits. */
export async function announce(tx: Transaction, projectId: string, change: ProjectChange): Promise<void> {
  await notify(tx, CHANGES_CHANNEL, JSON.stringify({ projectId, change } satisfies Announcement));
}
