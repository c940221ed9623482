import type { Hono } from "hono";
import { routePath } from "hono/route";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { UserError } from "@/core/errors";
import { hashToken } from "@/server/platform/auth/tokens";
import { createRoutes, type RouteEnv } from "@/server/platform/http/routes";
import type { Services } from "@/server/platform/services";
import { countJobs, measureStorage } from "./status";

/** Times every route that is mounted after it, and serves the figures to whoever has the token. */
export function metricsRoutes({ db, config, log }: Services): Hono<RouteEnv> {
  const registry = new Registry();
  const registers = [registry];
  if (config.metricsToken) collectDefaultMetrics({ register: registry });
  const requests = new Histogram({
    name: "snagline_request_seconds",
    help: "Time to the headers of an API response",
    labelNames: ["method", "route", "status"],
    registers,
  });
  const jobs = new Gauge({
    name: "snagline_jobs",
    help: "Jobs of all workers",
    labelNames: ["job", "state"],
    registers,
  });
  const stored = new Gauge({ name: "snagline_stored_bytes", help: "Bytes stored", labelNames: ["store"], registers });

  return createRoutes()
    .use(async (context, next) => {
      const stop = requests.startTimer();
      await next();
      // The route's pattern, as a path may hold a token.
      const request = { method: context.req.method, route: routePath(context), status: context.res.status };
      log.debug({ ...request, seconds: stop(request) }, "A request was answered");
    })
    .get("/metrics", async (context) => {
      const given = hashToken(context.req.header("authorization") ?? "");
      if (!config.metricsToken || given !== hashToken(`Bearer ${config.metricsToken}`)) {
        throw new UserError("signed-out", "Metrics take the bearer token that SNAGLINE_METRICS_TOKEN sets.");
      }
      const [counts, storage] = await Promise.all([countJobs(db), measureStorage(db)]);
      jobs.reset();
      for (const { name, state, count } of counts) jobs.set({ job: name, state }, count);
      stored.set({ store: "database" }, storage.databaseBytes);
      stored.set({ store: "blobs" }, storage.blobBytes);
      return context.body(await registry.metrics(), 200, { "content-type": registry.contentType });
    });
}
