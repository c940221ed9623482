import { randomBytes } from "node:crypto";
import { EventEmitter } from "node:events";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";

export interface Pages {
  handle(request: IncomingMessage, response: ServerResponse): Promise<void>;
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

function contentSecurityPolicy(isDevelopment: boolean): string {
  const nonce = randomBytes(16).toString("base64");
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'wasm-unsafe-eval'${isDevelopment ? " 'unsafe-eval'" : ""}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "connect-src 'self' data: blob:",
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

export async function startPages(isDevelopment: boolean): Promise<Pages> {
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: isDevelopment ? "development" : "production" });
  // The pages bundle a Yjs of their own, which would warn of the sockets' copy. The two never share a document.
  Reflect.deleteProperty(globalThis, "__ $YJS$ __");
  const { default: next } = await import("next");
  // Next closes every socket that it does not know, so it hears only of the upgrades that we pass on.
  const upgrades = new EventEmitter();
  const app = next({ dev: isDevelopment, dir: PACKAGE_ROOT, httpServer: upgrades as Server });
  await app.prepare();
  const handle = app.getRequestHandler();
  return {
    handle(request, response): Promise<void> {
      // Next takes the nonce for its own scripts from the request's header.
      const policy = contentSecurityPolicy(isDevelopment);
      request.headers["content-security-policy"] = policy;
      response.setHeader("content-security-policy", policy);
      return handle(request, response);
    },
    handleUpgrade(request, socket, head): void {
      if (!isDevelopment || !upgrades.emit("upgrade", request, socket, head)) socket.destroy();
    },
    close: () => app.close(),
  };
}
