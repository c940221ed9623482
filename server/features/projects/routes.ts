import { callerOf, createRoutes } from "@/server/platform/http/routes";
import { blobResponse } from "@/server/platform/storage/blob-response";
import { requireRole } from "./access";
import { requireProjectFiles } from "./project-files";

export const fileRoutes = createRoutes().get("/projects/:projectId/files/:hash", async (context) => {
  const { projectId, hash } = context.req.param();
  const caller = await callerOf(context);
  await requireRole(caller, projectId, "viewer");
  await requireProjectFiles(caller.db, projectId, [hash]);
  return blobResponse(context, hash, { fileName: context.req.query("download") });
});
