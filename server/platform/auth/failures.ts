import type { Logger } from "pino";
import { z } from "zod";
import type { Config } from "@/server/platform/config/config";
import { isLoopback } from "@/server/platform/http/origin";

/** The parts of an error, or of an issuer's refusal, that explain it. The rest may hold tokens. */
const causeSchema = z
  .object({ message: z.string(), error: z.string(), error_description: z.string(), status: z.number() })
  .partial();

/** better-auth reports only what went wrong, and most of that is a user's or an issuer's doing. */
export function logAuthMessage(log: Logger, message: string, detail: unknown): void {
  log.warn({ cause: causeSchema.safeParse(detail).data }, message || "Signing in failed");
}

/** Single sign-on fails by a redirect, and an issuer's own refusal is logged nowhere else. */
export function logFailedCallback(log: Logger, request: Request, response: Response): void {
  const query = new URLSearchParams(response.headers.get("location")?.split("?")[1]);
  if (!request.url.includes("/callback/") || !query.has("error")) return;
  log.warn({ cause: causeSchema.parse(Object.fromEntries(query)) }, "Single sign-on failed");
}

/** With an https address our cookies are for https alone, and a browser elsewhere would drop them without a word. */
export function refuseInsecureSignIn({ url }: Config, request: Request): Response | undefined {
  const origin = request.headers.get("origin") ?? "";
  const isInsecure = origin.startsWith("http:") && URL.canParse(origin) && !isLoopback(new URL(origin).hostname);
  if (!isInsecure || !url.startsWith("https:") || !request.url.includes("/sign-in/")) return undefined;
  return Response.json({ message: `Signing in does not work over http. Open ${url} instead.` }, { status: 400 });
}
