import { globalIdOf } from "@/core/models/object-ref";
import type { ModelVariant } from "@/core/variants/variant";

/** The published form of a variant, which goes beside a multi-variant tileset. Times are seconds since 1970. */
export interface Dynamics {
  readonly objects: readonly {
    readonly globalID: string;
    readonly presenceKeys: readonly number[];
    readonly presenceValues: readonly boolean[];
    readonly colorKeys: readonly number[];
    /** For each key: R, G, B or a single -1 for the object's own colour; then its opacity or -1 for its own. */
    readonly colorValues: readonly number[];
  }[];
}

const OWN = -1;
/** JSON has no minus infinity. This is in the year 1. */
const BEGINNING = -62_135_596_800;

export function toDynamics({ objects }: ModelVariant): Dynamics {
  return {
    objects: [...objects].map(([key, steps]) => {
      const keys = steps.keys.map((time) => Math.max(time, BEGINNING));
      return {
        globalID: globalIdOf(key),
        presenceKeys: keys,
        presenceValues: steps.values.map(({ present }) => present !== false),
        colorKeys: keys,
        colorValues: steps.values.flatMap(({ color, opacity }) => [
          ...(color === undefined ? [OWN] : [color >> 16, (color >> 8) & 255, color & 255]),
          opacity === undefined ? OWN : Math.round(opacity * 255),
        ]),
      };
    }),
  };
}
