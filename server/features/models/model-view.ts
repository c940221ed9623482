import { FIRST_PROVENANCE, type Provenance } from "@/core/formats/formats";
import {
  type Box,
  boxToProject,
  composePlacements,
  IDENTITY_PLACEMENT,
  type Placement,
  type ProjectPoint,
} from "@/core/geometry/frames";
import type { MessageCode } from "@/core/messages/message";
import type { Message, Sentence } from "@/core/messages/wording";
import { type BuildStage, type BuildSummary, type ChangeKind, summaryInEnglish } from "@/core/models/build-summary";
import { type MapConversion, placementBetween } from "@/core/models/map-conversion";
import type { Transaction } from "@/server/platform/db/client";
import type { Revision } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";
import { englishOf } from "@/server/platform/db/sentences";

/** A build's summary as a revision keeps it. The lists of changes can be long, and follow from the builds. */
export type RevisionSummary<Text = Sentence> = Omit<BuildSummary<Text>, "changes"> & {
  readonly changes: Record<ChangeKind, number>;
};

export interface ProjectFrame {
  readonly mapConversion: MapConversion | null;
}

export interface PublishedRevision {
  readonly id: string;
  readonly number: number;
  readonly kind: Revision["kind"];
  readonly fileName: string;
  readonly publishedAt: Date;
  readonly summary: RevisionSummary<string>;
}

/** A revision that is on its way, or that did not arrive. */
export interface PendingRevision {
  readonly id: string;
  readonly kind: Revision["kind"];
  readonly fileName: string;
  readonly status: Exclude<Revision["status"], "published">;
  readonly stage: BuildStage | null;
  readonly progress: number;
  readonly error: string | null;
  /** It failed only for having no object in common with the current revision. Trying it again publishes it. */
  readonly isUnrelated: boolean;
}

export interface ModelView {
  readonly id: string;
  readonly name: string;
  readonly discipline: string | null;
  readonly tint: number | null;
  /** From the model's frame to the project's: the map conversions, then `adjustment`. */
  readonly placement: Placement;
  readonly adjustment: Placement | null;
  readonly bounds: Box<ProjectPoint> | null;
  /** Its map conversion is not applied, and would move it. An owner can have that done. */
  readonly isOffMap: boolean;
  readonly revision: PublishedRevision | null;
  readonly pending: PendingRevision | null;
}

/** Of a published revision. */
export function provenanceOf({ summary }: Pick<Revision, "summary">): Provenance {
  const { format, capabilities } = { ...FIRST_PROVENANCE, ...storedJson<Partial<Provenance>>(summary) };
  return { format, capabilities };
}

export function toPublished(revision: Revision): PublishedRevision {
  const { id, number, kind, fileName, publishedAt } = revision;
  if (number === null || !publishedAt) throw new Error(`Revision ${id} is not published.`);
  const summary = { ...summaryInEnglish(storedJson<RevisionSummary>(revision.summary)), ...provenanceOf(revision) };
  return { id, number, kind, fileName, publishedAt, summary };
}

export function isUnrelated({ error }: Pick<Revision, "error">): boolean {
  return storedJson<Message | null>(error)?.code === ("build.nothingInCommon" satisfies MessageCode);
}

function toPending({ id, kind, fileName, status, stage, progress, error }: Revision): PendingRevision | null {
  return status === "published"
    ? null
    : {
        id,
        kind,
        fileName,
        status,
        stage: stage as BuildStage | null,
        progress,
        error: englishOf(error),
        isUnrelated: isUnrelated({ error }),
      };
}

export async function readFrame(tx: Transaction, projectId: string): Promise<ProjectFrame | null> {
  const project = await tx.project.findUnique({ where: { id: projectId }, select: { frame: true } });
  return storedJson(project?.frame ?? null);
}

export function placeRevision(
  summary: RevisionSummary | undefined,
  adjustment: Placement | null,
  frame: ProjectFrame | null,
): Pick<ModelView, "placement" | "bounds"> {
  const converted = placementBetween(summary?.mapConversion ?? null, frame?.mapConversion ?? null);
  const placement = composePlacements(converted, adjustment ?? IDENTITY_PLACEMENT);
  return { placement, bounds: summary?.bounds ? boxToProject(summary.bounds, placement) : null };
}

/** For callers that have checked the role. */
export async function readModels(tx: Transaction, projectId: string, modelId?: string): Promise<ModelView[]> {
  const frame = await readFrame(tx, projectId);
  const models = await tx.model.findMany({
    where: { projectId, id: modelId },
    include: {
      currentRevision: true,
      revisions: { where: { status: { not: "published" } }, orderBy: { sequence: "asc" } },
    },
    orderBy: [{ createdAt: "asc" }, { name: "asc" }],
  });
  const conversions = models.map(
    ({ currentRevision }) => storedJson<RevisionSummary | undefined>(currentRevision?.summary)?.mapConversion ?? null,
  );
  const unapplied = frame?.mapConversion ? null : (conversions.find(Boolean) ?? null);
  return models.map(({ id, name, discipline, tint, currentRevision, revisions, ...model }, at) => {
    const revision = currentRevision && toPublished(currentRevision);
    const adjustment = storedJson<Placement | null>(model.adjustment);
    const { placement, bounds } = placeRevision(revision?.summary, adjustment, frame);
    const waiting = revisions.find(({ status }) => status === "running" || status === "queued") ?? revisions.at(-1);
    const pending = waiting ? toPending(waiting) : null;
    const isOffMap = placementBetween(conversions[at], unapplied) !== IDENTITY_PLACEMENT;
    return { id, name, discipline, tint, placement, adjustment, bounds, isOffMap, revision, pending };
  });
}
