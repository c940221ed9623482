import { quantityOf } from "@/core/ids/measures";
import { memoize } from "@/core/memoize";
import type { Entity, StepFile } from "@/workers/ifc/step/step-file";
import { readUnit } from "@/workers/ifc/units";

/** SI = value × factor + offset. */
interface Conversion {
  readonly factor: number;
  readonly offset: number;
}

const UNCHANGED: Conversion = { factor: 1, offset: 0 };
const DEEPEST = 8;
const ZERO_CELSIUS = 273.15;
const POWERS: Record<string, number> = { SQUARE_METRE: 2, CUBIC_METRE: 3 };
/** The measures whose unit has another name. */
const UNIT_NAMES: Record<string, string> = {
  THERMALCONDUCTIVITY: "THERMALCONDUCTANCE",
  SECTIONALAREAINTEGRAL: "SECTIONAREAINTEGRAL",
};

function conversionOf(unit: Entity | undefined, depth = 0): Conversion {
  if (!unit || depth > DEEPEST) return UNCHANGED;
  if (unit.type === "IFCSIUNIT") {
    const name = unit.text(3);
    const factor = readUnit(unit).factor ** (POWERS[name] ?? 1);
    return { factor: name === "GRAM" ? factor / 1000 : factor, offset: name === "DEGREE_CELSIUS" ? ZERO_CELSIUS : 0 };
  }
  if (unit.type === "IFCDERIVEDUNIT") {
    const factors = unit
      .children(0)
      .map((element) => conversionOf(element.child(0), depth + 1).factor ** (element.number(1) ?? 1));
    return { factor: factors.reduce((product, factor) => product * factor, 1), offset: 0 };
  }
  const measure = unit.type.startsWith("IFCCONVERSIONBASEDUNIT") ? unit.child(3) : undefined;
  const base = conversionOf(measure?.child(1), depth + 1);
  const factor = (measure?.number(0) || 1) * base.factor;
  return { factor, offset: base.offset - (unit.number(4) ?? 0) * factor };
}

export type ToSi = (value: number, measure: string, unit?: Entity) => number;

/** Converts from a value's own unit or, without one, from the project's unit for its type of measure. */
export function siConverter(file: StepFile): ToSi {
  const assigned = (file.first("IFCPROJECT")?.child(8) ?? file.first("IFCUNITASSIGNMENT"))?.children(0) ?? [];
  const forMeasure = memoize((measure: string) => {
    const quantity = quantityOf(measure);
    return conversionOf(assigned.find((unit) => unit.text(1) === `${UNIT_NAMES[quantity] ?? quantity}UNIT`));
  });
  return (value, measure, unit) => {
    const { factor, offset } = unit ? conversionOf(unit) : forMeasure(measure);
    // Bounds have no tolerance, so 2100 mm must come out as 2.1 and not a hair above.
    return factor === 1 && offset === 0 ? value : Number((value * factor + offset).toPrecision(15));
  };
}
