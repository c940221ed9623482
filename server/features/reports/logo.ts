import { UserError } from "@/core/errors";
import { requireRole } from "@/server/features/projects/access";
import { storeProjectFile } from "@/server/features/projects/project-files";
import type { Caller } from "@/server/platform/services";
import { exportedPicture } from "./pictures";

const MAX_LOGO_SIDE = 900;

/** The hash of the project file that the covers of reports show. */
export async function getLogo(caller: Caller, projectId: string): Promise<string | null> {
  await requireRole(caller, projectId, "viewer");
  return (await caller.db.reportSettings.findUnique({ where: { projectId } }))?.logo ?? null;
}

/** `image` is in base 64; null removes the logo. */
export async function setLogo(
  caller: Caller,
  { projectId, image }: { projectId: string; image: string | null },
): Promise<void> {
  await requireRole(caller, projectId, "editor");
  let logo: string | null = null;
  if (image !== null) {
    const picture = await exportedPicture(Buffer.from(image, "base64"), { maxSide: MAX_LOGO_SIDE });
    if (!picture) throw new UserError("invalid", "This is not a PNG, JPEG, WebP or SVG picture.", "image");
    logo = (await storeProjectFile(caller, projectId, picture.bytes)).hash;
  }
  await caller.db.reportSettings.upsert({ where: { projectId }, create: { projectId, logo }, update: { logo } });
}
