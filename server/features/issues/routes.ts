import { callerOf, createRoutes, uploadOf } from "@/server/platform/http/routes";
import { blobResponse } from "@/server/platform/storage/blob-response";
import { requireReadableFile } from "./file-access";
import { uploadFile } from "./files";

export const issueRoutes = createRoutes()
  .post("/projects/:projectId/files", async (context) => {
    const blob = await uploadFile(await callerOf(context), {
      projectId: context.req.param("projectId"),
      ...uploadOf(context),
    });
    return context.json(blob, 201);
  })
  .get("/projects/:projectId/files/:hash", async (context) => {
    const { projectId, hash } = context.req.param();
    await requireReadableFile(await callerOf(context), projectId, hash);
    return blobResponse(context, hash, { fileName: context.req.query("download") });
  });
