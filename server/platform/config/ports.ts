import { once } from "node:events";
import { createServer, type Server } from "node:net";

export const DEFAULT_PORT = 3000;

export function portOf(server: Server): number {
  const address = server.address();
  if (!address || typeof address === "string") throw new Error("The server is not listening on a port.");
  return address.port;
}

/** Any free port, or the wanted one. Rejects if that is taken. */
export async function freePort(wanted = 0): Promise<number> {
  const server = createServer().listen(wanted, "127.0.0.1");
  await once(server, "listening");
  const port = portOf(server);
  await once(server.close(), "close");
  return port;
}
