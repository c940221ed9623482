import type { Datum, Property, PropertySets } from "@/core/ids/subject";
import { memoize } from "@/core/memoize";
import { Links, type Relations } from "@/workers/ifc/relations";
import type { IfcSchema } from "@/workers/ifc/schema/ifc-schema";
import { SpanCache } from "@/workers/ifc/step/span-cache";
import type { Entity, StepFile } from "@/workers/ifc/step/step-file";
import type { Row } from "@/workers/ifc/step/step-index";
import type { DataReader } from "./data";

type Named = readonly [name: string, property: Property];

const MEMBERS = ["HasProperties", "Quantities", "Properties", "ExtendedProperties"];
const ROOT_ATTRIBUTES = ["GlobalId", "OwnerHistory", "Name", "Description"];

const present = (datum: Datum | "empty"): Datum[] => (datum === "empty" ? [] : [datum]);

function boundedProperty(upper: Datum[], lower: Datum[], setPoint: Datum[]): Property {
  const endOf = ([datum]: Datum[], open: number): number => (typeof datum?.value === "number" ? datum.value : open);
  const range = [endOf(lower, -Infinity), endOf(upper, Infinity)] as const;
  return { data: [...lower, ...upper, ...setPoint], range, hasSetPoint: setPoint.length > 0 };
}

/** Complex and reference properties have no data, since IDS does not support them. */
function readProperty(entity: Entity, reader: DataReader): Property {
  const at = (position: number, unit?: Entity): Datum[] => reader.wrapped(entity.values[position], unit);
  switch (entity.type) {
    case "IFCPROPERTYSINGLEVALUE":
    case "IFCPROPERTYLISTVALUE":
      return { data: at(2, entity.child(3)) };
    case "IFCPROPERTYENUMERATEDVALUE":
      return { data: at(2, entity.child(3)?.child(2)) };
    case "IFCPROPERTYTABLEVALUE":
      return { data: [...at(2, entity.child(5)), ...at(3, entity.child(6))] };
    case "IFCPROPERTYBOUNDEDVALUE":
      return boundedProperty(at(2, entity.child(4)), at(3, entity.child(4)), at(5, entity.child(4)));
    default: {
      if (!entity.type.startsWith("IFCQUANTITY")) return { data: [] };
      const values = reader.attributes(entity, (name) => name.endsWith("Value"), entity.child(2));
      return { data: values.flatMap(([, datum]) => present(datum)) };
    }
  }
}

/** An occurrence's own property replaces its type's of the same name, in the set of the same name. */
export function propertyFinder(
  { file, relations }: { file: StepFile; relations: Relations },
  schema: IfcSchema,
  reader: DataReader,
): (row: Row, isWanted: (set: string) => boolean) => PropertySets {
  const links = [
    new Links(file, ["IFCRELDEFINESBYPROPERTIES"], 4, 5),
    new Links(file, ["IFCMATERIALPROPERTIES", "IFCPROFILEPROPERTIES"], 3, "itself"),
    new Links(file, ["IFCEXTENDEDMATERIALPROPERTIES"], 0, "itself"),
  ];
  const setsOfType = memoize((row: Row) => file.entity(row).refs(5));
  const setsOf = (row: Row | undefined): Row[] => [
    ...(row !== undefined && schema.family("IFCTYPEOBJECT").has(file.typeOf(row)) ? setsOfType(row) : []),
    ...links.flatMap((link) => link.all(row)),
  ];
  const nameOf = memoize((row: Row) => {
    const entity = file.entity(row);
    return entity.text(reader.positionOf(entity, "Name"));
  });
  const { starts, ends, types } = file.index;
  const properties = new SpanCache(file.bytes, 2 ** 16, (_start, _end, row): Named => {
    const entity = file.entity(row);
    return [entity.text(0), readProperty(entity, reader)];
  });
  const membersOf = memoize((row: Row): Named[] => {
    const entity = file.entity(row);
    const position = reader.positionOf(entity, ...MEMBERS);
    if (position >= 0)
      return entity.refs(position).map((each) => properties.get(starts[each], ends[each], types[each], each));
    // Such as IfcDoorPanelProperties, whose properties are its attributes.
    return reader
      .attributes(entity, (name) => !ROOT_ATTRIBUTES.includes(name))
      .map(([name, datum]) => [name, { data: present(datum) }]);
  }, 2 ** 14);

  return (row, isWanted) => {
    const sets = new Map<string, Map<string, Property>>();
    for (const set of [...setsOf(relations.type.first(row)), ...setsOf(row)]) {
      const name = nameOf(set);
      if (isWanted(name)) sets.set(name, new Map([...(sets.get(name) ?? []), ...membersOf(set)]));
    }
    return sets;
  };
}
