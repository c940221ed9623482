import type { TilesRequest } from "@/core/schedule/exported-tiles";
import { queueExport } from "@/server/features/reports/exports";
import { defineJob } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";
import { requireSchedule } from "./schedules";

export const TILES_EXPORT_JOB = defineJob<{ exportId: string }>("export-tiles", "heavy", 2);

/** It is listed, downloaded and removed like the caller's other exports. */
export async function startTilesExport(caller: Caller, request: TilesRequest): Promise<{ exportId: string }> {
  const { name } = await requireSchedule(caller, request, "viewer");
  return queueExport(caller, TILES_EXPORT_JOB, { ...request, format: "3d-tiles" }, [name, request.method]);
}
