import { z } from "zod";
import { callerOf, createRoutes } from "@/server/http/routes";
import { requireRole } from "@/server/projects/access";
import { isNamedByContent, noSuchBuildFile } from "@/server/revisions/build-files";
import { findDownload } from "@/server/revisions/downloads";
import { blobResponse } from "@/server/storage/blob-response";
import { uploadModel } from "./uploads";

const uploadQuery = z.object({
  fileName: z.string("Give the file's name as fileName.").trim().min(1).max(255),
  modelId: z.uuid().optional(),
});

function mediaTypeOf(path: string): string {
  if (path.endsWith(".glb")) return "model/gltf-binary";
  return path.endsWith(".json") ? "application/json" : "application/octet-stream";
}

export const modelRoutes = createRoutes()
  .post("/projects/:projectId/uploads", async (context) => {
    const caller = await callerOf(context);
    const queued = await uploadModel(caller, {
      ...uploadQuery.parse(context.req.query()),
      projectId: context.req.param("projectId"),
      // A refusal half way must leave the connection open for the answer.
      content: context.env.incoming.iterator({ destroyOnReturn: false }),
      declaredBytes: Number(context.req.header("content-length") ?? 0),
    });
    return context.json(queued, 202);
  })
  .get("/projects/:projectId/revisions/:revisionId/ifc", async (context) => {
    const { hash, fileName } = await findDownload(await callerOf(context), context.req.param());
    return blobResponse(context, hash, { fileName });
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
