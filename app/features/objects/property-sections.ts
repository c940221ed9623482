import type { ListedObject, ObjectList } from "@/core/models/object-list";
import type { Material, ObjectRecord, PropertySet } from "@/core/models/object-record";
import { NO_STOREY, objectLabel, typeLabel } from "@/core/objects/labels";
import { fieldName, formatClassification, formatProperty } from "@/core/objects/record-values";

export interface PropertyRow {
  readonly name: string;
  readonly value: string;
  /** What to colour by, for a row that is a property. */
  readonly field?: string;
}

export interface PropertySection {
  readonly title: string;
  /** Says where the rows come from, if they are not the object's own properties. */
  readonly origin?: "Type" | "Quantities";
  readonly rows: readonly PropertyRow[];
}

export function identitySection(object: ListedObject, { storeys }: ObjectList, modelName: string): PropertySection {
  const rows = [
    { name: "Name", value: object.name },
    { name: "IFC type", value: object.type },
    { name: "Storey", value: object.storey === null ? NO_STOREY : objectLabel(storeys[object.storey]) },
    { name: "Model", value: modelName },
    { name: "GlobalId", value: object.globalId },
  ];
  return { title: typeLabel(object.type), rows };
}

function setSections(sets: readonly PropertySet[], origin?: PropertySection["origin"]): PropertySection[] {
  return sets.map((set) => ({
    title: set.name,
    origin,
    rows: set.properties.map((property) => ({
      name: property.name,
      value: formatProperty(property),
      field: fieldName(set, property),
    })),
  }));
}

function materialRow({ name, part, thickness }: Material, at: number): PropertyRow {
  if (thickness === undefined) return { name: part || "Material", value: name };
  return {
    name: part || `Layer ${at + 1}`,
    value: `${name}, ${formatProperty({ value: thickness * 1000, unit: "mm" })}`,
  };
}

export function recordSections(record: ObjectRecord): PropertySection[] {
  const { objectType } = record;
  const typeRows = objectType
    ? [
        { name: "Name", value: objectType.name },
        { name: "IFC type", value: objectType.type },
      ]
    : [];
  return [
    ...setSections(record.propertySets),
    ...setSections(record.quantitySets, "Quantities"),
    { title: "Materials", rows: record.materials.map(materialRow) },
    {
      title: "Classifications",
      rows: record.classifications.map((each) => ({ name: each.system || "Code", value: formatClassification(each) })),
    },
    { title: "Systems and zones", rows: record.groups.map((value) => ({ name: "Member of", value })) },
    {
      title: "Attributes",
      rows: record.attributes.map((each) => ({ name: each.name, value: formatProperty(each), field: each.name })),
    },
    { title: "Type", rows: typeRows },
    ...setSections(objectType?.propertySets ?? [], "Type"),
  ].filter(({ rows }) => rows.length > 0);
}
