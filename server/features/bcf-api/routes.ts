import type { Hono, MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import { etag } from "hono/etag";
import { BCF_VERSIONS } from "@/core/bcf/versions";
import { requireRole } from "@/server/features/projects/access";
import type { Services } from "@/server/platform/services";
import { commentRoutes } from "./comment-routes";
import { discoveryRoutes } from "./discovery-routes";
import { documentRoutes } from "./document-routes";
import { eventRoutes } from "./event-routes";
import { projectListRoutes, projectRoutes } from "./project-routes";
import { type ApiContext, type ApiEnv, createApiRoutes, notFound } from "./request";
import { signIn } from "./sign-in";
import { topicRoutes } from "./topic-routes";
import { viewpointRoutes } from "./viewpoint-routes";

const requireMember: MiddlewareHandler<ApiEnv> = async (context, next) => {
  const { caller } = context.var;
  const projectId = context.req.param("projectId")?.toLowerCase() ?? "";
  context.set("actor", { userId: caller.user.id, role: await requireRole(caller, projectId, "viewer") });
  context.set("projectId", projectId);
  await next();
};

/** Files are left out: hashing one would hold it all in memory. */
const tagJson: MiddlewareHandler<ApiEnv> = async (context, next) => {
  await next();
  const isJson = context.res.headers.get("content-type")?.startsWith("application/json");
  if (context.req.method === "GET" && context.res.ok && isJson) await etag()(context, async () => {});
};

const currentUser = (context: ApiContext): Response => {
  const { email, name } = context.var.caller.user;
  return context.json({ id: email, name });
};

/** The BCF API and the Foundation API. They take tokens and never cookies, so any origin may call them. */
export function bcfApiRoutes(services: Services): Hono<ApiEnv> {
  const api = createApiRoutes();
  for (const path of ["/bcf/*", "/foundation/*"]) {
    api.use(path, cors({ exposeHeaders: ["etag", "content-disposition"] }), tagJson, (context, next) => {
      context.set("services", services);
      return next();
    });
  }
  api.route("/", discoveryRoutes);
  api.get("/foundation/1.0/current-user", signIn, currentUser);
  for (const version of BCF_VERSIONS) {
    const versioned = createApiRoutes().use(signIn, (context, next) => {
      context.set("version", version);
      return next();
    });
    versioned.get("/current-user", currentUser).route("/projects", projectListRoutes);
    versioned.use("/projects/:projectId/*", requireMember);
    // Events come first, or "events" would be taken for the GUID of a topic or a comment.
    for (const routes of [eventRoutes, projectRoutes, topicRoutes, commentRoutes, viewpointRoutes, documentRoutes]) {
      versioned.route("/projects/:projectId", routes);
    }
    api.route(`/bcf/${version}`, versioned);
  }
  for (const path of ["/bcf/*", "/foundation/*"]) {
    api.all(path, () => {
      throw notFound("route");
    });
  }
  return api;
}
