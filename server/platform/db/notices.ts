import type pg from "pg";
import type { Logger } from "pino";
import type { Transaction } from "./client";
import { keepConnection } from "./kept-connection";

/** Short messages between the processes of an installation, over LISTEN and NOTIFY. */
export interface Notices {
  /** Resolves, once this process is listening, to the function that stops it. */
  listen(channel: string, listener: (payload: string) => void): Promise<() => void>;
  /** Notices sent while the connection was down are gone: catch up here. Returns the function that unsubscribes. */
  onReconnect(listener: () => void): () => void;
  close(): Promise<void>;
}

/** Reaches every process, this one too, when the transaction commits. The payload must be under 8,000 bytes. */
export async function notify(tx: Transaction, channel: string, payload: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${channel}, ${payload})`;
}

export async function openNotices(url: string, log: Logger): Promise<Notices> {
  const listeners = new Map<string, Set<(payload: string) => void>>();
  const reconnectListeners = new Set<() => void>();
  let current: pg.Client;

  let lastQuery: Promise<unknown> = Promise.resolve();

  /** A connection takes one query at a time. */
  function listenTo(channel: string): Promise<unknown> {
    lastQuery = lastQuery.catch(() => {}).then(() => current.query(`LISTEN ${current.escapeIdentifier(channel)}`));
    return lastQuery;
  }

  const connection = await keepConnection(url, log, async (client) => {
    current = client.on("notification", ({ channel, payload = "" }) => {
      for (const listener of listeners.get(channel) ?? []) listener(payload);
    });
    for (const channel of listeners.keys()) await listenTo(channel);
    for (const listener of reconnectListeners) listener();
  });

  return {
    async listen(channel, listener): Promise<() => void> {
      const ofChannel = listeners.get(channel) ?? new Set();
      listeners.set(channel, ofChannel.add(listener));
      // On a broken connection, the one that replaces it listens instead.
      await listenTo(channel).catch((error) => log.debug({ err: error, channel }, "Could not listen yet"));
      return () => ofChannel.delete(listener);
    },
    onReconnect(listener): () => void {
      reconnectListeners.add(listener);
      return () => reconnectListeners.delete(listener);
    },
    close: connection.close,
  };
}
