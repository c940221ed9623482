import { callerOf, createRoutes } from "@/server/http/routes";
import { uploadFile } from "./files";

export const issueRoutes = createRoutes().post("/projects/:projectId/files", async (context) => {
  const blob = await uploadFile(await callerOf(context), {
    projectId: context.req.param("projectId"),
    content: context.env.incoming.iterator({ destroyOnReturn: false }),
    declaredBytes: Number(context.req.header("content-length") ?? 0),
  });
  return context.json(blob, 201);
});
