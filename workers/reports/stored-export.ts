import { join } from "node:path";
import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import { announce } from "@/server/features/projects/announce";
import type { Prisma } from "@/server/platform/db/generated/client";
import { asSentence } from "@/server/platform/db/sentences";
import type { JobContext } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";
import { type Progress, runForUser } from "./user-job";

const MAX_WARNINGS = 100;

function shortened(warnings: readonly Sentence[]): Sentence[] {
  const more = warnings.length - MAX_WARNINGS;
  return more > 0
    ? [...warnings.slice(0, MAX_WARNINGS), message("server.moreWarnings", { count: more })]
    : [...warnings];
}

interface StoredExport {
  readonly caller: Caller;
  readonly request: unknown;
  /** For files that are needed on the way. */
  readonly folder: string;
  /** Where to write the file. */
  readonly path: string;
  readonly progress: Progress;
}

type WriteExport = (task: StoredExport) => Promise<{ issueCount: number | null; warnings: readonly Sentence[] }>;

/** Has a queued export written, stores its file, and keeps its row up to date meanwhile. */
export async function runStoredExport(context: JobContext, id: string, write: WriteExport): Promise<void> {
  const { db, scratch, blobs } = context;
  const where: Prisma.IssueExportWhereInput = { id, dismissed: false, status: { in: ["queued", "running"] } };
  const row = await db.issueExport.findFirst({ where });
  if (!row) return;
  const update = async (data: Prisma.IssueExportUncheckedUpdateInput): Promise<boolean> => {
    const { count } = await db.issueExport.updateMany({ where, data });
    await announce(db, row.projectId, { kind: "report", reportId: id });
    return count > 0;
  };
  const job = {
    userId: row.userId,
    saveProgress: (progress: number) => update({ status: "running", progress }),
    saveFailure: async (cause: Sentence) => void (await update({ status: "failed", error: asSentence(cause) })),
  };
  await runForUser(context, job, (caller, progress) =>
    scratch.use(async (folder) => {
      progress(0);
      const path = join(folder, "export");
      const { issueCount, warnings } = await write({ caller, request: row.request, folder, path, progress });
      const [{ hash }] = await blobs.putFiles([path]);
      await update({ status: "done", progress: 1, hash, issueCount, warnings: shortened(warnings).map(asSentence) });
    }),
  );
}
