import type { IncomingMessage } from "node:http";
import type { Config } from "@/server/platform/config/config";

/** Whether a request with cookies came from our own pages. Browsers name the origin of every write and socket. */
export function isTrustedOrigin(config: Config, headers: Headers): boolean {
  const origin = headers.get("origin");
  if (origin === null) return headers.get("sec-fetch-site") !== "cross-site";
  return origin === config.url || (URL.canParse(origin) && new URL(origin).host === headers.get("host"));
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

/** Some proxies, such as Azure's and IIS, write `203.0.113.7:51234` or `[2001:db8::7]:51234`. */
function withoutPort(address: string): string {
  return address.replace(/^(?:\[(.+)\]|([\d.]+))(?::\d+)?$/, "$1$2");
}

/** Only a proxy on this machine or its private network is believed about who its client is. */
export function clientAddress({ socket, headers }: IncomingMessage): string {
  const peer = socket.remoteAddress?.replace(/^::ffff:/, "") ?? "";
  const isNear = isLoopback(peer) || /^(10|192\.168|172\.(1[6-9]|2\d|3[01]))\./.test(peer);
  const forwarded = headers["x-forwarded-for"]?.toString().split(",").at(-1)?.trim();
  return isNear && forwarded ? withoutPort(forwarded) : peer;
}
