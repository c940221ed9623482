import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { type Load, LoadQueue } from "./load-queue";

beforeEach(() => vi.useFakeTimers({ now: 0 }));
afterEach(() => vi.useRealTimers());

function slowLoads(ids: string[], started: string[]): Load[] {
  return ids.map((id) => ({
    id,
    run: () => {
      started.push(id);
      return new Promise((resolve) => setTimeout(resolve, 10));
    },
    report: () => {},
  }));
}

test("loads start in order, a few at a time, and those no longer wanted never start", async () => {
  const started: string[] = [];
  const queue = new LoadQueue(() => {}, { concurrency: 2 });
  queue.want(slowLoads(["a", "b", "c", "d"], started));
  expect(started).toEqual(["a", "b"]);
  queue.want(slowLoads(["e", "b", "d"], started));
  await vi.runAllTimersAsync();
  expect([started, queue.pending]).toEqual([["a", "b", "e", "d"], 0]);
});

test("the wait before a retry doubles up to a limit, and ends with the queue", async () => {
  const attempts: number[] = [];
  const signals: AbortSignal[] = [];
  const queue = new LoadQueue(() => {}, { firstRetryMs: 100, longestRetryMs: 300 });
  const run = async (signal: AbortSignal) => {
    attempts.push(Date.now());
    signals.push(signal);
    throw new Error("503");
  };
  queue.want([{ id: "a", run, report: () => {} }]);
  await vi.advanceTimersByTimeAsync(1000);
  queue.dispose();
  await vi.advanceTimersByTimeAsync(1000);
  expect(attempts).toEqual([0, 100, 300, 600, 900]);
  expect(signals[0].aborted).toBe(true);
});
