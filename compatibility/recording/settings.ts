import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { ignoredSettings } from "../surface";

/** Only parsed, never connected to. None is the default. */
const EXAMPLES: Record<string, string> = {
  DATABASE_URL: "postgresql://user:password@db.example.com/snagline",
  OIDC_ISSUER: "https://login.example.com",
  S3_ENDPOINT: "https://s3.example.com",
  SMTP_URL: "smtps://user:password@mail.example.com",
  SNAGLINE_LOG_LEVEL: "warn",
  SNAGLINE_URL: "https://snagline.example.com",
};

const exampleOf = (name: string): string => EXAMPLES[name] ?? (name.includes("_MAX_") ? "7" : `example of ${name}`);

/** Each environment variable in the tables of the operations page, with a value that it takes. */
export function readSettings(): Record<string, string> {
  const page = readFileSync(join(PACKAGE_ROOT, "docs", "operations.md"), "utf8");
  const rows = page.split("\n").filter((line) => line.startsWith("|"));
  const names = rows.join().match(/(?<=`)[A-Z][A-Z\d]*_[A-Z\d_]+(?=`)/g) ?? [];
  const settings = Object.fromEntries(names.map((name) => [name, exampleOf(name)]));
  const ignored = ignoredSettings(settings);
  if (ignored.length > 0) throw new Error(`These settings are documented, but change nothing: ${ignored.join(", ")}`);
  return settings;
}
