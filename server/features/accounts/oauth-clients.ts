import { z } from "zod";
import { UserError } from "@/core/errors";
import { hashToken, newToken } from "@/server/platform/auth/tokens";
import type { Database } from "@/server/platform/db/client";
import { isLoopback } from "@/server/platform/http/origin";

/** Anyone may register, so clients that nobody has let in are limited in number, and the oldest make room. */
const MAX_UNUSED_CLIENTS = 1000;
/** A browser would run or show these itself, instead of passing them to an app. */
const BROWSER_SCHEMES = /^(javascript|vbscript|data|blob|file|filesystem|about|view-source|ftp|wss?):$/;

function isSafeRedirect(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, hash, username } = new URL(text);
  return !hash && !username && !BROWSER_SCHEMES.test(protocol) && (protocol !== "http:" || isLoopback(hostname));
}

/** The BCF API's own form of registration, which is not that of RFC 7591. */
export const clientRegistrationSchema = z.object({
  client_name: z.string("Give the app a name.").trim().min(1, "Give the app a name.").max(60),
  redirect_url: z
    .string("Give the app's redirect URL.")
    .trim()
    .max(2000)
    .refine(isSafeRedirect, "Use an https address, an http address on localhost, or the app's own scheme."),
});

export async function registerClient(
  db: Database,
  { client_name: name, redirect_url: redirectUrl }: z.infer<typeof clientRegistrationSchema>,
): Promise<{ client_id: string; client_secret: string }> {
  const [id, secret] = [newToken(), newToken()];
  await db.oauthClient.create({ data: { id, name, redirectUrl, secretHash: hashToken(secret) } });
  const where = { isUsed: false };
  const surplus = await db.oauthClient.findMany({
    where,
    orderBy: { createdAt: "desc" },
    skip: MAX_UNUSED_CLIENTS,
    select: { id: true },
  });
  if (surplus.length > 0)
    await db.oauthClient.deleteMany({ where: { ...where, id: { in: surplus.map((client) => client.id) } } });
  return { client_id: id, client_secret: secret };
}

/**
 * An app on the user's machine cannot keep a secret (RFC 8252, section 8.5), and neither can a page in a browser. So a
 * client may leave its secret out, unless it is a web server that has shown that it keeps one.
 */
export async function authenticateClient(db: Database, id: string, secret: string | undefined): Promise<boolean> {
  const client = await db.oauthClient.findUnique({ where: { id } });
  if (!client) return false;
  if (!secret) return !client.keepsSecret;
  if (client.secretHash !== hashToken(secret)) return false;
  if (!client.keepsSecret && new URL(client.redirectUrl).protocol === "https:") {
    await db.oauthClient.updateMany({ where: { id }, data: { keepsSecret: true } });
  }
  return true;
}

/** A desktop app listens on whichever port is free, so on loopback the port may differ (RFC 8252). */
function withoutLoopbackPort(text: string): string {
  const url = new URL(text);
  if (isLoopback(url.hostname)) url.port = "";
  return url.href;
}

/** Gives the client, and where to send the user back. Whatever it throws is shown to the user, never sent there. */
export async function requireClient(
  db: Database,
  clientId: string,
  askedRedirect: string | undefined,
): Promise<{ name: string; redirectUrl: string }> {
  const client = await db.oauthClient.findUnique({ where: { id: clientId } });
  if (!client) throw new UserError("not-found", "This app is not registered here. Connect it to Snagline afresh.");
  const redirectUrl = askedRedirect ?? client.redirectUrl;
  if (!URL.canParse(redirectUrl) || withoutLoopbackPort(redirectUrl) !== withoutLoopbackPort(client.redirectUrl)) {
    throw new UserError("invalid", "The app asks to return to another address than it registered.");
  }
  return { name: client.name, redirectUrl };
}
