import type { BuildProgress } from "@/core/models/build-summary";
import { type RevisionRef, updatePending } from "@/server/revisions/publish";
import type { Services } from "@/server/services";

const INTERVAL_MS = 500;

export interface ProgressWriter {
  readonly onProgress: (progress: BuildProgress) => void;
  /** Aborted once the revision is cancelled, or its model deleted. */
  readonly unwanted: AbortSignal;
  stop(): void;
}

/** Writes a build's progress at a pace that the database and the browsers can bear. */
export function writeProgress({ db, log }: Services, revision: RevisionRef): ProgressWriter {
  const unwanted = new AbortController();
  let unwritten: BuildProgress | undefined;

  async function isWanted(): Promise<boolean> {
    const progress = unwritten;
    unwritten = undefined;
    if (progress) return updatePending(db, revision, { stage: progress.stage, progress: progress.share });
    return (await db.revision.count({ where: { id: revision.revisionId, status: "running" } })) > 0;
  }

  const timer = setInterval(() => {
    isWanted().then(
      (wanted) => wanted || unwanted.abort(),
      (error) => log.debug({ err: error }, "Could not write a build's progress"),
    );
  }, INTERVAL_MS);

  return {
    onProgress(progress): void {
      unwritten = progress;
    },
    unwanted: unwanted.signal,
    stop: () => clearInterval(timer),
  };
}
