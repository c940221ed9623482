import { type CheckResult, type ResultObject, resultId } from "@/core/checks/result";
import { type Box, projectPoint, type Vec3 } from "@/core/geometry/frames";
import { objectRefId } from "@/core/models/object-ref";

/** In metres. */
export interface ClashOptions {
  /** An overlap no deeper than this is no clash. */
  readonly tolerance: number;
  /** Objects nearer to each other than this are reported too, unless it is 0. */
  readonly clearance: number;
}

export const CLASH_DEFAULTS: ClashOptions = { tolerance: 0.001, clearance: 0 };

/** Shapes have 32-bit coordinates, so lengths that differ by less than this many metres count as equal. */
export const NOISE = 5e-5;

export const CLASH_RULES = { hard: "Hard clash", duplicate: "Duplicate", clearance: "Clearance" } as const;

/** A length, and where it was measured. */
export interface Measure {
  readonly metres: number;
  readonly point: Vec3;
}

/** `metres` is the depth of a hard clash, and the gap of a clearance. */
export interface Clash extends Measure {
  readonly kind: keyof typeof CLASH_RULES;
  readonly box: Box;
}

const ONE_DECIMAL = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

export function formatMillimetres(metres: number): string {
  return `${ONE_DECIMAL.format(metres < 0.1 ? 1000 * metres : Math.round(1000 * metres))} mm`;
}

function describe({ kind, metres }: Clash, { clearance }: ClashOptions): string {
  if (kind === "duplicate") return "The two objects have the same shape in the same place.";
  if (kind === "hard") return `The two objects overlap by at least ${formatMillimetres(metres)}.`;
  const gap = metres > NOISE ? `are ${formatMillimetres(metres)} apart` : "touch";
  return `The two objects ${gap}, and need a clearance of ${formatMillimetres(clearance)}.`;
}

/** The id is the pair's alone, so an overlap that becomes too small a gap is still the same result. */
export function clashResult(clash: Clash, objects: readonly ResultObject[], options: ClashOptions): CheckResult {
  return {
    id: resultId("clash", ...objects.map(objectRefId).sort()),
    rule: CLASH_RULES[clash.kind],
    message: describe(clash, options),
    objects,
    point: projectPoint(clash.point),
    box: clash.box,
  };
}
