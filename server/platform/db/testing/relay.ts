import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { portOf } from "@/server/platform/config/ports";

/** Stands between clients and a PostgreSQL on this machine, as a firewall would. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ ...target, noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.pipe(to);
      from.on("error", () => {}).on("close", () => sockets.delete(from) && to.end());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.port = String(portOf(server));
  const forgotten: Socket[] = [];
  return {
    url: url.href,
    /** The connections that are open now carry nothing more, and neither end is told. New ones work. */
    forgetConnections() {
      for (const socket of sockets) forgotten.push(socket.unpipe().resume());
      sockets.clear();
    },
    stop() {
      server.close();
      for (const socket of [...sockets, ...forgotten]) socket.destroy();
    },
  };
}
