import { expect, test } from "vitest";
import { FramePacer } from "./frame-pacer";

function drag(pacer: FramePacer, from: number, frameMs: number, frames: number) {
  let now = from;
  for (let frame = 0; frame < frames; frame++) {
    pacer.noteMove(now);
    now += frameMs;
    pacer.noteFrame(frameMs, pacer.isMoving(now));
  }
  return now;
}

test("late frames make a moving view coarser, and it is fine again at rest", () => {
  const pacer = new FramePacer();
  const end = drag(pacer, 0, 100, 5);
  expect(pacer.coarsening(end)).toBeGreaterThan(2);
  expect(pacer.coarsening(end + 1000)).toBe(1);
});

test("frames on time cost no detail, and win back what was lost", () => {
  const pacer = new FramePacer();
  expect(pacer.coarsening(drag(pacer, 0, 16, 50))).toBe(1);
  expect(pacer.coarsening(drag(pacer, drag(pacer, 1000, 100, 10), 16, 50))).toBe(1);
});

test("a single jump of the camera is no movement", () => {
  const pacer = new FramePacer();
  const later = drag(pacer, 0, 100, 10) + 5000;
  pacer.noteMove(later);
  expect(pacer.coarsening(later)).toBe(1);
});
