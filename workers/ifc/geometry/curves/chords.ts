import type { Vec3 } from "@/core/geometry/frames";
import { dot, length, scale, subtract } from "@/core/geometry/vec3";
import { BadGeometry } from "../failures";

/** In metres: no point of a curve is farther than this from its chords. */
export const CHORD_TOLERANCE = 0.002;

const FEWEST_SIDES = 8;
/** A circle reaches this at a radius of 4,000 km. */
const MOST_CHORDS = 100_000;
const PROBES = [0.25, 0.5, 0.75];
/** The probes may miss the farthest point by a little. */
const MARGIN = 0.95;

function bounded(chords: number): number {
  if (!(chords <= MOST_CHORDS)) throw new BadGeometry("A curve is too large.");
  return chords;
}

/** A whole circle gets a multiple of four, so that it reaches its full width along both of its axes. */
export function chordsOfArc(radius: number, angle: number, tolerance: number): number {
  const widest = Math.min((2 * Math.PI) / FEWEST_SIDES, 2 * Math.acos(Math.max(0, 1 - tolerance / radius)));
  const chords = bounded(Math.max(1, Math.ceil(Math.abs(angle) / widest - 1e-6)));
  return Math.abs(angle) > 2 * Math.PI - 1e-6 ? 4 * Math.ceil(chords / 4) : chords;
}

export function evenly(from: number, to: number, steps: number): number[] {
  const values: number[] = [];
  for (let step = 0; step < steps; step++) values.push(from + ((to - from) * step) / steps);
  values.push(to);
  return values;
}

function gapToChord(point: Vec3, start: Vec3, end: Vec3): number {
  const [chord, offset] = [subtract(end, start), subtract(point, start)];
  const share = Math.max(0, Math.min(1, dot(offset, chord) / (dot(chord, chord) || 1)));
  return length(subtract(offset, scale(chord, share)));
}

/** Adds parameters to the rising `breaks` until each of the points that `trace` moves keeps to its chords. */
export function refine(breaks: readonly number[], trace: (t: number) => readonly Vec3[], tolerance: number): number[] {
  if (tolerance === Infinity) return [...breaks];
  const refined = [breaks[0]];
  const smallest = (breaks[breaks.length - 1] - breaks[0]) * 1e-7;
  function splitEach(values: readonly number[]): void {
    let starts = trace(values[0]);
    for (let next = 1; next < values.length; next++) {
      const [from, to] = [values[next - 1], values[next]];
      const ends = trace(to);
      let gap = 0;
      for (const share of PROBES) {
        const points = trace(from + share * (to - from));
        for (let at = 0; at < points.length; at++) gap = Math.max(gap, gapToChord(points[at], starts[at], ends[at]));
      }
      // The gap falls with the square of the number of chords.
      const steps = bounded(Math.ceil(Math.sqrt(gap / (MARGIN * tolerance))));
      if (steps <= 1 || to - from <= smallest) bounded(refined.push(to));
      else splitEach(evenly(from, to, steps));
      starts = ends;
    }
  }
  splitEach(breaks);
  return refined;
}

/** The ends, and the values that lie between them. */
export function between(from: number, to: number, values: readonly number[]): number[] {
  const slack = (to - from) * 1e-9;
  const within = values.filter((value) => value > from + slack && value < to - slack).sort((a, b) => a - b);
  return [from, ...within.filter((value, at) => at === 0 || value > within[at - 1] + slack), to];
}
