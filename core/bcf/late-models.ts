import { anchoredObject } from "@/core/issues/anchor";
import { MAX_ISSUE_OBJECTS } from "@/core/issues/inputs";
import type { Issue, IssueFields, IssueViewpoint } from "@/core/issues/issue";
import { pinPosition } from "@/core/issues/pins";
import { type ObjectRef, objectRefId } from "@/core/models/object-ref";
import { movedPoint, movedViewpoint } from "@/core/viewpoints/move-viewpoint";
import { extrasOf, type IssueExtras, viewpointExtrasOf } from "./extras";
import { type Frames, isPlaced, topicPlacement } from "./frames";
import type { ImportContext } from "./issue-from-topic";
import { objectsFingerprint, pinFingerprint } from "./links";

export interface LateContext extends Pick<ImportContext, "objectsOf" | "pinOf"> {
  readonly frames: Frames;
  /** Whether its objects have been changed since it was raised. */
  hasHadObjects(issueId: string): boolean;
}

export interface LateChanges {
  readonly changes: Pick<IssueFields, "objects" | "pin">;
  readonly extras: IssueExtras;
  /** Those that are now in the project frame. */
  readonly viewpoints: readonly IssueViewpoint[];
}

/** Objects that someone has chosen or removed here stay as they are. */
function newlyFound(issue: Issue, context: LateContext): ObjectRef[] {
  const { id, objects, viewpoints } = issue;
  const isImplied =
    objects.length > 0 ? extrasOf(issue).impliedObjects === objectsFingerprint(objects) : !context.hasHadObjects(id);
  if (!isImplied) return [];
  const known = new Set(objects.map(objectRefId));
  const fromBcf = viewpoints.flatMap(({ view }) => view.selection).filter(({ modelId }) => !modelId);
  const found = context.objectsOf(fromBcf).filter((object) => !known.has(objectRefId(object)));
  return found.slice(0, MAX_ISSUE_OBJECTS - objects.length);
}

/** What an issue from a BCF tool gains from models that the project lacked when it came. Null where that is nothing. */
export function lateChanges(issue: Issue, context: LateContext): LateChanges | null {
  const extras = extrasOf(issue);
  const found = newlyFound(issue, context);
  const objects = [...issue.objects, ...found];
  const placement = topicPlacement(extras.files ?? [], objects, context.frames);
  // What the first release stored moves only with the issue's first objects: people may have been working with it.
  const isFirstLink = issue.objects.length === 0 && found.length > 0;
  const isWaiting = (viewpoint: IssueViewpoint): boolean =>
    isFirstLink ? !isPlaced(viewpoint) : viewpointExtrasOf(viewpoint).isPlaced === false;
  const viewpoints = issue.viewpoints.filter(isWaiting).flatMap((viewpoint) => {
    const bcf = { ...viewpointExtrasOf(viewpoint), isPlaced: true };
    return placement ? { ...viewpoint, view: movedViewpoint(viewpoint.view, placement), bcf } : [];
  });
  if (found.length === 0 && viewpoints.length === 0) return null;

  const given = pinPosition(issue.pin, context.frames.placements);
  const movesPin = viewpoints[0]?.id === issue.viewpoints[0].id;
  const point = given && placement && movesPin ? movedPoint(given, placement) : given;
  const pin = anchoredObject(issue.pin) ? issue.pin : context.pinOf(point, objects);
  return {
    changes: { objects, pin },
    viewpoints,
    extras: {
      ...extras,
      impliedObjects: found.length > 0 ? objectsFingerprint(objects) : extras.impliedObjects,
      impliedPin: pin && !issue.pin ? pinFingerprint(pin) : extras.impliedPin,
    },
  };
}
