import { BEGINNING } from "@/core/hdlod/presence";
import { globalIdOf } from "@/core/models/object-ref";
import { type ModelVariant, type StepFunction, type Style, valueAt } from "@/core/variants/variant";

export const DYNAMICS_FILE = "dynamics.json";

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

function readColors(flat: readonly number[]): Style[] {
  const styles: Style[] = [];
  for (let at = 0; at < flat.length; ) {
    const color = flat[at] === OWN ? undefined : (flat[at] << 16) | (flat[at + 1] << 8) | flat[at + 2];
    at += color === undefined ? 2 : 4;
    styles.push({ color, opacity: flat[at - 1] === OWN ? undefined : flat[at - 1] / 255 });
  }
  return styles;
}

/** By GlobalId. An object is absent before its first key. */
export function fromDynamics({ objects }: Dynamics): Map<string, StepFunction<Style>> {
  return new Map(
    objects.map(({ globalID, presenceKeys, presenceValues, colorKeys, colorValues }) => {
      const presence = { keys: presenceKeys, values: presenceValues };
      const colors = { keys: colorKeys, values: readColors(colorValues) };
      const keys = [...new Set([-Infinity, ...presenceKeys, ...colorKeys])].sort((a, b) => a - b);
      const values = keys.map((time) => (valueAt(presence, time) ? (valueAt(colors, time) ?? {}) : { present: false }));
      return [globalID, { keys, values }];
    }),
  );
}
