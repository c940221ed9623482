import { addJob, defineJob } from "@/server/jobs/jobs";
import { insertProject } from "@/server/projects/projects";
import type { Caller } from "@/server/services";

export interface SampleProgress {
  readonly projectId: string;
  readonly userId: string;
  readonly isUploaded?: boolean;
}

export const SAMPLE_JOB = defineJob<SampleProgress>("fill-sample", "quick");

/** The project is there at once. A job then uploads its models, as a user would, and adds its issues. */
export function createSampleProject({ db, user }: Caller): Promise<{ id: string }> {
  return db.$transaction(async (tx) => {
    const project = await insertProject(tx, user.id, { name: "Sample office", isSample: true });
    await addJob(tx, SAMPLE_JOB, { projectId: project.id, userId: user.id });
    return project;
  });
}
