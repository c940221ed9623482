import { composePlacements, IDENTITY_PLACEMENT, type Placement } from "@/core/geometry/frames";
import { add, lerp, scale } from "@/core/geometry/vec3";
import type { Seconds } from "@/core/issues/time";
import type { StepFunction, Style } from "@/core/variants/variant";
import type { Keyframe, Motion } from "./schedule";

/** Between two keyframes it moves and turns evenly. Undefined before the first and after the last; a single one holds from its time on. */
export function poseAt({ keyframes }: Motion, time: Seconds): Keyframe | undefined {
  const index = keyframes.findLastIndex((keyframe) => keyframe.time <= time);
  const [from, to] = [keyframes[index], keyframes[index + 1]];
  if (!from) return undefined;
  if (!to) return time === from.time || keyframes.length === 1 ? from : undefined;
  const share = (time - from.time) / (to.time - from.time);
  return {
    time,
    offset: lerp(from.offset, to.offset, share),
    degrees: from.degrees + share * (to.degrees - from.degrees),
  };
}

/** Present while `poseAt` gives a pose, to the second. */
export function stepsOnSite({ keyframes }: Motion): StepFunction<Style> {
  const ends = keyframes.length > 1 ? [keyframes[keyframes.length - 1].time + 1] : [];
  const keys = [-Infinity, keyframes[0].time, ...ends];
  return { keys, values: keys.map((_, at) => (at === 1 ? {} : { present: false })) };
}

/** From the project frame to itself. */
export function placementOf({ pivot }: Pick<Motion, "pivot">, { offset, degrees }: Omit<Keyframe, "time">): Placement {
  const toPivot = { ...IDENTITY_PLACEMENT, offset: scale(pivot, -1) };
  return composePlacements(toPivot, { offset: add(pivot, offset), rotation: (degrees * Math.PI) / 180, scale: 1 });
}
