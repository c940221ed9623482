import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { z } from "zod";
import { authenticate, requireSignedIn } from "@/server/platform/auth/authenticate";
import type { Caller, Services } from "@/server/platform/services";

export interface RouteEnv {
  Bindings: HttpBindings;
  Variables: { services: Services };
}

export type RouteContext = Context<RouteEnv>;

/** Plain HTTP routes, for what does not suit tRPC: streams, files and other people's protocols. */
export function createRoutes(): Hono<RouteEnv> {
  // Some BCF tools end their paths with a slash.
  return new Hono<RouteEnv>({ strict: false });
}

export async function callerOf(context: RouteContext): Promise<Caller> {
  return requireSignedIn(await authenticate(context.var.services, context.req.raw.headers));
}

/** The request's body as it arrives. A refusal half way leaves the connection open for the answer. */
export function bodyOf(context: RouteContext): AsyncIterable<Uint8Array> {
  return context.env.incoming.iterator({ destroyOnReturn: false });
}

/** A file that is sent as the body, with the size that its sender declares. */
export function uploadOf(context: RouteContext): { content: AsyncIterable<Uint8Array>; declaredBytes: number } {
  return { content: bodyOf(context), declaredBytes: Number(context.req.header("content-length") ?? 0) };
}

export function fileNameOf(context: RouteContext): string {
  return z.string("Give the file's name as fileName.").trim().min(1).max(255).parse(context.req.query("fileName"));
}
