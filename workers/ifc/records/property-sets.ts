import { memoize } from "@/core/memoize";
import { compareText } from "@/core/models/model";
import type { Property, PropertySet, Scalar } from "@/core/models/object-record";
import { hashText } from "@/core/models/text-hash";
import type { IfcSource } from "../ifc-source";
import { SpanCache } from "../step/span-cache";
import { type Entity, unwrap } from "../step/step-file";
import type { Row } from "../step/step-index";
import { Enumeration, type StepValue, Typed } from "../step/step-values";
import { readUnit } from "../units";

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
const RECENT_SLOTS = 2 ** 18;
const DEEPEST_NESTING = 8;
const LENGTH_ATTRIBUTE = /^(?!PanelWidth).*(Height|Width|Length|Depth|Thickness|Diameter|Elevation|Flooring)$/;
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

function plainValue(wrapped: StepValue | undefined): Property["value"] {
  const value = unwrap(wrapped);
  if (Array.isArray(value)) return value.flatMap((item) => plainValue(item) ?? []);
  if (value instanceof Enumeration) return LOGICALS[value.name] ?? value.name;
  if (typeof value === "number") return withoutNoise(value);
  return typeof value === "string" ? value : null;
}

function property(name: string, value: Property["value"], unit?: string): Property {
  return unit && value !== null ? { name, value, unit } : { name, value };
}

/** Those that have a plain value, other than GlobalId and Name. */
export function attributesOf(entity: Entity, { types, units }: IfcSource): Property[] {
  return (types.get(entity.type)?.attributes ?? []).flatMap((name, position) => {
    const value = name === "GlobalId" || name === "Name" ? null : plainValue(entity.values[position]);
    if (value === null || value === "" || (Array.isArray(value) && value.length === 0)) return [];
    const isLength = typeof value === "number" && LENGTH_ATTRIBUTE.test(name);
    return [property(name, value, isLength ? units.length.symbol : undefined)];
  });
}

/** Reads each distinct property and set once, however many times the file writes it out. */
export class PropertySets {
  private serials = 0;
  /** In front of `propertiesOf`, since most properties repeat and making a string of each is slow. */
  private readonly recent: SpanCache<ReadProperties>;

  constructor(private readonly source: IfcSource) {
    const { file } = source;
    this.recent = new SpanCache(file.bytes, RECENT_SLOTS, (_start, _end, row) =>
      this.propertiesOf(file.typeOf(row) + file.source(row), row),
    );
  }

  read(row: Row): ReadSet {
    const type = this.source.file.typeOf(row);
    const isQuantities = type === "IFCELEMENTQUANTITY";
    if (!isQuantities && type !== "IFCPROPERTYSET") return this.predefinedSet(this.source.file.entity(row));
    const { starts, ends, types } = this.source.file.index;
    const entity = this.source.file.entity(row);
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

  /** Such as IfcDoorLiningProperties, whose properties are its attributes. */
  private predefinedSet(entity: Entity): ReadSet {
    const name = this.source.types.get(entity.type)?.name ?? entity.type;
    return { ...hashed({ name, properties: attributesOf(entity, this.source).sort(byName) }), isQuantities: false };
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
      ...hashed(this.parse(this.source.file.entity(row), [])),
      serial: this.serials++,
    }),
    MOST_REMEMBERED,
  );

  private unitOf(stated: Entity | undefined, value: StepValue | undefined): string | undefined {
    if (stated) return readUnit(stated).symbol;
    const sample = Array.isArray(value) ? value[0] : value;
    return sample instanceof Typed ? this.source.units.symbolFor(sample.type) : undefined;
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
