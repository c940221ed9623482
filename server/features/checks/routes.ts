import { Readable } from "node:stream";
import { z } from "zod";
import { RESULT_FORMATS, type ResultFormat } from "@/core/checks/urls";
import { writeIds } from "@/core/ids/write-ids";
import { callerOf, createRoutes, fileNameOf, uploadOf } from "@/server/platform/http/routes";
import { attachmentHeader, blobResponse } from "@/server/platform/storage/blob-response";
import { exportResults, requireResultsFile } from "./export-results";
import { getIds, uploadIds } from "./ids-files";

const formatSchema = z.enum(Object.keys(RESULT_FORMATS) as ResultFormat[]).default("html");

function download(fileName: string, content: string | Readable): Response {
  const headers = { "content-type": "application/octet-stream", "content-disposition": attachmentHeader(fileName) };
  return new Response(typeof content === "string" ? content : (Readable.toWeb(content) as ReadableStream), { headers });
}

export const checkRoutes = createRoutes()
  .post("/projects/:projectId/ids", async (context) => {
    const caller = await callerOf(context);
    const target = { projectId: context.req.param("projectId"), checkId: context.req.query("checkId") || undefined };
    return context.json(await uploadIds(caller, { ...uploadOf(context), fileName: fileNameOf(context), ...target }));
  })
  .get("/projects/:projectId/ids/:checkId", async (context) => {
    const { name, ids } = await getIds(await callerOf(context), context.req.param());
    return download(`${name}.ids`, writeIds(ids));
  })
  .get("/projects/:projectId/check-results/:hash", async (context) => {
    await requireResultsFile(await callerOf(context), context.req.param());
    return blobResponse(context, context.req.param("hash"));
  })
  .get("/projects/:projectId/check-runs/:runId/export", async (context) => {
    const caller = await callerOf(context);
    const format = formatSchema.parse(context.req.query("format"));
    const { fileName, content } = await exportResults(caller, { ...context.req.param(), format });
    return download(fileName, content);
  });
