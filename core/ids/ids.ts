import { z } from "zod";

export const IFC_VERSIONS = ["IFC2X3", "IFC4", "IFC4X3_ADD2"] as const;
export const CARDINALITIES = ["required", "optional", "prohibited"] as const;
export const RELATIONS = [
  "IFCRELAGGREGATES",
  "IFCRELASSIGNSTOGROUP",
  "IFCRELCONTAINEDINSPATIALSTRUCTURE",
  "IFCRELNESTS",
  "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT",
] as const;

/** In the order that the schema wants them. */
export const FACET_KINDS = ["entity", "partOf", "classification", "attribute", "property", "material"] as const;
export const BOUNDS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;
export const COUNTS = ["length", "minLength", "maxLength", "totalDigits", "fractionDigits"] as const;

const text = z.string().max(100_000);
const count = z.int("Use a whole number.").min(0, "Use a number that is not negative.").optional();

/** All parts that are given must hold. Of `enumeration`, and of `patterns`, one is enough. */
const restrictionSchema = z.object({
  /** An XML Schema type without its prefix: "string", "double". */
  base: z.string().regex(/^[A-Za-z]+$/, "This is not a type of XML Schema."),
  enumeration: z.array(text).optional(),
  /** XML Schema's regular expressions, which match the whole value. */
  patterns: z.array(text).optional(),
  minInclusive: text.optional(),
  minExclusive: text.optional(),
  maxInclusive: text.optional(),
  maxExclusive: text.optional(),
  length: count,
  minLength: count,
  maxLength: count,
  totalDigits: count,
  fractionDigits: count,
});

/** A string must be matched exactly. Measures are in SI units. */
const valueSchema = z.union([text, restrictionSchema], "This needs a value.");

const cardinality = z.enum(CARDINALITIES, "Use required, optional or prohibited.");

/** These count only among the requirements. Left out, the cardinality is "required". */
const demand = { cardinality: cardinality.optional(), instructions: text.optional() };
const entity = { name: valueSchema, predefinedType: valueSchema.optional() };
const uri = text.optional();

const facetSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("entity"), ...entity, ...demand }),
  /** `name` and `predefinedType` are those of the whole. Without a relation, any counts. */
  z.object({ kind: z.literal("partOf"), ...entity, relation: z.enum(RELATIONS).optional(), ...demand }),
  z.object({
    kind: z.literal("classification"),
    system: valueSchema.optional(),
    value: valueSchema.optional(),
    uri,
    ...demand,
  }),
  z.object({ kind: z.literal("attribute"), name: valueSchema, value: valueSchema.optional(), ...demand }),
  z.object({
    kind: z.literal("property"),
    propertySet: valueSchema,
    baseName: valueSchema,
    dataType: z
      .string()
      .regex(/^[A-Z]+$/, "Write the data type in capitals, such as IFCLABEL.")
      .optional(),
    value: valueSchema.optional(),
    uri,
    ...demand,
  }),
  z.object({ kind: z.literal("material"), value: valueSchema.optional(), uri, ...demand }),
]);

const specificationSchema = z.object({
  name: text,
  ifcVersions: z.array(z.enum(IFC_VERSIONS)).min(1, "Choose an IFC version."),
  identifier: text.optional(),
  description: text.optional(),
  instructions: text.optional(),
  /** Whether the model must, may or must not have objects that it applies to. */
  cardinality,
  applicability: z.array(facetSchema).min(1, "Say what it applies to."),
  requirements: z.array(facetSchema),
  requirementsDescription: text.optional(),
});

/** An Information Delivery Specification, version 1.0. `checkIds` finds the faults that a shape cannot. */
export const idsSchema = z.object({
  info: z.object({
    title: text,
    copyright: text.optional(),
    version: text.optional(),
    description: text.optional(),
    author: text.regex(/^[^@]+@[^.]+\..+$/, "Give the author as an e-mail address.").optional(),
    date: z.iso.date("Use a date of the form 2024-12-31.").optional(),
    purpose: text.optional(),
    milestone: text.optional(),
  }),
  specifications: z.array(specificationSchema).min(1, "Add a specification.").max(10_000),
});

export type Restriction = z.infer<typeof restrictionSchema>;
export type IdsValue = z.infer<typeof valueSchema>;
export type Cardinality = (typeof CARDINALITIES)[number];
export type Relation = (typeof RELATIONS)[number];
export type Facet = z.infer<typeof facetSchema>;
export type FacetOf<Kind extends Facet["kind"]> = Extract<Facet, { kind: Kind }>;
export type Specification = z.infer<typeof specificationSchema>;
export type Ids = z.infer<typeof idsSchema>;

/** The cardinalities that a requirement of each kind can have. */
export const CARDINALITIES_OF: Record<Facet["kind"], readonly Cardinality[]> = {
  entity: ["required"],
  partOf: ["required", "prohibited"],
  classification: CARDINALITIES,
  attribute: CARDINALITIES,
  property: CARDINALITIES,
  material: CARDINALITIES,
};

/** The fields of each kind that hold an `IdsValue`, named and ordered as in the file. */
export const VALUE_FIELDS = {
  entity: ["name", "predefinedType"],
  partOf: ["name", "predefinedType"],
  classification: ["value", "system"],
  attribute: ["name", "value"],
  property: ["propertySet", "baseName", "value"],
  material: ["value"],
} as const;

export type ValueField = (typeof VALUE_FIELDS)[Facet["kind"]][number];

/** Left out, these allow anything. */
export const OPTIONAL_FIELDS: readonly ValueField[] = ["predefinedType", "system", "value"];

export function valuesOf(facet: Facet): [field: ValueField, value: IdsValue][] {
  const values: Partial<Record<ValueField, IdsValue>> = facet;
  return VALUE_FIELDS[facet.kind].flatMap((field) => (values[field] === undefined ? [] : [[field, values[field]]]));
}
