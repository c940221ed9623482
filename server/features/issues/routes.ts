import { callerOf, createRoutes, uploadOf } from "@/server/platform/http/routes";
import { uploadFile } from "./files";

export const issueRoutes = createRoutes().post("/projects/:projectId/files", async (context) => {
  const blob = await uploadFile(await callerOf(context), {
    projectId: context.req.param("projectId"),
    ...uploadOf(context),
  });
  return context.json(blob, 201);
});
