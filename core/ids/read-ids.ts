import { sentenceOf, UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import { readXml, type XmlElement } from "@/core/xml/read-xml";
import { checkIds } from "./check-ids";
import { BOUNDS, type Cardinality, COUNTS, FACET_KINDS, type Ids, idsSchema, VALUE_FIELDS } from "./ids";

export const MAX_IDS_BYTES = 20 * 1024 ** 2;

type Draft = Record<string, unknown>;

/** Without the keys that the file gives no value. */
function draftOf(entries: readonly (readonly [string, unknown])[]): Draft {
  return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined));
}

const attributesOf = (element: XmlElement, ...names: string[]): Draft =>
  draftOf(names.map((name) => [name, element.attribute(name)]));

function readRestriction(element: XmlElement): Draft {
  const listed = (name: string): string[] | null => {
    const values = element.all(name).map((child) => child.rawAttribute("value") ?? "");
    return values.length > 0 ? values : null;
  };
  const single = (name: string): string | undefined => listed(name)?.[0].trim();
  return draftOf([
    ["base", element.attribute("base")?.replace(/^.*:/, "") ?? "string"],
    ["enumeration", listed("enumeration")],
    ["patterns", listed("pattern")],
    ...BOUNDS.map((name) => [name, single(name)] as const),
    ...COUNTS.map((name) => [name, single(name) && Number(single(name))] as const),
  ]);
}

function readValue(element: XmlElement | undefined): Draft | string | undefined {
  const restriction = element?.child("restriction");
  if (restriction) return readRestriction(restriction);
  const simple = element?.child("simpleValue")?.content;
  // Spaces count, except those that an editor has put around a value on a line of its own.
  return simple?.replace(/^\s*\n\s*|\s*\n\s*$/g, "") ?? element?.text() ?? undefined;
}

/** Drafts of the standard gave every facet these two attributes, and 1.0 keeps them for the applicability. */
function occurrenceOf(element: XmlElement): Cardinality | undefined {
  if (element.attribute("maxOccurs") === "0") return "prohibited";
  const least = element.attribute("minOccurs");
  return least === null ? undefined : least === "0" ? "optional" : "required";
}

function readFacet(element: XmlElement, isRequirement: boolean): Draft {
  const kind = FACET_KINDS.find((name) => element.is(name));
  if (!kind) throw new UserError("invalid", message("ids.unknownFacet", { name: element.name, known: FACET_KINDS }));
  const holder = (kind === "partOf" && element.child("entity")) || element;
  const cardinality = element.attribute("cardinality")?.toLowerCase() ?? occurrenceOf(element);
  return draftOf([
    ["kind", kind],
    ...VALUE_FIELDS[kind].map(
      (field) =>
        [field, readValue(holder.child(field) ?? (field === "baseName" ? holder.child("name") : undefined))] as const,
    ),
    ["relation", element.attribute("relation")?.toUpperCase()],
    ["dataType", element.attribute("dataType")?.toUpperCase()],
    ["cardinality", isRequirement && cardinality !== "required" ? cardinality : null],
    ...Object.entries(isRequirement ? attributesOf(element, "uri", "instructions") : {}),
  ]);
}

function readSpecification(element: XmlElement): Draft {
  const [applicability, requirements] = [element.child("applicability"), element.child("requirements")];
  const versions = element.attribute("ifcVersion")?.toUpperCase().split(/\s+/) ?? [];
  return {
    name: "",
    ...attributesOf(element, "name", "identifier", "description", "instructions"),
    ifcVersions: versions.map((version) => version.replace(/^IFC4X3.*/, "IFC4X3_ADD2")),
    cardinality: (applicability && occurrenceOf(applicability)) ?? occurrenceOf(element) ?? "required",
    applicability: applicability?.children.map((facet) => readFacet(facet, false)) ?? [],
    requirements: requirements?.children.map((facet) => readFacet(facet, true)) ?? [],
    ...draftOf([["requirementsDescription", requirements?.attribute("description")]]),
  };
}

/** An author or a date in another form than the schema's is no reason to refuse the requirements, and is left out. */
function readInfo(element: XmlElement | undefined): Draft {
  const fields = Object.entries(idsSchema.shape.info.shape);
  return { title: "", ...draftOf(fields.map(([name, schema]) => [name, schema.safeParse(element?.text(name)).data])) };
}

/** Throws a `UserError` that names the cause and the place. */
export function readIds(bytes: Uint8Array, maxDepth: number): Ids {
  if (bytes.length > MAX_IDS_BYTES) throw new UserError("too-large", message("ids.tooLarge", { limit: MAX_IDS_BYTES }));
  let root: XmlElement;
  try {
    root = readXml(bytes, maxDepth);
  } catch (error) {
    throw new UserError("invalid", message("ids.unreadable", { cause: sentenceOf(error) }));
  }
  if (!root.is("ids")) throw new UserError("invalid", message("ids.otherXml", { root: root.name }));
  const specifications = root.child("specifications")?.all("specification") ?? [];
  return checkIds({ info: readInfo(root.child("info")), specifications: specifications.map(readSpecification) });
}
