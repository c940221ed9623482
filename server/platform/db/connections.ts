import { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Logger } from "pino";

// A connection can die without a word, as when a firewall forgets it. Waiting for an answer is no proof of that,
// since a statement may wait minutes for a lock. So a second connection asks PostgreSQL what the first is doing.

export const WATCH_MS = 3000;
const CONNECT_MS = 10_000;
/** This also bounds the wait for a free connection. */
const POOL_CONNECT_MS = 30_000;

/** PostgreSQL in turn frees the locks of a machine that has vanished, and not only after two hours. */
const INTRODUCE = `SELECT pg_backend_pid() AS pid, now()::text AS since,
  set_config('tcp_keepalives_idle', '10', false), set_config('tcp_keepalives_interval', '5', false),
  set_config('tcp_keepalives_count', '3', false), set_config('tcp_user_timeout', '60000', false)`;

/** After a restart, another session may have the same process id. */
const OF_SESSION = "FROM pg_stat_activity WHERE pid = $1 AND backend_start <= $2::timestamptz";

interface Session {
  readonly pid: number;
  readonly since: string;
}

function settingsFor(url: string): pg.ClientConfig {
  return { connectionString: url, keepAlive: true, keepAliveInitialDelayMillis: 10_000 };
}

/** Not connected yet. A failure reaches the statement that meets it; without a listener it would end the process. */
export function newClient(url: string, settings: pg.ClientConfig = {}): pg.Client {
  return new pg.Client({ ...settingsFor(url), connectionTimeoutMillis: CONNECT_MS, ...settings }).on("error", () => {});
}

/** Undefined where PostgreSQL cannot be reached. */
async function askAside(url: string, sql: string, { pid, since }: Session): Promise<{ state: string }[] | undefined> {
  const client = newClient(url, { query_timeout: CONNECT_MS });
  try {
    await client.connect();
    return (await client.query(sql, [pid, since])).rows;
  } catch (error) {
    // A refusal, such as "too many clients", says nothing about the session.
    return error instanceof pg.DatabaseError ? [{ state: "unknown" }] : undefined;
  } finally {
    void client.end();
  }
}

async function seemsLost(url: string, socket: Socket, session: Session): Promise<boolean> {
  const [found] = (await askAside(url, `SELECT coalesce(state, '') AS state ${OF_SESSION}`, session)) ?? [];
  // A session is idle, too, while a large statement is still on its way to it.
  return !found || (found.state.startsWith("idle") && socket.writableLength === 0);
}

/** Resolves to false if the connection ends in an ordinary way. */
async function turnsOutLost(client: pg.ClientBase, socket: Socket, isLost: () => Promise<boolean>): Promise<boolean> {
  const traffic = (): number => socket.bytesRead + socket.bytesWritten;
  // Once is not enough: the answer may just be on its way.
  for (let doubts = 0; doubts < 2; ) {
    const before = traffic();
    const isStalled = (): boolean => "readyForQuery" in client && !client.readyForQuery && traffic() === before;
    await sleep(WATCH_MS, undefined, { ref: false });
    if (socket.destroyed) return false;
    doubts = isStalled() && (await isLost()) && isStalled() ? doubts + 1 : 0;
  }
  return true;
}

/** Breaks a connected client off once it waits for an answer that will never come. Its statement then fails. */
export async function watchConnection(client: pg.ClientBase, url: string, log: Logger): Promise<void> {
  const socket = client instanceof pg.Client ? client.connection.stream : undefined;
  if (!(socket instanceof Socket)) throw new Error("The database connection has no socket to watch.");
  const unanswered = setTimeout(() => socket.destroy(), POOL_CONNECT_MS);
  const [session] = (await client.query<Session>(INTRODUCE).finally(() => clearTimeout(unanswered))).rows;

  void turnsOutLost(client, socket, () => seemsLost(url, socket, session)).then(async (isLost) => {
    if (!isLost) return;
    log.warn("A database connection has gone silent, and is given up");
    socket.destroy();
    // Its session would keep its locks.
    await askAside(url, `SELECT pg_terminate_backend(pid) ${OF_SESSION}`, session);
  });
}

export function openPool(url: string, log: Logger, max: number): pg.Pool {
  const pool = new pg.Pool({
    ...settingsFor(url),
    max,
    connectionTimeoutMillis: POOL_CONNECT_MS,
    onConnect: (client) =>
      watchConnection(
        client.on("error", () => {}),
        url,
        log,
      ),
  });
  return pool.on("error", (error) => log.debug({ err: error }, "An idle database connection broke"));
}
