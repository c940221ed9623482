import pg from "pg";
import { messageOf, UserError } from "@/core/errors";
import { newClient } from "./connections";

const NOT_IN_HBA_FILE = "28000";

/** The driver reads the last of two parameters with one name, so the rest of the URL can stay as it was typed. */
function withMode(url: string, mode: string): string {
  return `${url}${url.includes("?") ? "&" : "?"}uselibpqcompat=true&sslmode=${mode}`;
}

/** The driver never falls back by itself, so the choice is made once, at the start. */
async function firstAccepted(wanted: string, fallback: string): Promise<string> {
  const client = newClient(wanted);
  try {
    await client.connect();
    return wanted;
  } catch (error) {
    const isRejected = error instanceof pg.DatabaseError && error.code === NOT_IN_HBA_FILE;
    return isRejected || messageOf(error).includes("does not support SSL") ? fallback : wanted;
  } finally {
    void client.end();
  }
}

/** A URL on which the driver does what `sslmode` means to libpq. Left alone, it takes every mode for verify-full. */
export async function withLibpqSslMode(url: string, env: NodeJS.ProcessEnv = process.env): Promise<string> {
  const parameters = new URL(url).searchParams;
  const rootFile = parameters.get("sslrootcert");
  if (rootFile === "system") return `${withMode(url, "verify-full")}&sslrootcert=`;
  const mode = parameters.get("sslmode") ?? (parameters.has("ssl") ? undefined : env.PGSSLMODE);
  if (!mode) return url;
  switch (mode) {
    case "disable":
    case "require":
    case "verify-full":
      return withMode(url, mode);
    case "verify-ca":
      // Anyone can get a certificate from a public authority, so with those the name has to match too.
      return withMode(url, rootFile ? mode : "verify-full");
    case "prefer":
      return firstAccepted(withMode(url, "require"), withMode(url, "disable"));
    case "allow":
      return firstAccepted(withMode(url, "disable"), withMode(url, "require"));
    case "no-verify":
      // The driver's own mode.
      return url;
    default:
      throw new UserError(
        "invalid",
        `The sslmode of DATABASE_URL is "${mode}". It must be disable, allow, prefer, require, verify-ca or verify-full.`,
      );
  }
}
