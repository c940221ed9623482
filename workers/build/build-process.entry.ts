import { UserError } from "@/core/errors";
import type { BuildProgress } from "@/core/models/build-summary";
import type { BuildMessage } from "./build-process";
import type { BuildRequest } from "./build-request";
import { runBake, runBuild, runEdits } from "./run-build";
import { runExport } from "./run-export";

function send(message: BuildMessage<unknown>): void {
  process.send?.(message);
}

async function answer(request: BuildRequest): Promise<BuildMessage<unknown>> {
  const report = (progress: BuildProgress): void => send({ progress });
  try {
    if ("schedule" in request)
      return { result: await (await import("../schedule/read-schedule")).readSchedule(request.schedule) };
    if ("bake" in request) return { result: await runBake(request.bake, report) };
    if ("checkTask" in request) {
      const { runCheckTask } = await import("../checks/check-task");
      return { result: await runCheckTask(request.checkTask, (share) => report({ stage: "reading", share })) };
    }
    if ("export" in request) return { result: await runExport(request.export) };
    return { result: await ("build" in request ? runBuild(request.build, report) : runEdits(request.edit, report)) };
  } catch (error) {
    if (error instanceof UserError) return { refusal: error.sentence, kind: error.kind };
    throw error;
  }
}

// Nobody is left to want a result.
process.on("disconnect", () => process.exit());
process.on("message", async (request: BuildRequest) => send(await answer(request)));
