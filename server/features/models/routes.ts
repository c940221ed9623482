import { z } from "zod";
import { requireRole } from "@/server/features/projects/access";
import { bodyOf, callerOf, createRoutes, fileNameOf, uploadOf } from "@/server/platform/http/routes";
import { blobResponse } from "@/server/platform/storage/blob-response";
import { isNamedByContent, noSuchBuildFile } from "./build-files";
import { addPart, findReceived, finishUpload } from "./upload-parts";
import { uploadModel } from "./uploads";

const uploadQuery = z.object({
  modelId: z.uuid().optional(),
  asksFirst: z.stringbool().optional(),
});

const byteCount = z.coerce.number().int().min(0);
const partsQuery = z.object({ uploadId: z.string().max(400), totalBytes: byteCount });

function mediaTypeOf(path: string): string {
  if (path.endsWith(".glb")) return "model/gltf-binary";
  return path.endsWith(".json") ? "application/json" : "application/octet-stream";
}

export const modelRoutes = createRoutes()
  .post("/projects/:projectId/uploads", async (context) => {
    const caller = await callerOf(context);
    const query = context.req.query();
    const upload = {
      ...uploadQuery.parse(query),
      fileName: fileNameOf(context),
      projectId: context.req.param("projectId"),
    };
    const queued = query.uploadId
      ? await finishUpload(caller, { ...upload, ...partsQuery.parse(query) })
      : await uploadModel(caller, { ...upload, ...uploadOf(context) });
    return context.json(queued, 202);
  })
  .get("/projects/:projectId/uploads/:uploadId", async (context) => {
    const { offset } = await findReceived(await callerOf(context), context.req.param());
    return context.json({ offset }, 200, { "cache-control": "no-store" });
  })
  .put("/projects/:projectId/uploads/:uploadId", async (context) => {
    const caller = await callerOf(context);
    const { projectId, uploadId } = context.req.param();
    const part = partsQuery.extend({ offset: byteCount }).parse({ ...context.req.query(), uploadId });
    await addPart(caller, { ...part, projectId, content: bodyOf(context) });
    return context.body(null, 204);
  })
  .get("/projects/:projectId/builds/:path{.+}", async (context) => {
    const { projectId, path } = context.req.param();
    const caller = await callerOf(context);
    await requireRole(caller, projectId, "viewer");
    const revisionId = z.uuid().optional().parse(context.req.query("revision"));
    if (!revisionId && !isNamedByContent(path)) throw noSuchBuildFile();
    const file = await caller.db.revisionFile.findFirst({
      where: { path, revisionId, revision: { model: { projectId } } },
    });
    if (!file) throw noSuchBuildFile();
    return blobResponse(context, file.hash, { mediaType: mediaTypeOf(path), compress: !path.endsWith(".gz") });
  });
