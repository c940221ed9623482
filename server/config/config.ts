import { resolve } from "node:path";
import { z } from "zod";
import { UserError } from "@/core/errors";
import type { Limits } from "@/core/limits";
import { readLimits } from "./limits";
import { DEFAULT_PORT } from "./ports";

function urlWith(protocol: RegExp, example: string): z.ZodURL {
  return z.url({ protocol, error: `must be a URL such as ${example}` });
}

const environmentSchema = z.object({
  DATABASE_URL: urlWith(/^postgres(ql)?$/, "postgresql://user:password@host/database").optional(),
  SMTP_URL: urlWith(/^smtps?$/, "smtps://user:password@host").optional(),
  SMTP_FROM: z.string().optional(),
  SNAGLINE_DATA: z.string().default("data"),
  SNAGLINE_LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], "must be debug, info, warn, error or silent")
    .default("info"),
  SNAGLINE_URL: urlWith(/^https?$/, "https://snagline.example.com")
    .refine((url) => !URL.canParse(url) || new URL(url).pathname === "/", "must have no path")
    .optional(),
});

export interface Config {
  /** The origin that users open, for links in e-mails and reports. No slash at the end. */
  readonly url: string;
  readonly dataFolder: string;
  /** Without it, the embedded PostgreSQL runs in the data folder. */
  readonly databaseUrl?: string;
  readonly smtp?: { readonly url: string; readonly from: string };
  readonly logLevel: string;
  readonly limits: Limits;
}

export interface ConfigOverrides {
  readonly dataFolder?: string;
  /** Where this process listens: the URL, unless SNAGLINE_URL names another. */
  readonly localUrl?: string;
}

export function readConfig(env: NodeJS.ProcessEnv, overrides: ConfigOverrides = {}): Config {
  const parsed = environmentSchema.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new UserError("invalid", `${path.join(".")} ${message}.`);
  }
  const settings = parsed.data;
  const url = new URL(settings.SNAGLINE_URL ?? overrides.localUrl ?? `http://localhost:${DEFAULT_PORT}`);
  const from = settings.SMTP_FROM ?? `Snagline <snagline@${url.hostname}>`;
  return {
    url: url.origin,
    dataFolder: resolve(overrides.dataFolder ?? settings.SNAGLINE_DATA),
    databaseUrl: settings.DATABASE_URL,
    smtp: settings.SMTP_URL ? { url: settings.SMTP_URL, from } : undefined,
    logLevel: settings.SNAGLINE_LOG_LEVEL,
    limits: readLimits(env),
  };
}
