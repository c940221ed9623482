import type { Sentence } from "@/core/messages/wording";
import { FAULT, toUserError } from "@/server/platform/http/errors";
import type { JobContext } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";

const PROGRESS_INTERVAL_MS = 500;

export interface UserJob {
  readonly userId: string;
  /** Gives false once the work is no longer wanted. */
  saveProgress(share: number): Promise<boolean>;
  saveFailure(cause: Sentence): Promise<void>;
}

/** Takes a share from 0 to 1. It throws once the work should stop. */
export type Progress = (share: number) => void;

/** Runs work on behalf of the user who asked for it, so that services check their role as it is now. */
export async function runForUser(
  context: JobContext,
  { userId, saveProgress, saveFailure }: UserJob,
  work: (caller: Caller, progress: Progress) => Promise<void>,
): Promise<void> {
  let isWanted = true;
  let savedAt = 0;
  let saving = Promise.resolve();
  const progress: Progress = (share) => {
    context.signal.throwIfAborted();
    if (!isWanted) throw new Error("The work was cancelled.");
    if (Date.now() - savedAt < PROGRESS_INTERVAL_MS) return;
    savedAt = Date.now();
    saving = saving
      .then(async () => {
        isWanted = await saveProgress(share);
      })
      .catch((error) => context.log.debug({ err: error }, "Could not write a job's progress"));
  };
  try {
    const select = { id: true, name: true, email: true, isAdmin: true };
    const user = await context.db.user.findUniqueOrThrow({ where: { id: userId }, select });
    await work({ ...context, user }, progress);
  } catch (error) {
    if (!isWanted) return;
    const cause = toUserError(error);
    if (context.signal.aborted || (!cause && !context.isLastAttempt)) throw error;
    if (!cause) context.log.error({ err: error }, "A job failed");
    await saveFailure(cause?.sentence ?? FAULT);
  } finally {
    await saving;
  }
}
