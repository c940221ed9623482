import { EventEmitter, once } from "node:events";
import { expect, test } from "vitest";
import { coalesce } from "./coalesce";

test("the calls made during a run share one more run, even if that one failed", async () => {
  let runs = 0;
  const events = new EventEmitter();
  const failing = once(events, "done").then(() => {});
  const run = coalesce(() => (++runs === 1 ? failing : Promise.resolve()));
  const first = run();
  await expect.poll(() => runs).toBe(1);
  const later = [run(), run(), run()];
  events.emit("error", new Error("The first run"));
  await expect(first).rejects.toThrow("The first run");
  await Promise.all(later);
  expect(runs).toBe(2);
});
