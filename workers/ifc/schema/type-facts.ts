import type { SchemaFamily } from "./declarations";
import { schemaOf } from "./ifc-schema";

/** What the schema says of an entity type. */
export interface TypeFacts {
  /** As the schema spells it. */
  readonly name: string;
  readonly isProduct: boolean;
  /** In order. Empty for all but products and sets of properties. */
  readonly attributes: readonly string[];
}

const FAMILIES = ["IFC4X3", "IFC4", "IFC2X3"] as const;

/** Exporters put newer entities into older schemas, so the file's own is only the first to be asked. */
export function describeType(own: SchemaFamily, type: string): TypeFacts {
  for (const family of [own, ...FAMILIES]) {
    const schema = schemaOf(family);
    const name = schema.spelling(type);
    if (!name) continue;
    const isProduct = schema.family("IFCPRODUCT").has(type);
    const hasAttributes = isProduct || schema.family("IFCPROPERTYSETDEFINITION").has(type);
    return { name, isProduct, attributes: hasAttributes ? schema.attributeNames(type) : [] };
  }
  return { name: type, isProduct: false, attributes: [] };
}
