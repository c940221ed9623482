import { callerOf, createRoutes, fileNameOf, uploadOf } from "@/server/platform/http/routes";
import { uploadImport } from "./imports";

export const bcfRoutes = createRoutes().post("/projects/:projectId/bcf-imports", async (context) => {
  const started = await uploadImport(await callerOf(context), {
    projectId: context.req.param("projectId"),
    fileName: fileNameOf(context),
    ...uploadOf(context),
  });
  return context.json(started, 202);
});
