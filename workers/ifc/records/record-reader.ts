import { memoize } from "@/core/memoize";
import { compareText } from "@/core/models/model";
import type { ObjectRecord, ObjectType, PropertySet } from "@/core/models/object-record";
import { hashText } from "@/core/models/text-hash";
import type { IfcSource } from "../ifc-source";
import { Links, materialOf } from "../relations";

import type { Row } from "../step/step-index";
import { readClassification, readMaterials } from "./materials";
import { attributesOf, byName, type Hashed, hashed, PropertySets, type ReadSet, sumHashes } from "./property-sets";

/** Gives a function that collects all that the file says of an object. */
export function recordReader(source: IfcSource): (row: Row, key: string) => Hashed<ObjectRecord> {
  const { file, units, relations, types } = source;
  const definitions = new Links(file, ["IFCRELDEFINESBYPROPERTIES"], 4, 5);
  const references = new Links(file, ["IFCRELASSOCIATESCLASSIFICATION"], 4, 5);
  const memberships = new Links(file, ["IFCRELASSIGNSTOGROUP", "IFCRELASSIGNSTOGROUPBYFACTOR"], 4, 6);
  const propertySets = new PropertySets(source);
  const setAt = memoize((row: Row) => propertySets.read(row), 2 ** 14);
  const setsAt = (rows: readonly Row[]): ReadSet[] =>
    rows
      .map((row) => setAt(row))
      .filter(({ value }) => value.properties.length > 0)
      .sort((a, b) => byName(a.value, b.value) || a.hash - b.hash);
  const valuesOf = (sets: readonly ReadSet[]): PropertySet[] => sets.map(({ value }) => value);

  const materialsAt = memoize((row: Row) => readMaterials(file.entity(row), units.length.factor));
  const classificationAt = memoize((row: Row) => readClassification(file.entity(row)));
  const groupNameAt = memoize((row: Row) => file.entity(row).text(2));
  const typeAt = memoize((row: Row): Hashed<ObjectType> => {
    const entity = file.entity(row);
    const sets = setsAt([...new Set([...entity.refs(5), ...definitions.all(row)])]);
    const [name, type] = [entity.text(2), types.get(entity.type)?.name ?? entity.type];
    return {
      value: { name, type, propertySets: valuesOf(sets) },
      hash: hashText(`${sumHashes(sets)} ${type} ${name}`),
    };
  });

  return (row, key) => {
    const typeRow = relations.type.first(row);
    const objectType = typeRow === undefined ? undefined : typeAt(typeRow);
    const material = materialOf(relations, row);
    const sets = setsAt(definitions.all(row));
    const own = hashed({
      attributes: attributesOf(file.entity(row), source),
      materials: material === undefined ? [] : materialsAt(material),
      classifications: [...new Set([...references.all(row), ...references.all(typeRow)])]
        .map((reference) => classificationAt(reference))
        .sort((a, b) => compareText(a.system, b.system) || compareText(a.code, b.code)),
      groups: memberships
        .all(row)
        .map((group) => groupNameAt(group))
        .filter(Boolean)
        .sort(),
    });
    return {
      value: {
        key,
        ...own.value,
        propertySets: valuesOf(sets.filter(({ isQuantities }) => !isQuantities)),
        quantitySets: valuesOf(sets.filter(({ isQuantities }) => isQuantities)),
        objectType: objectType?.value ?? null,
      },
      hash: sumHashes([own, ...sets, objectType ?? { hash: 0 }]),
    };
  };
}
