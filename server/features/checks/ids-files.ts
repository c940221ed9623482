import { randomUUID } from "node:crypto";
import { checkIds } from "@/core/ids/check-ids";
import type { Ids } from "@/core/ids/ids";
import { MAX_IDS_BYTES, readIds } from "@/core/ids/read-ids";
import { writeIds } from "@/core/ids/write-ids";
import type { FileUpload } from "@/server/features/issues/files";
import { requireRole } from "@/server/features/projects/access";
import type { Caller } from "@/server/platform/services";
import { tooLarge } from "@/server/platform/storage/blob-store";
import { type CheckRef, noSuchCheck, requireCheck, storeCheck } from "./checks";
import { readSubjects, settingsOf } from "./plan-runs";

const LONGEST_NAME = 200;

interface IdsDraft extends CheckRef {
  readonly hash: string;
  readonly name: string;
  /** Left out, they stay as they are. */
  readonly modelIds?: readonly string[];
}

async function storeIds(caller: Caller, { modelIds, name, ...draft }: IdsDraft): Promise<void> {
  const { projectId, checkId: id } = draft;
  const known = await caller.db.check.findFirst({ where: { id, projectId } });
  const before = known && settingsOf(known);
  const kept = before?.kind === "ids" ? before.modelIds : [];
  const present = (await readSubjects(caller.db, projectId)).map(({ modelId }) => modelId);
  const settings = { kind: "ids", modelIds: modelIds ?? kept.filter((modelId) => present.includes(modelId)) } as const;
  await storeCheck(caller, { ...draft, settings, name: name.slice(0, LONGEST_NAME) });
}

/** With a check, the file replaces its requirements. */
export async function uploadIds(
  caller: Caller,
  upload: FileUpload & { fileName: string; checkId?: string },
): Promise<{ checkId: string }> {
  const { projectId, fileName, checkId = randomUUID() } = upload;
  await (upload.checkId
    ? requireCheck(caller, { projectId, checkId }, "editor")
    : requireRole(caller, projectId, "editor"));
  if (upload.declaredBytes > MAX_IDS_BYTES) throw tooLarge(MAX_IDS_BYTES);
  const { hash } = await caller.blobs.putStream(upload.content, MAX_IDS_BYTES);
  const { info } = readIds(await caller.blobs.read(hash), caller.config.limits.xmlDepth);
  await storeIds(caller, { projectId, checkId, hash, name: info.title.trim() || fileName.replace(/(.)\.\w+$/, "$1") });
  return { checkId };
}

/** Creates or changes the requirements from a form. */
export async function saveIds(caller: Caller, input: CheckRef & { ids: unknown; modelIds?: string[] }): Promise<void> {
  const { ids: draft, ...ref } = input;
  await requireRole(caller, ref.projectId, "editor");
  const ids = checkIds(draft);
  const bytes = Buffer.from(writeIds(ids));
  if (bytes.length > MAX_IDS_BYTES) throw tooLarge(MAX_IDS_BYTES);
  const [{ hash }] = await caller.blobs.putBytes([bytes]);
  await storeIds(caller, { ...ref, hash, name: ids.info.title.trim() || "Requirements" });
}

export async function chooseIdsModels(caller: Caller, input: CheckRef & { modelIds: string[] }): Promise<void> {
  const { hash, name } = await requireCheck(caller, input, "editor");
  if (!hash) throw noSuchCheck();
  await storeIds(caller, { ...input, hash, name });
}

export async function getIds(caller: Caller, ref: CheckRef): Promise<{ name: string; ids: Ids }> {
  const { hash, name } = await requireCheck(caller, ref, "viewer");
  if (!hash) throw noSuchCheck();
  return { name, ids: readIds(await caller.blobs.read(hash), caller.config.limits.xmlDepth) };
}
