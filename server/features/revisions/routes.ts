import { callerOf, createRoutes } from "@/server/platform/http/routes";
import { blobResponse } from "@/server/platform/storage/blob-response";
import { findDownload } from "./downloads";

/** The path ends in "ifc" whatever the model's format, because programs know it by that name. */
export const revisionRoutes = createRoutes().get("/projects/:projectId/revisions/:revisionId/ifc", async (context) => {
  const { hash, fileName } = await findDownload(await callerOf(context), context.req.param());
  return blobResponse(context, hash, { fileName });
});
