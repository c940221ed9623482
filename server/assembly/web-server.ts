import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { messageOf, UserError } from "@/core/errors";
import { LIVE_PATH } from "@/core/live/rooms";
import { createLiveServer } from "@/server/features/live/live-server";
import { portOf } from "@/server/platform/config/ports";
import { isLoopback } from "@/server/platform/http/origin";
import type { Pages } from "@/server/platform/http/pages";
import type { Services } from "@/server/platform/services";
import { API_PATHS, createApi } from "./api";

/** An upload may take as long as it likes, provided that it keeps moving. */
const IDLE_MS = 10 * 60_000;

function answerStarting(_request: IncomingMessage, response: ServerResponse): void {
  response.writeHead(503, { "retry-after": "1", refresh: "1" }).end("Snagline is starting.\n");
}

/** The one port for pages, the API and sockets. It listens at once, and answers 503 until `serve` is called. */
export class WebServer {
  private readonly closers: (() => Promise<void>)[] = [];

  private constructor(
    private readonly server: Server,
    private readonly host: string,
  ) {}

  static async listen(host: string, port: number): Promise<WebServer> {
    const server = createServer({ requestTimeout: 0, keepAliveTimeout: 75_000 }, answerStarting).setTimeout(IDLE_MS);
    await once(server.listen(port, host), "listening").catch((error) => {
      const cause = error.code === "EADDRINUSE" ? "it is in use. Choose another with --port." : messageOf(error);
      throw new UserError("unavailable", `Cannot listen on ${host}, port ${port}: ${cause}`);
    });
    return new WebServer(server, host);
  }

  get url(): string {
    const host = ["0.0.0.0", "::"].includes(this.host) ? "localhost" : this.host;
    return `http://${host.includes(":") ? `[${host}]` : host}:${portOf(this.server)}`;
  }

  async serve(services: Services, pages?: Pages): Promise<void> {
    const api = getRequestListener(createApi(services, isLoopback(this.host)).fetch, { overrideGlobalObjects: false });

    this.server.off("request", answerStarting).on("request", (request, response) => {
      response.setHeader("x-content-type-options", "nosniff").setHeader("referrer-policy", "same-origin");
      const answer =
        !pages || API_PATHS.test(request.url ?? "") ? api(request, response) : pages.handle(request, response);
      answer.catch((error) => {
        services.log.error({ err: error }, "A request failed");
        response.destroy();
      });
    });
    const live = createLiveServer(services);
    this.closers.push(live.close);
    this.server.on("upgrade", (request, socket, head) => {
      socket.on("error", () => socket.destroy());
      if (request.url?.startsWith(`${LIVE_PATH}/`)) live.handleUpgrade(request, socket, head);
      else if (pages) pages.handleUpgrade(request, socket, head);
      else socket.destroy();
    });
  }

  async close(): Promise<void> {
    this.server.close();
    await Promise.all(this.closers.splice(0).map((close) => close()));
    this.server.closeAllConnections();
  }
}
