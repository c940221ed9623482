import type { BuildProgress } from "@/core/models/build-summary";
import type { RevisionRef } from "@/server/features/models/models";
import { updatePending } from "@/server/features/revisions/publish";
import type { Services } from "@/server/platform/services";

const INTERVAL_MS = 500;

export interface ProgressWriter {
  readonly onProgress: (progress: BuildProgress) => void;
  /** Aborted once the work is cancelled, or what it is for is deleted. */
  readonly unwanted: AbortSignal;
  stop(): void;
}

/** Both give false once the work is no longer wanted. */
interface ProgressStore {
  write(progress: BuildProgress): Promise<boolean>;
  isWanted(): Promise<boolean>;
}

/** Writes progress at a pace that the database and the browsers can bear. */
export function watchProgress({ log }: Services, store: ProgressStore): ProgressWriter {
  const unwanted = new AbortController();
  let unwritten: BuildProgress | undefined;

  function isWanted(): Promise<boolean> {
    const progress = unwritten;
    unwritten = undefined;
    return progress ? store.write(progress) : store.isWanted();
  }

  const timer = setInterval(() => {
    isWanted().then(
      (wanted) => wanted || unwanted.abort(),
      (error) => log.debug({ err: error }, "Could not write a job's progress"),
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

export function writeProgress(services: Services, revision: RevisionRef): ProgressWriter {
  const { db } = services;
  return watchProgress(services, {
    write: ({ stage, share }) => updatePending(db, revision, { stage, progress: share }),
    isWanted: async () => (await db.revision.count({ where: { id: revision.revisionId, status: "running" } })) > 0,
  });
}
