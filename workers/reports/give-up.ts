import { announce } from "@/server/features/projects/announce";
import { asSentence } from "@/server/platform/db/sentences";
import { FAULT } from "@/server/platform/http/errors";
import type { Services } from "@/server/platform/services";

// For work whose process died on its last attempt, and which would otherwise show as running for ever.

const FAILED = { status: "failed", error: asSentence(FAULT) } as const;

export async function giveUpExport({ db }: Services, { exportId: id }: { exportId: string }): Promise<void> {
  const [row] = await db.issueExport.updateManyAndReturn({
    where: { id, status: { in: ["queued", "running"] } },
    data: FAILED,
  });
  if (row) await announce(db, row.projectId, { kind: "report", reportId: id });
}

export async function giveUpImport({ db }: Services, { importId: id }: { importId: string }): Promise<void> {
  const [row] = await db.bcfImport.updateManyAndReturn({
    where: { id, status: { in: ["reading", "importing"] } },
    data: FAILED,
  });
  if (row) await announce(db, row.projectId, { kind: "report", reportId: id });
}
