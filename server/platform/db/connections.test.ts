import { pino } from "pino";
import { test } from "vitest";
import { createDatabase, query } from "@/server/testing/databases";
import { openPool, WATCH_MS } from "./connections";
import { openNotices } from "./notices";
import { startRelay } from "./testing/relay";

const log = pino({ enabled: false });

test.concurrent("a statement on a silently dead connection fails, and its locks are freed", async (context) => {
  const { expect, onTestFinished } = context;
  const url = await createDatabase({ isEmpty: true });
  const relay = await startRelay(url);
  onTestFinished(relay.stop);
  const pool = openPool(relay.url, log, 1);
  await pool.query("SELECT pg_advisory_lock(1)");
  relay.forgetConnections();

  await expect(pool.query("SELECT 1")).rejects.toThrow(/terminated/);
  await pool.query("SELECT pg_advisory_lock(1)");
  await pool.end();
});

test.concurrent("a listener whose connection died silently hears again", async ({ expect, onTestFinished }) => {
  const url = await createDatabase({ isEmpty: true });
  const relay = await startRelay(url);
  onTestFinished(relay.stop);
  const notices = await openNotices(relay.url, log);
  const heard: string[] = [];
  await notices.listen("news", (payload) => heard.push(payload));
  relay.forgetConnections();

  await new Promise<void>((resolve) => notices.onReconnect(resolve));
  await query(url, "NOTIFY news, 'back'");
  await expect.poll(() => heard).toEqual(["back"]);
  await notices.close();
});

test.concurrent("a statement that only takes long is left alone", async ({ expect }) => {
  const pool = openPool(await createDatabase({ isEmpty: true }), log, 1);
  const { rows } = await pool.query("SELECT 1 AS one FROM pg_sleep($1)", [(4.5 * WATCH_MS) / 1000]);
  expect(rows).toEqual([{ one: 1 }]);
  await pool.end();
});
