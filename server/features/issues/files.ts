import sharp from "sharp";
import { UserError } from "@/core/errors";
import type { NewAttachment, NewViewpoint } from "@/core/issues/inputs";
import { requireRole } from "@/server/features/projects/access";
import { addProjectFiles, storeProjectFile } from "@/server/features/projects/project-files";
import type { Caller } from "@/server/platform/services";
import { pictureTypeOf } from "@/server/platform/storage/blob-response";
import { type StoredBlob, tooLarge } from "@/server/platform/storage/blob-store";
import { requireReadableFile } from "./file-access";
import type { AttachmentRecord } from "./parts";

interface StoredFile extends StoredBlob {
  /** Found from the content, never from the name: only a real picture is ever shown on our origin. */
  readonly contentType: string;
}

const SNAPSHOT_TYPES = ["image/png", "image/jpeg"];

const contentTypeOf = (head: Uint8Array): string => pictureTypeOf(head) ?? "application/octet-stream";

export interface FileUpload {
  readonly projectId: string;
  readonly content: AsyncIterable<Uint8Array>;
  readonly declaredBytes: number;
}

/** Stores a file that an issue or a comment can then name by its hash. */
export async function uploadFile(
  caller: Caller,
  { projectId, content, declaredBytes }: FileUpload,
): Promise<StoredBlob> {
  await requireRole(caller, projectId, "commenter");
  const limit = caller.config.limits.attachmentBytes;
  if (declaredBytes > limit) throw tooLarge(limit);
  const blob = await caller.blobs.putStream(content, limit);
  await addProjectFiles(caller.db, projectId, [blob.hash]);
  return blob;
}

async function describeStored(caller: Caller, projectId: string, hash: string): Promise<StoredFile> {
  const { db, blobs } = caller;
  await requireReadableFile(caller, projectId, hash);
  const { size } = await db.blob.findUniqueOrThrow({ where: { hash } });
  const stream = await blobs.open(hash);
  const head: Uint8Array = (await stream[Symbol.asyncIterator]().next()).value ?? new Uint8Array();
  stream.destroy();
  return { hash, size: Number(size), contentType: contentTypeOf(head) };
}

/** `file` is a hash or a data URL. */
async function storeFile(caller: Caller, projectId: string, file: string, field: string): Promise<StoredFile> {
  if (!file.startsWith("data:")) return describeStored(caller, projectId, file);
  const bytes = Buffer.from(file.slice(file.indexOf(",") + 1), "base64");
  if (bytes.length > caller.config.limits.attachmentBytes) throw tooLarge(caller.config.limits.attachmentBytes);
  const isPicture =
    pictureTypeOf(bytes) &&
    (await sharp(bytes)
      .metadata()
      .catch(() => null));
  if (!isPicture) throw new UserError("invalid", "This is not a PNG, JPEG, GIF or WebP picture.", field);
  return { ...(await storeProjectFile(caller, projectId, bytes)), contentType: contentTypeOf(bytes) };
}

/** Gives the viewpoints back with each snapshot as a hash. */
export function storeViewpoints<Input extends NewViewpoint>(
  caller: Caller,
  projectId: string,
  viewpoints: readonly Input[] = [],
): Promise<Input[]> {
  return Promise.all(
    viewpoints.map(async (viewpoint) => {
      if (viewpoint.snapshot === null) return viewpoint;
      const { hash, contentType } = await storeFile(caller, projectId, viewpoint.snapshot, "snapshot");
      if (!SNAPSHOT_TYPES.includes(contentType)) {
        throw new UserError("invalid", "A snapshot must be a PNG or JPEG picture.", "snapshot");
      }
      return { ...viewpoint, snapshot: hash };
    }),
  );
}

export function storeAttachments(
  caller: Caller,
  projectId: string,
  attachments: readonly NewAttachment[] = [],
): Promise<AttachmentRecord[]> {
  return Promise.all(
    attachments.map(async ({ id, name, file }) => ({
      id,
      name,
      ...(await storeFile(caller, projectId, file, "attachments")),
    })),
  );
}
