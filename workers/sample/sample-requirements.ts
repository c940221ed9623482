import type { Facet, Ids, IdsValue, Specification } from "@/core/ids/ids";

const oneOf = (...enumeration: string[]): IdsValue => ({ base: "string", enumeration });

function specification(name: string, entity: IdsValue, ...requirements: Facet[]): Specification {
  const applicability: Facet[] = [{ kind: "entity", name: entity }];
  return { name, ifcVersions: ["IFC4"], cardinality: "required", applicability, requirements };
}

/** For the sample's architecture, which meets the first two and fails the others in places. */
export const SAMPLE_REQUIREMENTS: Ids = {
  info: {
    title: "Information requirements",
    description: "What the client needs to know about walls, windows and doors at the end of the design stage.",
    version: "1",
  },
  specifications: [
    specification(
      "Walls have a material and a class",
      "IFCWALL",
      { kind: "material" },
      { kind: "classification", system: { base: "string", patterns: [".+"] } },
    ),
    specification("Windows keep the heat in", "IFCWINDOW", {
      kind: "property",
      propertySet: "Pset_WindowCommon",
      baseName: "ThermalTransmittance",
      dataType: "IFCTHERMALTRANSMITTANCEMEASURE",
      value: { base: "double", maxInclusive: "1.1" },
    }),
    specification("Doors have a fire rating", "IFCDOOR", {
      kind: "property",
      propertySet: "Pset_DoorCommon",
      baseName: "FireRating",
      dataType: "IFCLABEL",
      value: oneOf("EI 30", "EI 60", "EI 90"),
    }),
    specification("Railings have a height", "IFCRAILING", {
      kind: "property",
      propertySet: "Pset_RailingCommon",
      baseName: "Height",
      dataType: "IFCPOSITIVELENGTHMEASURE",
      value: { base: "double", minInclusive: "1.1" },
    }),
  ],
};
