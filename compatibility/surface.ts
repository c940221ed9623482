import { readdirSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { AnyTRPCProcedure } from "@trpc/server";
import { z } from "zod";
import { createApi } from "@/server/assembly/api";
import { appRouter } from "@/server/assembly/router";
import { readConfig } from "@/server/platform/config/config";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import type { Services } from "@/server/platform/services";
import type { CommandShape } from "./commands";
import type { JsonSchema } from "./narrowings";

// What a running server does not tell about itself is read from its source.

export interface ProcedureShape {
  readonly kind: string;
  readonly input: JsonSchema | null;
  readonly mayOmitInput: boolean;
}

/** The names that a program, a script or a link can depend on. */
export interface Surface {
  readonly procedures: Record<string, ProcedureShape>;
  readonly routes: readonly string[];
  readonly pages: readonly string[];
  readonly commands: Record<string, CommandShape>;
  /** Each environment variable, with a value that it took. */
  readonly settings: Record<string, string>;
}

export function readProcedures(): Record<string, ProcedureShape> {
  const procedures = appRouter._def.procedures as unknown as Record<string, AnyTRPCProcedure>;
  const shapes = Object.entries(procedures).map(([name, { _def }]) => {
    const [schema, ...others] = _def.inputs as z.ZodType[];
    if (others.length > 0) throw new Error(`${name} has more than one input schema. Merge them into one.`);
    const input = schema ? z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) : null;
    return [name, { kind: _def.type, input, mayOmitInput: schema?.safeParse(undefined).success ?? true }];
  });
  return Object.fromEntries(shapes);
}

/** Such as `GET /api/projects/:/files/:`. A caller never sees the name of a parameter, so it is left out. */
export function readRoutes(services: Services): string[] {
  const handlers = createApi(services, true).routes.filter(({ method }) => method !== "ALL");
  return [...new Set(handlers.map(({ method, path }) => `${method} ${path.replace(/:\w+/g, ":")}`))].sort();
}

/** Such as `/projects/:/issues`. */
export function readPages(): string[] {
  const files = readdirSync(join(PACKAGE_ROOT, "app"), { recursive: true, encoding: "utf8" });
  const folders = files.map((file) => file.split(/[\\/]/)).filter((segments) => segments.pop() === "page.tsx");
  const isGroup = (segment: string): boolean => segment.startsWith("(");
  const paths = folders.map((segments) => segments.filter((segment) => !isGroup(segment)).join("/"));
  return paths.map((path) => `/${path.replace(/\[\w+\]/g, ":")}`).sort();
}

/** The settings that make no difference to the configuration. Throws if one of the values is refused. */
export function ignoredSettings(settings: Record<string, string>): string[] {
  const env = { ...settings, NODE_ENV: "test" } as const;
  const config = readConfig(env);
  return Object.keys(settings).filter((name) => {
    try {
      return isDeepStrictEqual(readConfig({ ...env, [name]: undefined }), config);
    } catch {
      // The others cannot do without it.
      return false;
    }
  });
}
