import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { type ExportContext, viewpointsOf } from "@/core/bcf/topic-from-issue";
import { present } from "@/core/bcf/values";
import type { Issue } from "@/core/issues/issue";
import { issuePath } from "@/core/issues/paths";
import { now } from "@/core/issues/time";
import { globalIdOf } from "@/core/models/object-ref";
import { buildReport } from "@/core/reports/build-report";
import { csvLines } from "@/core/reports/csv";
import type { Report } from "@/core/reports/report";
import { readExportContext } from "@/server/features/bcf/export-context";
import type { ProjectObjects } from "@/server/features/bcf/project-objects";
import { getSettings } from "@/server/features/issues/settings";
import { getLogo } from "@/server/features/reports/logo";
import { exportedPicture, type SizedPicture } from "@/server/features/reports/pictures";
import { type ExportTask, workAhead } from "./export-task";
import { htmlParts } from "./html-parts";
import { Plans } from "./plans";
import type { IssuePictures, PictureNeeds, ReportPictures } from "./report-pictures";
import { Snapshots } from "./snapshots";

async function readReport({ caller, request, selection }: ExportTask, objects: ProjectObjects): Promise<Report> {
  const { projectId } = request;
  const { name: projectName } = await caller.db.project.findUniqueOrThrow({ where: { id: projectId } });
  const modelName = (modelId: string): string =>
    objects.models.find(({ id }) => id === modelId)?.name ?? "A removed model";
  return buildReport({
    ...selection,
    ...(await getSettings(caller, projectId)),
    request,
    projectName,
    preparedBy: caller.user.name,
    present: now(),
    modelName,
    urlOf: ({ number }) => caller.config.url + issuePath(projectId, number),
    describeObject(object) {
      const found = objects.find(object);
      const name = found ? found.name || "Unnamed" : "No longer in the model";
      return { name, type: found?.type ?? "", model: modelName(object.modelId), globalId: globalIdOf(object.key) };
    },
  });
}

async function readPictures(
  { caller, request: { projectId }, progress }: ExportTask,
  report: Report,
  context: ExportContext & { objects: ProjectObjects },
): Promise<ReportPictures> {
  const snapshots = new Snapshots(caller, projectId, context.objects);
  const plans = new Plans(snapshots.geometry, context.objects);

  async function picturesOf(issue: Issue, { maxSide, thumbnail }: PictureNeeds): Promise<IssuePictures> {
    const options = { maxSide, format: "jpg" } as const;
    const viewpoints = viewpointsOf(issue, context).slice(0, Math.max(issue.viewpoints.length, 1));
    const photos = [issue, ...issue.comments]
      .flatMap(({ attachments }) => attachments)
      .filter(({ contentType }) => contentType.startsWith("image/"));
    const makers = [
      ...viewpoints.map((viewpoint) => () => snapshots.of(issue, viewpoint, options)),
      ...photos.map(
        ({ hash }) =>
          async () =>
            exportedPicture(await caller.blobs.read(hash), options),
      ),
    ];
    const pictures: SizedPicture[] = [];
    for (const make of makers) {
      pictures.push(...present([await make()]));
      if (thumbnail && pictures.length > 0) break;
    }
    return { pictures, plan: thumbnail ? null : await plans.of(issue) };
  }

  const logo = await getLogo(caller, projectId);
  return {
    logo: logo ? await exportedPicture(await caller.blobs.read(logo), { maxSide: Infinity }) : null,
    async *issues(needs) {
      let done = 0;
      for await (const pictures of workAhead(report.issues, ({ issue }) => picturesOf(issue, needs))) {
        yield [report.issues[done++], pictures];
        progress(done / report.issues.length);
      }
    },
  };
}

/** The PDF and spreadsheet libraries are large, and are loaded only when they are needed. */
export async function exportReport(task: ExportTask): Promise<string[]> {
  const { caller, request, selection, path } = task;
  const everLinked = selection.issues.map(({ issue, summary }) => ({
    ...issue,
    objects: [...issue.objects, ...summary.past.flatMap(([, field, value]) => (field === "objects" ? value : []))],
  }));
  const context = await readExportContext(caller, request.projectId, everLinked);
  const report = await readReport(task, context.objects);
  const pictures = await readPictures(task, report, context);
  if (request.format === "pdf") await (await import("./pdf/write-pdf")).writePdf(path, report, pictures, request);
  else if (request.format === "xlsx") await (await import("./write-xlsx")).writeXlsx(path, report, pictures);
  else
    await pipeline(request.format === "csv" ? csvLines(report) : htmlParts(report, pictures), createWriteStream(path));
  return [];
}
