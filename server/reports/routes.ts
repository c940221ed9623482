import { callerOf, createRoutes } from "@/server/http/routes";
import { blobResponse } from "@/server/storage/blob-response";
import { findExportFile } from "./exports";

export const reportRoutes = createRoutes().get("/projects/:projectId/exports/:exportId", async (context) => {
  const { hash, ...options } = await findExportFile(await callerOf(context), context.req.param());
  return blobResponse(context, hash, options);
});
