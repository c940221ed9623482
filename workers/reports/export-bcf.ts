import { issuePlacement, outgoingTopic } from "@/core/bcf/frames";
import type { Topic } from "@/core/bcf/topic";
import { extensionsOf, topicFromIssue } from "@/core/bcf/topic-from-issue";
import { MAX_SNAPSHOT_SIDE, type Picture, writeBcf } from "@/core/bcf/write-bcf";
import { boxCenter } from "@/core/geometry/box";
import { IDENTITY_PLACEMENT, invertPlacement } from "@/core/geometry/frames";
import type { Sentence } from "@/core/messages/wording";
import { movedPoint } from "@/core/viewpoints/move-viewpoint";
import { readExportContext } from "@/server/features/bcf/export-context";
import { writeZip } from "@/server/features/bcf/write-zip";
import { readSettings } from "@/server/features/issues/settings";
import { type ExportTask, workAhead } from "./export-task";
import { Snapshots } from "./snapshots";

/** Gives the warnings. */
export async function exportBcf({ caller, request, selection, path, progress }: ExportTask): Promise<Sentence[]> {
  const { projectId } = request;
  const version = request.format === "bcf-2.1" ? "2.1" : "3.0";
  const issues = selection.issues.map(({ issue }) => issue);
  const context = await readExportContext(caller, projectId, issues);
  const { lists } = await readSettings(caller.db, projectId);
  const { name } = await caller.db.project.findUniqueOrThrow({ where: { id: projectId } });
  const project = { id: projectId, name, extensions: extensionsOf(lists, context.people) };
  const topics = issues.map((issue) => topicFromIssue(issue, context));
  const { frames } = context;
  const outgoing = topics.map((topic, index) => outgoingTopic(topic, issues[index], frames));
  const places = new Map(issues.map(({ guid }, index) => [guid, index]));

  // The writer asks for the snapshots in this same order. They are drawn in the project frame.
  const snapshots = new Snapshots(caller, projectId, context.objects);
  const wanted = topics.flatMap(({ viewpoints }, index) =>
    viewpoints.map((viewpoint, place) => ({ issue: issues[index], viewpoint, place })),
  );
  const pictures = workAhead(wanted, ({ issue, viewpoint, place }) =>
    snapshots.of(issue, viewpoint, {
      maxSide: MAX_SNAPSHOT_SIDE,
      format: version === "2.1" && place === 0 ? "png" : undefined,
    }),
  );
  return writeZip(path, (zip) =>
    writeBcf(
      zip,
      { project, topics: outgoing },
      {
        version,
        frame: frames.frame,
        readFile: (hash) => caller.blobs.read(hash),
        snapshotOf: async (): Promise<Picture | null> => (await pictures.next()).value,
        subjectOf({ guid }: Topic) {
          const index = places.get(guid) ?? 0;
          const box = context.boxOf(issues[index].objects);
          const placement = issuePlacement(issues[index], topics[index].files, frames) ?? IDENTITY_PLACEMENT;
          return box && movedPoint(boxCenter(box), invertPlacement(placement));
        },
        onProgress: (done, total) => progress(done / total),
      },
    ),
  );
}
