import { insertProject } from "@/server/features/projects/projects";
import { addJob, defineJob } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";

export interface SampleProgress {
  readonly projectId: string;
  readonly userId: string;
  readonly isUploaded?: boolean;
}

export const SAMPLE_JOB = defineJob<SampleProgress>("fill-sample", "quick");

/** The project is there at once. A job then uploads its models, as a user would, and adds its issues. */
export function createSampleProject(caller: Caller): Promise<{ id: string }> {
  return caller.db.$transaction(async (tx) => {
    const project = await insertProject(caller, tx, { name: "Sample office", isSample: true });
    await addJob(tx, SAMPLE_JOB, { projectId: project.id, userId: caller.user.id });
    return project;
  });
}
