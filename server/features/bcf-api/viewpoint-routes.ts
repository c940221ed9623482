import { randomUUID } from "node:crypto";
import { applyOData, fieldProperties } from "@/core/bcf/api/odata";
import {
  bitmapGuid,
  VIEWPOINT_PARTS,
  viewpointFromJson,
  viewpointJson,
  viewpointPostSchema,
} from "@/core/bcf/api/viewpoint-json";
import { type PictureFormat, pictureFormat } from "@/core/bcf/archive";
import { extrasOf, type ViewpointExtras, viewpointExtrasOf } from "@/core/bcf/extras";
import { type Frames, isPlaced, issuePlacement, topicPlacement } from "@/core/bcf/frames";
import { objectsFingerprint, pinFingerprint } from "@/core/bcf/links";
import { takePin, withPin } from "@/core/bcf/pin";
import type { Topic, TopicViewpoint } from "@/core/bcf/topic";
import { MAX_SNAPSHOT_SIDE } from "@/core/bcf/write-bcf";
import { UserError } from "@/core/errors";
import type { Placement, ProjectPoint } from "@/core/geometry/frames";
import { MAX_ISSUE_OBJECTS } from "@/core/issues/inputs";
import type { Issue } from "@/core/issues/issue";
import { mayEditIssue } from "@/core/issues/permissions";
import type { ObjectRef } from "@/core/models/object-ref";
import { movedViewpoint } from "@/core/viewpoints/move-viewpoint";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import { followModels } from "@/server/features/bcf/follow-models";
import { readFrames } from "@/server/features/bcf/frame-setting";
import { ProjectObjects } from "@/server/features/bcf/project-objects";
import { addViewpoint, removeViewpoint } from "@/server/features/issues/issues";
import { listModels } from "@/server/features/models/models";
import { requireRole } from "@/server/features/projects/access";
import { storeProjectFile } from "@/server/features/projects/project-files";
import { exportedPicture } from "@/server/features/reports/pictures";
import { blobResponse } from "@/server/platform/storage/blob-response";
import {
  type ApiContext,
  bodyOf,
  createApiRoutes,
  editTopic,
  named,
  notFound,
  topicOf,
  wantsAuthorization,
} from "./request";

interface ViewpointJson {
  readonly guid: string;
  readonly index: number;
}

async function viewpointsOf(context: ApiContext): Promise<{ issue: Issue; viewpoints: readonly TopicViewpoint[] }> {
  const { issue, topic } = await topicOf(context);
  return { issue, viewpoints: withPin(topic.viewpoints, topic.pin) };
}

async function viewpointsJson(context: ApiContext): Promise<ViewpointJson[]> {
  const { actor, version } = context.var;
  const { issue, viewpoints } = await viewpointsOf(context);
  return viewpoints.map((viewpoint, place) => {
    const stored = issue.viewpoints.at(place);
    const index = (stored && viewpointExtrasOf(stored).index) ?? place;
    const mayDelete = stored && mayEditIssue(actor, issue);
    const authorization = wantsAuthorization(context) ? { viewpoint_actions: mayDelete ? ["delete"] : [] } : undefined;
    return { guid: viewpoint.guid, index, ...viewpointJson(viewpoint, version), authorization };
  });
}

async function storePicture(context: ApiContext, base64: string): Promise<{ image: string; format: PictureFormat }> {
  const bytes = Buffer.from(base64.replace(/^data:[^,]*,/, ""), "base64");
  const format = pictureFormat(bytes);
  if (!format) throw new UserError("invalid", "A snapshot or a bitmap must be a PNG or a JPEG in base 64.");
  return { image: (await storeProjectFile(context.var.caller, context.var.projectId, bytes)).hash, format };
}

/** As in an import, an issue without objects takes those that its viewpoint selects. */
async function linkObjects(
  context: ApiContext,
  found: ProjectObjects,
  { selection }: Viewpoint,
  point: ProjectPoint | null,
): Promise<void> {
  if (selection.length === 0 && !point) return;
  const objects = found.objectsOf(selection).slice(0, MAX_ISSUE_OBJECTS);
  const pin = found.pinOf(point, objects);
  const extras = {
    impliedObjects: objectsFingerprint(objects),
    impliedPin: pin && !point ? pinFingerprint(pin) : null,
  };
  await editTopic(context, (issue) =>
    issue.objects.length > 0 || issue.pin ? {} : { changes: { objects, pin }, extras },
  );
}

/** `selected` are the objects that the issue is about to take. A client may name the topic's files only later. */
function placementFor(
  { issue, topic }: { issue: Issue; topic: Topic },
  selected: ObjectRef[],
  frames: Frames,
): Placement | undefined {
  const isAnywhere = issue.objects.length > 0 || issue.viewpoints.some(isPlaced) || !issue.bcf;
  if (isAnywhere && selected.length === 0) return issuePlacement(issue, topic.files, frames);
  return topicPlacement(extrasOf(issue).files ?? [], selected, frames);
}

export const viewpointRoutes = createApiRoutes()
  .basePath("/topics/:topic/viewpoints")
  .get("/", async (context) =>
    context.json(
      applyOData(await viewpointsJson(context), context.req.query(), fieldProperties<ViewpointJson>("guid", "index")),
    ),
  )
  .post("/", async (context) => {
    const { caller, projectId, actor } = context.var;
    await requireRole(caller, projectId, "commenter");
    const body = await bodyOf(context, viewpointPostSchema);
    const { issue, topic } = await topicOf(context);
    const bitmaps = [];
    for (const { bitmap_data } of body.bitmaps) bitmaps.push(await storePicture(context, bitmap_data));
    const snapshot = body.snapshot?.snapshot_data
      ? (await storePicture(context, body.snapshot.snapshot_data)).image
      : null;
    const id = randomUUID();
    const view = viewpointFromJson(body, bitmaps);
    const takesObjects = issue.objects.length === 0 && !issue.pin && mayEditIssue(actor, issue);
    const models = await listModels(caller, projectId);
    const found = await ProjectObjects.load(caller, models, takesObjects && view.selection.length > 0 ? undefined : []);
    const frames = await readFrames(caller.db, projectId, found);
    const placement = placementFor({ issue, topic }, found.objectsOf(view.selection), frames);
    const given = [{ guid: body.guid ?? id, viewpoint: placement ? movedViewpoint(view, placement) : view, snapshot }];
    const { viewpoints, pin } =
      takesObjects && issue.viewpoints.length === 0 ? takePin(given) : { viewpoints: given, pin: null };
    const [{ guid, viewpoint }] = viewpoints;
    const bcf: ViewpointExtras = { version: 1, index: body.index ?? undefined, isPlaced: Boolean(placement) };
    await addViewpoint(caller, { id, guid, issueId: issue.id, view: viewpoint, snapshot, bcf });
    if (takesObjects) await linkObjects(context, found, viewpoint, pin);
    if (placement && !issue.viewpoints.every(isPlaced)) await followModels(caller, { projectId, issueId: issue.id });
    const added = (await viewpointsJson(context)).find((each) => each.guid === guid);
    if (!added) throw notFound("viewpoint");
    return context.json(added, 201);
  })
  .get("/:viewpoint", async (context) => context.json(named(context, "viewpoint", await viewpointsJson(context))))
  .delete("/:viewpoint", async (context) => {
    const { issue } = await topicOf(context);
    await removeViewpoint(context.var.caller, {
      issueId: issue.id,
      viewpointId: named(context, "viewpoint", issue.viewpoints).id,
    });
    return context.body(null, 200);
  })
  .get("/:viewpoint/snapshot", async (context) => {
    const { snapshot, markup } = named(context, "viewpoint", (await topicOf(context)).issue.viewpoints);
    const options = { maxSide: MAX_SNAPSHOT_SIDE, format: "png", markup } as const;
    const picture = snapshot && (await exportedPicture(await context.var.caller.blobs.read(snapshot), options));
    if (!picture) throw notFound("snapshot");
    return context.body(new Uint8Array(picture.bytes), 200, { "content-type": "image/png" });
  })
  .get("/:viewpoint/bitmaps/:bitmap", async (context) => {
    const { guid, viewpoint } = named(context, "viewpoint", (await viewpointsOf(context)).viewpoints);
    const bitmaps = viewpoint.bitmaps.map(({ image }, index) => ({ guid: bitmapGuid(guid, index), image }));
    return blobResponse(context, named(context, "bitmap", bitmaps).image);
  });

for (const [part, toJson] of Object.entries(VIEWPOINT_PARTS)) {
  viewpointRoutes.get(`/:viewpoint/${part}`, async (context) => {
    const { viewpoint } = named(context, "viewpoint", (await viewpointsOf(context)).viewpoints);
    return context.json({ [part]: toJson(viewpoint) });
  });
}
