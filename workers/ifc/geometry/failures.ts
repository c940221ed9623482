/** The definition breaks the standard, or is beyond all reason. */
export class BadGeometry extends Error {}

/** The definition is of a kind that is left to web-ifc. */
export class NotEvaluated extends Error {}

export function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new BadGeometry("An attribute is missing.");
  return value;
}

/** A definition that holds itself overflows the stack, which is a RangeError. */
export const isGeometryFailure = (error: unknown): boolean =>
  error instanceof BadGeometry || error instanceof NotEvaluated || error instanceof RangeError;
