import { callerOf, createRoutes } from "@/server/http/routes";
import { requireRole } from "@/server/projects/access";
import { blobResponse } from "./blob-response";
import { requireProjectFiles } from "./project-files";

export const fileRoutes = createRoutes().get("/projects/:projectId/files/:hash", async (context) => {
  const { projectId, hash } = context.req.param();
  const caller = await callerOf(context);
  await requireRole(caller, projectId, "viewer");
  await requireProjectFiles(caller.db, projectId, [hash]);
  return blobResponse(context, hash, { fileName: context.req.query("download") });
});
