import { z } from "zod";
import { callerOf, createRoutes } from "@/server/http/routes";
import { uploadImport } from "./imports";

const fileNameSchema = z.string("Give the file's name as fileName.").trim().min(1).max(255);

export const bcfRoutes = createRoutes().post("/projects/:projectId/bcf-imports", async (context) => {
  const started = await uploadImport(await callerOf(context), {
    projectId: context.req.param("projectId"),
    fileName: fileNameSchema.parse(context.req.query("fileName")),
    content: context.env.incoming.iterator({ destroyOnReturn: false }),
    declaredBytes: Number(context.req.header("content-length") ?? 0),
  });
  return context.json(started, 202);
});
