import { compress } from "hono/compress";
import { etag } from "hono/etag";
import { packOverviews } from "@/core/federation/overviews";
import { callerOf, createRoutes } from "@/server/platform/http/routes";
import { listOverviews } from "./overviews";

export const federationRoutes = createRoutes().get(
  "/projects/:projectId/overviews",
  compress({ contentTypeFilter: /octet-stream/ }),
  etag(),
  async (context) => {
    const overviews = await listOverviews(await callerOf(context), context.req.param("projectId"));
    const headers = { "content-type": "application/octet-stream", "cache-control": "private, no-cache" };
    return context.body(new Uint8Array(packOverviews(overviews)), 200, headers);
  },
);
