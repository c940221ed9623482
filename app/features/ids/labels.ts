import type { Facet, Ids, Specification } from "@/core/ids/ids";

export const FACET_LABELS: Record<Facet["kind"], string> = {
  entity: "Entity",
  attribute: "Attribute",
  classification: "Classification",
  property: "Property",
  material: "Material",
  partOf: "Part of",
};

export const VERSION_LABELS: Record<Specification["ifcVersions"][number], string> = {
  IFC2X3: "IFC 2x3",
  IFC4: "IFC 4",
  IFC4X3_ADD2: "IFC 4.3",
};

export const DETAILS = [
  ["version", "Version"],
  ["date", "Date"],
  ["author", "Author’s e-mail"],
  ["purpose", "Purpose"],
  ["milestone", "Milestone"],
  ["copyright", "Copyright"],
] as const satisfies readonly (readonly [keyof Ids["info"], string])[];
