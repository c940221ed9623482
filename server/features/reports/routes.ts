import { callerOf, createRoutes } from "@/server/platform/http/routes";
import { blobResponse } from "@/server/platform/storage/blob-response";
import { findExportFile } from "./exports";

export const reportRoutes = createRoutes().get("/projects/:projectId/exports/:exportId", async (context) => {
  const { hash, ...options } = await findExportFile(await callerOf(context), context.req.param());
  return blobResponse(context, hash, options);
});
