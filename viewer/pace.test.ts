import { expect, test } from "vitest";
import { Pace } from "./pace";

function drag(pace: Pace, from: number, frameMs: number, frames: number) {
  let now = from;
  for (let frame = 0; frame < frames; frame++) {
    pace.noteMove(now);
    now += frameMs;
    pace.noteFrame(frameMs, pace.isMoving(now));
  }
  return now;
}

test("late frames make a moving view coarser, and it is fine again at rest", () => {
  const pace = new Pace();
  const end = drag(pace, 0, 100, 5);
  expect(pace.coarsening(end)).toBeGreaterThan(2);
  expect(pace.coarsening(end + 1000)).toBe(1);
});

test("frames on time cost no detail, and win back what was lost", () => {
  const pace = new Pace();
  expect(pace.coarsening(drag(pace, 0, 16, 50))).toBe(1);
  expect(pace.coarsening(drag(pace, drag(pace, 1000, 100, 10), 16, 50))).toBe(1);
});

test("a single jump of the camera is no movement", () => {
  const pace = new Pace();
  const later = drag(pace, 0, 100, 10) + 5000;
  pace.noteMove(later);
  expect(pace.coarsening(later)).toBe(1);
});
