import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import type { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { compress } from "hono/compress";
import { UserError } from "@/core/errors";
import { metricsRoutes } from "@/server/features/admin/metrics";
import { bcfRoutes } from "@/server/features/bcf/routes";
import { bcfApiRoutes } from "@/server/features/bcf-api/routes";
import { checkRoutes } from "@/server/features/checks/routes";
import { federationRoutes } from "@/server/features/federation/routes";
import { issueRoutes } from "@/server/features/issues/routes";
import { modelRoutes } from "@/server/features/models/routes";
import { reportRoutes } from "@/server/features/reports/routes";
import { revisionRoutes } from "@/server/features/revisions/routes";
import { scheduleRoutes } from "@/server/features/schedules/routes";
import { authenticate } from "@/server/platform/auth/authenticate";
import { isAnswering } from "@/server/platform/db/client";
import { FAULT_MESSAGE, STATUS_OF, toUserError } from "@/server/platform/http/errors";
import { clientAddress, isLoopback, isTrustedOrigin } from "@/server/platform/http/origin";
import { createRoutes, type RouteContext, type RouteEnv } from "@/server/platform/http/routes";
import type { Services } from "@/server/platform/services";
import { tooLarge } from "@/server/platform/storage/blob-store";
import { appRouter } from "./router";

/** Requests below these paths are ours; all others go to Next. */
export const API_PATHS = /^\/(api\/|bcf\/|foundation\/|healthz|metrics)/;

/** A new issue carries its snapshot and pasted pictures. */
const MAX_CALL_BYTES = 64 * 1024 ** 2;
const MAX_AUTH_BYTES = 64 * 1024;

function limitBody(maxSize: number): ReturnType<typeof bodyLimit> {
  return bodyLimit({
    maxSize,
    onError: () => {
      throw tooLarge(maxSize);
    },
  });
}

function isDirectlyLocal({ req }: RouteContext): boolean {
  const isProxied = ["forwarded", "x-forwarded-for", "x-real-ip"].some((name) => req.header(name));
  return !isProxied && isLoopback(new URL(req.url).hostname);
}

export function createApi(services: Services, listensOnLoopback: boolean): Hono<RouteEnv> {
  const api = createRoutes();
  const isPrivate = listensOnLoopback && isLoopback(new URL(services.config.url).hostname);

  api.route("/", metricsRoutes(services));
  api.route("/", bcfApiRoutes(services));
  api.use(async (context, next) => {
    const { method, headers } = context.req.raw;
    if (method !== "GET" && method !== "HEAD" && !isTrustedOrigin(services.config, headers)) {
      throw new UserError("forbidden", "This request came from another site. Behind a proxy, set SNAGLINE_URL.");
    }
    context.set("services", services);
    await next();
  });
  api.onError((error, context) => {
    const cause = toUserError(error);
    if (cause) return context.json({ message: cause.message, field: cause.field }, STATUS_OF[cause.kind]);
    if (!context.req.raw.signal.aborted) services.log.error({ err: error, path: context.req.path }, "A request failed");
    return context.json({ message: FAULT_MESSAGE }, 500);
  });
  api.notFound((context) => context.json({ message: "There is no such route." }, 404));

  api.get("/healthz", async (context) => {
    if (!(await isAnswering(services.db))) throw new UserError("unavailable", "The database cannot be reached.");
    return context.json({ status: "ok" });
  });
  api.all("/api/auth/*", limitBody(MAX_AUTH_BYTES), (context) =>
    services.auth.handle(context.req.raw, clientAddress(context.env.incoming)),
  );
  // The first answer holds every issue of a project: megabytes that shrink to a fraction.
  api.use("/api/trpc/:calls{.*issues[.]changes.*}", compress());
  api.all("/api/trpc/*", limitBody(MAX_CALL_BYTES), (context) =>
    fetchRequestHandler({
      endpoint: "/api/trpc",
      req: context.req.raw,
      router: appRouter,
      // A query with a long filter does not fit in a URL.
      allowMethodOverride: true,
      createContext: async ({ req }) => ({
        services,
        caller: await authenticate(services, req.headers),
        isLocal: isPrivate && isDirectlyLocal(context),
      }),
    }),
  );
  api.route("/api", modelRoutes);
  api.route("/api", revisionRoutes);
  api.route("/api", scheduleRoutes);
  api.route("/api", federationRoutes);
  api.route("/api", checkRoutes);
  api.route("/api", issueRoutes);
  api.route("/api", reportRoutes);
  api.route("/api", bcfRoutes);
  return api;
}
