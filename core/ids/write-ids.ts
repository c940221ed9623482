import { element, textElement, writeXml, type XmlNode } from "@/core/xml/write-xml";
import {
  BOUNDS,
  type Cardinality,
  COUNTS,
  FACET_KINDS,
  type Facet,
  type Ids,
  type IdsValue,
  idsSchema,
  type Specification,
  valuesOf,
} from "./ids";

const NAMESPACE = "http://standards.buildingsmart.org/IDS";
/** The schema needs a system, and this is how it says "any". */
const ANY_SYSTEM: IdsValue = { base: "string", patterns: [".*"] };

const OCCURRENCES: Record<Cardinality, { minOccurs: number; maxOccurs: string }> = {
  required: { minOccurs: 1, maxOccurs: "unbounded" },
  optional: { minOccurs: 0, maxOccurs: "unbounded" },
  prohibited: { minOccurs: 0, maxOccurs: "0" },
};

function valueElement(name: string, value: IdsValue): XmlNode {
  if (typeof value === "string") return element(name, {}, [textElement("simpleValue", value)]);
  const parts = [
    ...(value.enumeration ?? []).map((each) => element("xs:enumeration", { value: each })),
    ...(value.patterns ?? []).map((each) => element("xs:pattern", { value: each })),
    ...[...BOUNDS, ...COUNTS].map((part) => value[part] !== undefined && element(`xs:${part}`, { value: value[part] })),
  ];
  return element(name, {}, [element("xs:restriction", { base: `xs:${value.base}` }, parts)]);
}

function facetElement(facet: Facet, isRequirement: boolean): XmlNode {
  const complete = facet.kind === "classification" ? { ...facet, system: facet.system ?? ANY_SYSTEM } : facet;
  const values = valuesOf(complete).map(([field, value]) => valueElement(field, value));
  const attributes = {
    relation: facet.kind === "partOf" ? facet.relation : null,
    dataType: facet.kind === "property" ? facet.dataType : null,
    ...(isRequirement && {
      uri: ("uri" in facet && facet.uri) || null,
      cardinality: facet.kind === "entity" ? null : (facet.cardinality ?? "required"),
      instructions: facet.instructions || null,
    }),
  };
  return element(facet.kind, attributes, facet.kind === "partOf" ? [element("entity", {}, values)] : values);
}

function specificationElement(specification: Specification): XmlNode {
  const { name, ifcVersions, identifier, description, instructions, requirements } = specification;
  const conditions = specification.applicability.toSorted(
    (a, b) => FACET_KINDS.indexOf(a.kind) - FACET_KINDS.indexOf(b.kind),
  );
  return element("specification", { name, ifcVersion: ifcVersions.join(" "), identifier, description, instructions }, [
    element(
      "applicability",
      OCCURRENCES[specification.cardinality],
      conditions.map((facet) => facetElement(facet, false)),
    ),
    requirements.length > 0 &&
      element(
        "requirements",
        { description: specification.requirementsDescription },
        requirements.map((facet) => facetElement(facet, true)),
      ),
  ]);
}

/** Valid IDS 1.0, for anything that `checkIds` has passed. */
export function writeIds({ info, specifications }: Ids): string {
  const namespaces = {
    xmlns: NAMESPACE,
    "xmlns:xs": "http://www.w3.org/2001/XMLSchema",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:schemaLocation": `${NAMESPACE} ${NAMESPACE}/1.0/ids.xsd`,
  };
  const fields = idsSchema.shape.info.keyof().options.map((name) => textElement(name, info[name]));
  return writeXml(
    element("ids", namespaces, [
      element("info", {}, fields),
      element("specifications", {}, specifications.map(specificationElement)),
    ]),
  );
}
