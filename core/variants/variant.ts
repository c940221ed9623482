import type { ObjectKey } from "@/core/models/object-ref";

/** Holds each value until the next key. Keys are seconds since 1970, ascending; before the first it says nothing. */
export interface StepFunction<Value> {
  readonly keys: readonly number[];
  readonly values: readonly Value[];
}

/** How a variant shows an object. What is left out falls through to the variant below, and then to the object. */
export interface Style {
  readonly present?: boolean;
  /** 0xRRGGBB. */
  readonly color?: number;
  /** 0 to 1. */
  readonly opacity?: number;
}

export interface ModelVariant {
  readonly objects: ReadonlyMap<ObjectKey, StepFunction<Style>>;
  /** For this model's objects of which `objects` says nothing at the date. */
  readonly rest?: Style;
}

/** Everything that colours or hides objects is a variant. It is kept apart from the geometry. */
export interface Variant {
  /** By model id. */
  readonly models: ReadonlyMap<string, ModelVariant>;
  /** For all objects of which `models` says nothing at the date. */
  readonly rest?: Style;
}

export function constant<Value>(value: Value): StepFunction<Value> {
  return { keys: [-Infinity], values: [value] };
}

export function valueAt<Value>({ keys, values }: StepFunction<Value>, time: number): Value | undefined {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keys[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low === 0 ? undefined : values[low - 1];
}
