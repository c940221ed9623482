import type { Classification, Material } from "@/core/models/object-record";
import type { Entity } from "../step/step-file";
import { withoutNoise } from "./property-sets";

/** Where each kind of collection or usage holds its members. */
const MEMBERS: Readonly<Record<string, number>> = {
  IFCMATERIALLIST: 0,
  IFCMATERIALLAYERSETUSAGE: 0,
  IFCMATERIALLAYERSET: 0,
  IFCMATERIALPROFILESETUSAGE: 0,
  IFCMATERIALPROFILESETUSAGETAPERING: 0,
  IFCMATERIALPROFILESET: 2,
  IFCMATERIALCONSTITUENTSET: 2,
};

/** A usage holds a set, and a set its members. */
const DEEPEST_COLLECTION = 2;
const DEEPEST_CLASSIFICATION = 32;

export function readMaterials(entity: Entity, metresPerUnit: number, depth = 0): Material[] {
  const { type } = entity;
  if (type === "IFCMATERIAL") return [{ name: entity.text(0) }];
  if (type in MEMBERS) {
    const members = depth < DEEPEST_COLLECTION ? entity.children(MEMBERS[type]) : [];
    return members.flatMap((member) => readMaterials(member, metresPerUnit, depth + 1));
  }
  const isLayer = type.startsWith("IFCMATERIALLAYER");
  const name = entity.child(isLayer ? 0 : 2)?.text(0) ?? "";
  const part = entity.text(isLayer ? 3 : 0);
  const thickness = isLayer ? entity.number(1) : undefined;
  return [
    {
      name,
      ...(part && part !== name && { part }),
      ...(thickness !== undefined && { thickness: withoutNoise(thickness * metresPerUnit) }),
    },
  ];
}

export function readClassification(entity: Entity): Classification {
  if (entity.type === "IFCCLASSIFICATION") return { system: entity.text(3), code: "", name: "" };
  let source = entity.child(3);
  for (let depth = 0; source?.type === "IFCCLASSIFICATIONREFERENCE" && depth < DEEPEST_CLASSIFICATION; depth++) {
    source = source.child(3);
  }
  return { system: source?.text(3) ?? "", code: entity.text(1), name: entity.text(2) };
}
