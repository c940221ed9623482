import { IDENTITY_PLACEMENT, invertPlacement, type Placement } from "@/core/geometry/frames";
import { anchoredObject, type Placements } from "@/core/issues/anchor";
import type { Issue, IssueViewpoint } from "@/core/issues/issue";
import type { ObjectRef } from "@/core/models/object-ref";
import { movedCamera, movedPoint, movedViewpoint } from "@/core/viewpoints/move-viewpoint";
import { extrasOf, viewpointExtrasOf } from "./extras";
import { type ModelFiles, namedModels } from "./shown-models";
import type { BcfFrame, HeaderFile, Topic } from "./topic";
import { present } from "./values";

// Other tools give cameras and points in the coordinates of the IFC file, and ours are in the project frame.

export interface Frames {
  readonly frame: BcfFrame;
  readonly placements: Placements;
  readonly modelFiles: ModelFiles;
}

/** The first of the header's models that has one of the objects, or else the first object's, or else the header's first. */
function topicModelId(
  header: readonly HeaderFile[],
  objects: readonly ObjectRef[],
  files: ModelFiles,
): string | undefined {
  const named = namedModels(header, files);
  const linked = objects.map(({ modelId }) => modelId).filter((id) => files.has(id));
  return named.find((id) => linked.includes(id)) ?? linked[0] ?? named[0];
}

function placementOf(modelId: string | undefined, { frame, placements }: Frames): Placement | undefined {
  return frame === "project" ? IDENTITY_PLACEMENT : placements.get(modelId ?? "");
}

/** Takes a topic's coordinates to the project's. Undefined while the project has none of its models. */
export function topicPlacement(
  header: readonly HeaderFile[],
  objects: readonly ObjectRef[],
  frames: Frames,
): Placement | undefined {
  return placementOf(topicModelId(header, objects, frames.modelFiles), frames);
}

/** `header` is that of the issue's topic. An issue that no tool has given one goes by its pin. */
function issueModelId(issue: Issue, header: readonly HeaderFile[], files: ModelFiles): string | undefined {
  if (extrasOf(issue).files) return topicModelId(header, issue.objects, files);
  const objects = present([anchoredObject(issue.pin), ...issue.objects]);
  return topicModelId([], objects, files) ?? topicModelId(header, [], files);
}

/** Like `topicPlacement`, for the topic that an issue goes out as. */
export function issuePlacement(issue: Issue, header: readonly HeaderFile[], frames: Frames): Placement | undefined {
  return placementOf(issueModelId(issue, header, frames.modelFiles), frames);
}

/** False while it has the numbers that a BCF tool gave. Release 0.1.0 kept those too, and with them the tool's GUID. */
export function isPlaced(viewpoint: IssueViewpoint): boolean {
  return viewpointExtrasOf(viewpoint).isPlaced ?? viewpoint.guid === viewpoint.id;
}

/** The viewpoints with the GUIDs `kept` stay as they are. The pin goes with the first, whose line carries it. */
export function movedTopic(topic: Topic, placement: Placement, kept: ReadonlySet<string> = new Set()): Topic {
  const viewpoints = topic.viewpoints.map((each) => ({
    ...each,
    viewpoint: kept.has(each.guid) ? each.viewpoint : movedViewpoint(each.viewpoint, placement),
    standInCamera: each.standInCamera && movedCamera(each.standInCamera, placement),
  }));
  const keepsPin = !topic.pin || kept.has(topic.viewpoints[0]?.guid);
  return { ...topic, viewpoints, pin: topic.pin && !keepsPin ? movedPoint(topic.pin, placement) : topic.pin };
}

/** An issue's topic as it goes out. A header of our own making begins with the model whose frame that is. */
export function outgoingTopic(topic: Topic, issue: Issue, frames: Frames): Topic {
  const modelId = issueModelId(issue, topic.files, frames.modelFiles);
  const placement = placementOf(modelId, frames);
  if (!placement || frames.frame === "project") return topic;
  const first = extrasOf(issue).files ? undefined : frames.modelFiles.get(modelId ?? "");
  const files = first ? [first, ...topic.files.filter((file) => file !== first)] : topic.files;
  const unplaced = issue.viewpoints.filter((viewpoint) => !isPlaced(viewpoint)).map(({ guid }) => guid);
  return movedTopic({ ...topic, files }, invertPlacement(placement), new Set(unplaced));
}
