import type { Datum } from "@/core/ids/subject";
import type { IfcSchema, ValueType } from "@/workers/ifc/schema/ifc-schema";
import type { Entity, StepFile } from "@/workers/ifc/step/step-file";
import { Enumeration, type StepValue, Typed } from "@/workers/ifc/step/step-values";
import { siConverter, type ToSi } from "./si-units";

/** Reads an entity's values by the names that the schema gives them, and in SI units. */
export class DataReader {
  private readonly toSi: ToSi;

  constructor(
    file: StepFile,
    private readonly schema: IfcSchema,
  ) {
    this.toSi = siConverter(file);
  }

  /** -1, at which an entity has nothing, where it has none of these attributes. */
  positionOf({ type }: Entity, ...names: string[]): number {
    return this.schema.entity(type)?.attributes.findIndex(({ name }) => names.includes(name)) ?? -1;
  }

  /** The attributes that are set. A value that is wrapped in its type is a choice, which IDS does not look into. */
  attributes(entity: Entity, isWanted: (name: string) => boolean, unit?: Entity): [string, Datum | "empty"][] {
    return (this.schema.entity(entity.type)?.attributes ?? []).flatMap(({ name, type }, position) => {
      const value = entity.values[position] ?? null;
      return value === null || !isWanted(name) ? [] : [[name, this.datum(value, type, unit)]];
    });
  }

  /** Those of a property: one value that is wrapped in its type, or a list of them. Empty ones are left out. */
  wrapped(value: StepValue | undefined, unit?: Entity): Datum[] {
    if (Array.isArray(value)) return value.flatMap((item) => this.wrapped(item, unit));
    if (!(value instanceof Typed)) return [];
    const datum = this.datum(
      value.value,
      this.schema.valueType(value.type) ?? { name: value.type, kind: "real" },
      unit,
    );
    return datum === "empty" ? [] : [datum];
  }

  private datum(value: StepValue, { name, kind }: ValueType, unit?: Entity): Datum | "empty" {
    const type = name.toUpperCase();
    const of = (plain: Datum["value"]): Datum => ({ value: plain, type, isInteger: kind === "integer" });
    if (value === null || value === "" || (Array.isArray(value) && value.length === 0)) return "empty";
    if (typeof value === "number") return of(this.toSi(value, type, unit));
    if (!(value instanceof Enumeration)) return of(typeof value === "string" ? value : null);
    if (kind !== "truth") return of(value.name);
    return value.name === "U" ? "empty" : of(value.name === "T");
  }
}
