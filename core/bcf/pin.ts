import type { ProjectPoint } from "@/core/geometry/frames";
import { distance } from "@/core/geometry/vec3";
import type { TopicViewpoint } from "./topic";

// BCF has no pin. A line whose ends coincide is a point, and the only one in a topic's first viewpoint carries ours.

export function takePin(viewpoints: readonly TopicViewpoint[]): {
  viewpoints: readonly TopicViewpoint[];
  pin: ProjectPoint | null;
} {
  const [first, ...rest] = viewpoints;
  const points = first?.viewpoint.lines.filter(({ start, end }) => distance(start, end) === 0) ?? [];
  if (points.length !== 1) return { viewpoints, pin: null };
  const lines = first.viewpoint.lines.filter((line) => line !== points[0]);
  return { viewpoints: [{ ...first, viewpoint: { ...first.viewpoint, lines } }, ...rest], pin: points[0].start };
}

export function withPin(viewpoints: readonly TopicViewpoint[], pin: ProjectPoint | null): readonly TopicViewpoint[] {
  const [first, ...rest] = viewpoints;
  if (!first || !pin) return viewpoints;
  const lines = [...first.viewpoint.lines, { start: pin, end: pin }];
  return [{ ...first, viewpoint: { ...first.viewpoint, lines } }, ...rest];
}
