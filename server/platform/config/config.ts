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
  OIDC_ISSUER: urlWith(/^https?$/, "https://login.example.com").optional(),
  OIDC_CLIENT_ID: z.string().optional(),
  OIDC_CLIENT_SECRET: z.string().optional(),
  OIDC_NAME: z.string().default("single sign-on"),
  S3_BUCKET: z.string().optional(),
  S3_ENDPOINT: urlWith(/^https?$/, "https://s3.example.com").optional(),
  S3_REGION: z.string().default("us-east-1"),
  S3_ACCESS_KEY_ID: z.string().optional(),
  S3_SECRET_ACCESS_KEY: z.string().optional(),
  SMTP_URL: urlWith(/^smtps?$/, "smtps://user:password@host").optional(),
  SMTP_FROM: z.string().optional(),
  SNAGLINE_DATA: z.string().default("data"),
  SNAGLINE_LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], "must be debug, info, warn, error or silent")
    .default("info"),
  SNAGLINE_METRICS_TOKEN: z.string().min(16, "must be at least 16 characters long").optional(),
  SNAGLINE_URL: urlWith(/^https?$/, "https://snagline.example.com")
    .refine((url) => !URL.canParse(url) || new URL(url).pathname === "/", "must have no path")
    .optional(),
});

type Settings = z.infer<typeof environmentSchema>;

export interface S3Config {
  readonly bucket: string;
  readonly endpoint?: string;
  readonly region: string;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
}

export interface OidcConfig {
  /** What the sign-in button calls it. */
  readonly name: string;
  readonly issuer: string;
  readonly clientId: string;
  readonly clientSecret: string;
}

export interface Config {
  /** The origin that users open, for links in e-mails and reports. No slash at the end. */
  readonly url: string;
  readonly dataFolder: string;
  /** Without it, the embedded PostgreSQL runs in the data folder. */
  readonly databaseUrl?: string;
  readonly smtp?: { readonly url: string; readonly from: string };
  /** Without it, blobs lie in the data folder. */
  readonly s3?: S3Config;
  readonly oidc?: OidcConfig;
  readonly metricsToken?: string;
  readonly logLevel: string;
  readonly limits: Limits;
}

export interface ConfigOverrides {
  readonly dataFolder?: string;
  /** Where this process listens: the URL, unless SNAGLINE_URL names another. */
  readonly localUrl?: string;
}

/** The values of settings that only work together, or undefined where none of them is set. */
function allOrNone(settings: Settings, names: readonly (keyof Settings)[]): string[] | undefined {
  const given = names.find((name) => settings[name]);
  if (!given) return undefined;
  return names.map((name) => {
    const value = settings[name];
    if (!value) throw new UserError("invalid", `${name} must be set, since ${given} is.`);
    return value;
  });
}

function readS3(settings: Settings): S3Config | undefined {
  const values = allOrNone(settings, ["S3_BUCKET", "S3_ACCESS_KEY_ID", "S3_SECRET_ACCESS_KEY"]);
  if (!values) return undefined;
  const [bucket, accessKeyId, secretAccessKey] = values;
  return { bucket, accessKeyId, secretAccessKey, endpoint: settings.S3_ENDPOINT, region: settings.S3_REGION };
}

function readOidc(settings: Settings): OidcConfig | undefined {
  const values = allOrNone(settings, ["OIDC_ISSUER", "OIDC_CLIENT_ID", "OIDC_CLIENT_SECRET"]);
  if (!values) return undefined;
  const [issuer, clientId, clientSecret] = values;
  return { name: settings.OIDC_NAME, issuer: issuer.replace(/\/$/, ""), clientId, clientSecret };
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
    s3: readS3(settings),
    oidc: readOidc(settings),
    metricsToken: settings.SNAGLINE_METRICS_TOKEN,
    logLevel: settings.SNAGLINE_LOG_LEVEL,
    limits: readLimits(env),
  };
}
