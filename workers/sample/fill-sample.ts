import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { Readable } from "node:stream";
import { modelNameOf } from "@/core/formats/formats";
import { listModels } from "@/server/features/models/models";
import { uploadModel } from "@/server/features/models/uploads";
import { findRole } from "@/server/features/projects/access";
import { SAMPLE_JOB, type SampleProgress } from "@/server/features/sample/sample-project";
import { addJob } from "@/server/platform/jobs/jobs";
import type { Caller, Services } from "@/server/platform/services";
import { writeCrane } from "@/workers/sample/models/crane";
import { drawMissingSnapshots } from "../reports/draw-snapshots";
import { addSampleChecks } from "./sample-checks";
import { addSampleIssues } from "./sample-issues";
import { addSampleSchedule } from "./sample-schedule";
import { writeSampleModels } from "./write-sample";

const LOOK_AGAIN_MS = 500;

const DISCIPLINES: Record<string, string> = { Ducts: "Services" };

function uploadMissing(caller: Caller, projectId: string): Promise<void> {
  return caller.scratch.use(async (folder) => {
    const present = (await listModels(caller, projectId)).map(({ name }) => name);
    for (const path of await writeSampleModels(folder)) {
      const fileName = basename(path);
      const name = modelNameOf(fileName);
      if (present.includes(name)) continue;
      await uploadModel(caller, {
        projectId,
        fileName,
        discipline: DISCIPLINES[name] ?? name,
        content: createReadStream(path),
      });
    }
  });
}

/** Uploaded last, together with the schedule that keeps it out of sight until it is played. */
async function addCraneAndSchedule(caller: Caller, projectId: string): Promise<void> {
  const present = (await listModels(caller, projectId)).find(({ name }) => name === "Crane");
  const upload = {
    projectId,
    fileName: "Crane.ifc",
    discipline: "Site",
    content: Readable.from([Buffer.from(writeCrane())]),
  };
  await addSampleSchedule(caller, projectId, present?.id ?? (await uploadModel(caller, upload)).modelId);
}

/** Uploads the sample's models as its owner, and comes round again until they are built and can be given issues. */
export async function fillSample(services: Services, sample: SampleProgress): Promise<void> {
  const { projectId, userId } = sample;
  const user = await services.db.user.findUnique({ where: { id: userId } });
  if (!user || (await findRole(services.db, projectId, userId)) !== "owner") return;
  const caller = { ...services, user };
  if (!sample.isUploaded) await uploadMissing(caller, projectId);

  const models = await listModels(caller, projectId);
  if (models.some(({ pending }) => pending?.status === "queued" || pending?.status === "running")) {
    const runAt = new Date(Date.now() + LOOK_AGAIN_MS);
    await addJob(services.db, SAMPLE_JOB, { ...sample, isUploaded: true }, { runAt });
    return;
  }
  await addSampleIssues(caller, projectId);
  await addCraneAndSchedule(caller, projectId);
  await addSampleChecks(caller, projectId, models);
  await drawMissingSnapshots(services, { projectId, modelIds: models.map(({ id }) => id) });
}
