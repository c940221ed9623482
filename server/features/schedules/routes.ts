import { callerOf, createRoutes, fileNameOf, uploadOf } from "@/server/platform/http/routes";
import { uploadSchedule } from "./imports";

export const scheduleRoutes = createRoutes().post("/projects/:projectId/schedules", async (context) => {
  const caller = await callerOf(context);
  const upload = { ...uploadOf(context), fileName: fileNameOf(context), projectId: context.req.param("projectId") };
  return context.json(await uploadSchedule(caller, upload), 202);
});
