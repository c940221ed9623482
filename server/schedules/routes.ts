import { Readable } from "node:stream";
import { z } from "zod";
import { SCHEDULE_VIEWS } from "@/core/schedule/views";
import { callerOf, createRoutes, fileNameOf, uploadOf } from "@/server/http/routes";
import { attachmentHeader } from "@/server/storage/blob-response";
import { uploadSchedule } from "./imports";
import { exportTiles } from "./tiles-export";

export const scheduleRoutes = createRoutes()
  .post("/projects/:projectId/schedules", async (context) => {
    const caller = await callerOf(context);
    const upload = { ...uploadOf(context), fileName: fileNameOf(context), projectId: context.req.param("projectId") };
    return context.json(await uploadSchedule(caller, upload), 202);
  })
  .get("/projects/:projectId/schedules/:scheduleId/tiles", async (context) => {
    const caller = await callerOf(context);
    const view = z.enum(SCHEDULE_VIEWS).default("planned").parse(context.req.query("view"));
    const { name, zip } = await exportTiles(caller, { ...context.req.param(), view });
    const headers = {
      "content-type": "application/zip",
      "content-disposition": attachmentHeader(`${name}.3dtiles.zip`),
    };
    return new Response(Readable.toWeb(zip) as ReadableStream, { headers });
  });
