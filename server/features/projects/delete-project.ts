import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@/core/errors";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import { requireRole } from "./access";
import { announce } from "./announce";
import { inProjectTurn } from "./turns";

const LOCK_NOT_AVAILABLE = "55P03";
const RETRY_MS = 200;

async function deleteRows(tx: Transaction, projectId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Project" WHERE id = ${projectId}::uuid FOR UPDATE`;
  // A write that needs no turn may hold one of the rows below and be waiting for the project's. The deletion gives
  // way, long before PostgreSQL would call that a deadlock and end one of the two.
  await tx.$executeRaw`SET LOCAL lock_timeout = '20ms'`;
  await tx.$executeRaw`DELETE FROM "Project" WHERE id = ${projectId}::uuid`;
  await tx.$executeRaw`SET LOCAL lock_timeout TO DEFAULT`;
  await announce(tx, projectId, { kind: "membership" });
}

/** Writes that are under way end first. Its rows then go at once, and its blobs when the collector finds them unused. */
export async function deleteProject(caller: Caller, projectId: string): Promise<void> {
  await requireRole(caller, projectId, "owner");
  for (;;) {
    try {
      return await inProjectTurn(caller.db, projectId, (tx) => deleteRows(tx, projectId));
    } catch (error) {
      if (!messageOf(error).includes(LOCK_NOT_AVAILABLE)) throw error;
      await sleep(RETRY_MS);
    }
  }
}
