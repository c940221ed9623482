import { initTRPC, type TRPC_ERROR_CODE_KEY, TRPCError } from "@trpc/server";
import superjson from "superjson";
import { z } from "zod";
import type { ErrorKind } from "@/core/errors";
import { requireSignedIn } from "@/server/platform/auth/authenticate";
import type { Caller, Services } from "@/server/platform/services";
import { FAULT_MESSAGE, toUserError } from "./errors";

export interface RequestContext {
  readonly services: Services;
  readonly caller: Caller | undefined;
  /** The server listens on loopback alone, and the request did not come through a proxy. */
  readonly isLocal: boolean;
}

const CODE_OF: Record<ErrorKind, TRPC_ERROR_CODE_KEY> = {
  invalid: "BAD_REQUEST",
  "signed-out": "UNAUTHORIZED",
  forbidden: "FORBIDDEN",
  "not-found": "NOT_FOUND",
  conflict: "CONFLICT",
  "too-large": "PAYLOAD_TOO_LARGE",
  unavailable: "SERVICE_UNAVAILABLE",
};

const trpc = initTRPC.context<RequestContext>().create({
  transformer: superjson,
  isDev: false,
  errorFormatter({ shape, error }) {
    const cause = toUserError(error.cause);
    const message = error.code === "INTERNAL_SERVER_ERROR" ? FAULT_MESSAGE : (cause?.message ?? shape.message);
    return { ...shape, message, data: { ...shape.data, field: cause?.field } };
  },
});

export const { router, mergeRouters } = trpc;

/** For the few calls that come before signing in. */
export const publicProcedure = trpc.procedure.use(async ({ ctx, path, next }) => {
  const result = await next();
  if (result.ok || result.error.code !== "INTERNAL_SERVER_ERROR") return result;
  const cause = toUserError(result.error.cause);
  if (cause) throw new TRPCError({ code: CODE_OF[cause.kind], cause });
  ctx.services.log.error({ err: result.error.cause, procedure: path }, "A call failed");
  return result;
});

/** `ctx.caller` is signed in. The service function that it is passed to checks the role. */
export const procedure = publicProcedure.use(({ ctx, next }) => next({ ctx: { caller: requireSignedIn(ctx.caller) } }));

export const inProject = z.object({ projectId: z.uuid() });
