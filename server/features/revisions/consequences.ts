import { type EditFate, editFates } from "@/core/edits/edit-fates";
import type { ReadBuildFile } from "@/core/models/build-files";
import type { BuildSummary } from "@/core/models/build-summary";
import { matchObjects } from "@/core/models/match-objects";
import type { ObjectKey } from "@/core/models/object-ref";
import type { EditState, Revision } from "@/server/platform/db/generated/client";

/** What a new build means for the issues and edits of its model. Worked out first, so that publishing is quick. */
export interface Consequences {
  /** The new key of each old one, after a re-export that changed every GlobalId. */
  readonly matches: ReadonlyMap<ObjectKey, ObjectKey>;
  /** Of the edits that were in force, and no longer are. */
  readonly endedEdits: ReadonlyMap<string, EditState>;
}

interface Succession {
  readonly previous: Revision;
  readonly next: Pick<Revision, "kind" | "editIds" | "withdrawnId">;
  readonly changes: BuildSummary["changes"];
  readonly before: ReadBuildFile;
  readonly after: ReadBuildFile;
}

const STATE_OF: Record<EditFate, EditState> = { "taken-up": "takenUp", open: "undecided", obsolete: "dropped" };

export const NO_CONSEQUENCES: Consequences = { matches: new Map(), endedEdits: new Map() };

async function findEndedEdits({ previous, next, before, after }: Succession): Promise<Consequences["endedEdits"]> {
  const ended = previous.editIds.filter((id) => !next.editIds.includes(id));
  if (next.kind === "edit" || next.withdrawnId || ended.length === 0)
    return new Map(ended.map((id) => [id, "reverted"]));
  const fates = await editFates(before, after);
  return new Map(ended.map((id, index) => [id, STATE_OF[fates[index]]]));
}

export async function findConsequences(succession: Succession): Promise<Consequences> {
  const { changes, before, after } = succession;
  const mayBeReExport = changes.added.length > 0 && changes.removed.length > 0;
  return {
    matches: mayBeReExport ? await matchObjects(before, after) : new Map(),
    endedEdits: await findEndedEdits(succession),
  };
}
