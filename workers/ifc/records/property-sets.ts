import { memoize } from "@/core/memoize";
import { compareText } from "@/core/models/model";
import type { Property, PropertySet, Scalar } from "@/core/models/object-record";
import { hashText } from "@/core/models/text-hash";
import { SpanCache } from "../step/span-cache";
import { type Entity, type StepFile, unwrap } from "../step/step-file";
import type { Row } from "../step/step-index";
import { Enumeration, type StepValue, Typed } from "../step/step-values";
import { type ProjectUnits, readUnit } from "../units";

/** A value that many objects share, with the hash of its content. */
export interface Hashed<Value> {
  readonly value: Value;
  readonly hash: number;
}

export interface ReadSet extends Hashed<PropertySet> {
  readonly isQuantities: boolean;
}

interface ReadProperties extends Hashed<readonly Property[]> {
  readonly serial: number;
}

/** Bounds the memory of a file in which little repeats. */
const MOST_REMEMBERED = 500_000;
const DEEPEST_NESTING = 8;
const LOGICALS: Readonly<Record<string, Scalar>> = { T: true, F: false, U: "Unknown" };

export const hashed = <Value>(value: Value): Hashed<Value> => ({ value, hash: hashText(JSON.stringify(value)) });
export const byName = (a: { name: string }, b: { name: string }): number => compareText(a.name, b.name);

/** The same in any order. */
export function sumHashes(items: readonly { hash: number }[]): number {
  return items.reduce((sum, { hash }) => (sum + (hash % 2 ** 52)) % 2 ** 52, 0);
}

/** 2.9999999999996 is 3, to the eye and to the comparison of revisions. */
export function withoutNoise(value: number): number {
  if (Math.abs(value) < 1e-12) return 0;
  return Number.isInteger(value) ? value : Number(value.toPrecision(Math.abs(value) < 1e6 ? 9 : 13));
}

export function plainValue(wrapped: StepValue | undefined): Property["value"] {
  const value = unwrap(wrapped);
  if (Array.isArray(value)) return value.flatMap((item) => plainValue(item) ?? []);
  if (value instanceof Enumeration) return LOGICALS[value.name] ?? value.name;
  if (typeof value === "number") return withoutNoise(value);
  return typeof value === "string" ? value : null;
}

export function property(name: string, value: Property["value"], unit?: string): Property {
  return unit && value !== null ? { name, value, unit } : { name, value };
}

/** Reads each distinct property and set once, however many times the file writes it out. */
export class PropertySets {
  private serials = 0;
  /** In front of `propertiesOf`, since most properties repeat and making a string of each is slow. */
  private readonly recent: SpanCache<ReadProperties>;

  constructor(
    private readonly file: StepFile,
    private readonly units: ProjectUnits,
  ) {
    this.recent = new SpanCache(file.bytes, (_start, _end, row) =>
      this.propertiesOf(file.typeOf(row) + file.source(row), row),
    );
  }

  /** Undefined for a definition that is neither a property set nor a set of quantities. */
  read(row: Row): ReadSet | undefined {
    const type = this.file.typeOf(row);
    const isQuantities = type === "IFCELEMENTQUANTITY";
    if (!isQuantities && type !== "IFCPROPERTYSET") return undefined;
    const { starts, ends, types } = this.file.index;
    const entity = this.file.entity(row);
    const members = entity
      .refs(isQuantities ? 5 : 4)
      .map((member) => this.recent.get(starts[member], ends[member], types[member], member));
    const name = entity.text(2);
    return this.setOf(
      `${isQuantities} ${members.map(({ serial }) => serial).join()} ${name}`,
      name,
      members,
      isQuantities,
    );
  }

  private readonly setOf = memoize(
    (_content: string, name: string, members: ReadProperties[], isQuantities: boolean): ReadSet => {
      const properties = members.flatMap(({ value }) => value).sort(byName);
      return { value: { name, properties }, hash: hashText(`${sumHashes(members)} ${name}`), isQuantities };
    },
    MOST_REMEMBERED,
  );

  private readonly propertiesOf = memoize(
    (_content: string, row: Row): ReadProperties => ({
      ...hashed(this.parse(this.file.entity(row), [])),
      serial: this.serials++,
    }),
    MOST_REMEMBERED,
  );

  private unitOf(stated: Entity | undefined, value: StepValue | undefined): string | undefined {
    if (stated) return readUnit(stated).symbol;
    const sample = Array.isArray(value) ? value[0] : value;
    return sample instanceof Typed ? this.units.symbolFor(sample.type) : undefined;
  }

  private parse(entity: Entity, outer: readonly Entity[]): Property[] {
    const { type, values } = entity;
    const name = [...outer, entity].map((level) => level.text(0)).join(".");
    const measured = (label: string, valueAt: number, unitAt: number): Property =>
      property(label, plainValue(values[valueAt]), this.unitOf(entity.child(unitAt), values[valueAt]));
    switch (type) {
      case "IFCPROPERTYSINGLEVALUE":
      case "IFCPROPERTYLISTVALUE":
        return [measured(name, 2, 3)];
      case "IFCPROPERTYENUMERATEDVALUE":
        return [property(name, plainValue(values[2]), this.unitOf(entity.child(3)?.child(2), values[2]))];
      case "IFCPROPERTYBOUNDEDVALUE":
        return [
          measured(`${name}.Upper`, 2, 4),
          measured(`${name}.Lower`, 3, 4),
          measured(`${name}.SetPoint`, 5, 4),
        ].filter(({ value }) => value !== null);
      case "IFCPROPERTYTABLEVALUE":
        return [measured(`${name}.Defining`, 2, 5), measured(`${name}.Defined`, 3, 6)];
      case "IFCPROPERTYREFERENCEVALUE":
        return [property(name, entity.child(3)?.values.filter((value) => typeof value === "string") ?? null)];
      case "IFCCOMPLEXPROPERTY":
      case "IFCPHYSICALCOMPLEXQUANTITY":
        if (outer.length >= DEEPEST_NESTING || outer.some(({ row }) => row === entity.row)) return [];
        return entity
          .children(type === "IFCCOMPLEXPROPERTY" ? 3 : 2)
          .flatMap((member) => this.parse(member, [...outer, entity]));
      default: {
        if (!type.startsWith("IFCQUANTITY")) return [];
        const measure = `IFC${type.slice("IFCQUANTITY".length).replace("WEIGHT", "MASS")}MEASURE`;
        return [property(name, plainValue(values[3]), this.unitOf(entity.child(2), new Typed(measure, null)))];
      }
    }
  }
}
