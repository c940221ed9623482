import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { portOf } from "@/server/platform/config/ports";

type Mishap = 403 | 503 | "break";

const CODES = { 403: "AccessDenied", 404: "NoSuchKey", 503: "SlowDown" };

/** As much of S3 as the blob store uses, in memory. Each request meets the next mishap that is listed for its method. */
export async function startBucket() {
  const objects = new Map<string, Buffer>();
  const mishaps: Record<string, Mishap[]> = { PUT: [], GET: [], HEAD: [], DELETE: [] };
  const server = createServer(async (request, response) => {
    const { method = "GET", url = "" } = request;
    const key = url.split("?")[0];
    const refuse = (status: keyof typeof CODES) =>
      response.writeHead(status).end(`<Error><Code>${CODES[status]}</Code></Error>`);
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const mishap = mishaps[method].shift();
    const stored = objects.get(key);

    if (typeof mishap === "number") return refuse(mishap);
    if (mishap && method === "GET" && stored) {
      response.writeHead(200, { "content-length": stored.length });
      return response.write(stored.subarray(0, stored.length / 2), () => response.destroy());
    }
    if (mishap) return response.destroy();
    if (url.includes("list-type")) return response.end("<ListBucketResult></ListBucketResult>");
    if (method === "PUT") objects.set(key, body);
    if (method === "DELETE") objects.delete(key);
    if (method === "PUT" || method === "DELETE") return response.end();
    return stored ? response.writeHead(200, { "content-length": stored.length }).end(stored) : refuse(404);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    endpoint: `http://127.0.0.1:${portOf(server)}`,
    objects,
    mishaps,
    stop() {
      server.close().closeAllConnections();
    },
  };
}
