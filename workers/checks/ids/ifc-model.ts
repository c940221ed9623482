import { groupBy } from "@/core/collections";
import type { Subject } from "@/core/ids/subject";
import type { IdsModel } from "@/core/ids/validate";
import { memoize } from "@/core/memoize";
import { schemaOf } from "@/workers/ifc/schema/ifc-schema";
import type { Row } from "@/workers/ifc/step/step-index";
import type { CheckedIfc } from "../checked-ifc";
import { classificationFinder, materialFinder, wholeFinder } from "./associations";
import { DataReader } from "./data";
import { propertyFinder } from "./properties";

export interface IfcSubject extends Subject {
  readonly row: Row;
}

/** What can have properties, classifications, materials or wholes. */
const DESCRIBABLE = ["IFCOBJECTDEFINITION", "IFCMATERIAL", "IFCMATERIALDEFINITION", "IFCPROFILEDEF"];
const RELEASES = ["IFC4X3", "IFC4", "IFC2X3"] as const;
const CUSTOM_TYPE = ["ObjectType", "ElementType", "ProcessType", "ResourceType"];

/** Shows an IFC file as IDS sees it. */
export function idsModelOf(ifc: CheckedIfc): IdsModel<IfcSubject> {
  const { file, relations } = ifc;
  const schema = schemaOf(ifc.schema.family);
  const reader = new DataReader(file, schema);
  const propertySetsOf = propertyFinder(ifc, schema, reader);
  const classificationsOf = classificationFinder(file, relations);
  const materialsOf = materialFinder(file, relations);
  const wholesOf = wholeFinder(file, relations);

  /** In IFC 2x3 an air terminal is an IfcFlowTerminal with an IfcAirTerminalType, and IDS calls it IFCAIRTERMINAL. */
  function classesOf(row: Row): string[] {
    const own = file.typeOf(row);
    const typeRow = ifc.schema.family === "IFC2X3" ? relations.type.first(row) : undefined;
    if (typeRow === undefined) return [own];
    const type = file.typeOf(typeRow);
    const later = type.replace(/TYPE$/, "");
    const isPair =
      own === "IFCEQUIPMENTELEMENT" ? later === "IFCVIBRATIONISOLATOR" : schema.family(`${own}TYPE`).has(type);
    return isPair && !schema.entity(later) ? [own, later] : [own];
  }

  const statedTypes = memoize((row: Row): string[] => {
    const entity = file.entity(row);
    const stated = entity.text(reader.positionOf(entity, "PredefinedType"));
    const custom = stated === "USERDEFINED" ? entity.text(reader.positionOf(entity, ...CUSTOM_TYPE)) : "";
    return [custom, stated].filter(Boolean);
  }, 2 ** 14);

  /** The type's counts, unless the type leaves it open. */
  function predefinedTypesOf(row: Row): string[] {
    const typeRow = relations.type.first(row);
    const inherited = typeRow === undefined ? [] : statedTypes(typeRow);
    if (inherited.length > 0 && inherited[0] !== "NOTDEFINED") return inherited;
    const own = statedTypes(row);
    return own.length > 0 ? own : inherited;
  }

  const subjectAt = (row: Row): IfcSubject => ({
    row,
    classes: () => classesOf(row),
    predefinedTypes: () => predefinedTypesOf(row),
    attributes: (isWanted) => reader.attributes(file.entity(row), isWanted).map(([, datum]) => datum),
    propertySets: (isWanted) => propertySetsOf(row, isWanted),
    classifications: () => classificationsOf(row),
    materials: () => materialsOf(row),
    wholes: (relation) => wholesOf(row, relation).map(subjectAt),
  });

  const typedClasses = groupBy([...relations.type.sources()].map(classesOf), ([own]) => own);
  const namesFor = memoize((type: string) => [...new Set([type, ...(typedClasses.get(type) ?? []).flat()])]);
  return {
    // Another release is loaded only for a name that this file's lacks.
    isIfcClass: (isWanted) =>
      [ifc.schema.family, ...RELEASES].some((family) => schemaOf(family).entityNames().some(isWanted)) ||
      [...file.rowsWhere(isWanted)].length > 0,
    *candidates({ isClass, isAttribute }) {
      const isCandidate = (type: string): boolean => {
        if (isClass) return namesFor(type).some(isClass);
        if (isAttribute) return schema.entity(type)?.attributes.some(({ name }) => isAttribute(name)) ?? false;
        return DESCRIBABLE.some((name) => schema.family(name).has(type));
      };
      for (const row of file.rowsWhere(isCandidate)) yield subjectAt(row);
    },
  };
}
