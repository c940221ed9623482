import { groupBy } from "@/core/collections";
import { memoize } from "@/core/memoize";
import type { SchemaFamily } from "./declarations";
import { type ClassDeclaration, type Declarations, readDeclarations } from "./declarations";

/** `name` is as the schema spells it: "IfcLabel". */
export type ValueType = { readonly name: string } & (
  | { readonly kind: "text" | "binary" | "real" | "integer" }
  /** A truth is an enumeration of T, F and perhaps U. */
  | { readonly kind: "enumeration" | "truth"; readonly values: ReadonlySet<string> }
  | { readonly kind: "list"; readonly item: ValueType }
  /** A reference to one of the entities, or a value wrapped in the name of one of the types. Both in upper case. */
  | { readonly kind: "choice"; readonly entities: ReadonlySet<string>; readonly types: ReadonlySet<string> }
);

export interface Attribute {
  readonly name: string;
  readonly type: ValueType;
  readonly isOptional: boolean;
  /** A file has `*` in its place. */
  readonly isDerived: boolean;
}

export interface EntityType {
  readonly name: string;
  /** In the order of the file, inherited ones included. */
  readonly attributes: readonly Attribute[];
}

const PRIMITIVES: Readonly<Record<string, ValueType>> = {
  string: { name: "text", kind: "text" },
  number: { name: "number", kind: "real" },
  boolean: { name: "boolean", kind: "truth", values: new Set("TF") },
  logical: { name: "logical", kind: "truth", values: new Set("TFU") },
};

const withoutHandles = (declared: string): string =>
  declared.replace(/\((?:Handle<\w+>|NumberHandle) \| (\w+)\)/g, "$1");
/** web-ifc drops the brackets of an EXPRESS ARRAY, which the schemas use for this one attribute. */
const corrected = (attribute: string, type: string): string =>
  attribute === "OffsetValues" && !type.endsWith("]") ? `${type}[]` : type;
const parametersOf = ({ body }: ClassDeclaration): string => /constructor\((.*)\);/.exec(body)?.[1] ?? "";
const isEntity = ({ base }: ClassDeclaration): boolean => base !== undefined && base !== "NumberHandle";

/** A release of IFC. Names are looked up in upper case. */
export class IfcSchema {
  private readonly subclasses: ReadonlyMap<string | undefined, readonly ClassDeclaration[]>;

  constructor(private readonly declarations: Declarations) {
    this.subclasses = groupBy(declarations.classes.values(), ({ base }) => base?.toUpperCase());
  }

  spelling(name: string): string | undefined {
    return this.declarations.classes.get(name)?.name;
  }

  /** Without the derived ones. Unlike `entity`, it does not need web-ifc to be loaded. */
  attributeNames(name: string): string[] {
    const declaration = this.declarations.classes.get(name);
    return declaration ? (parametersOf(declaration).match(/\w+(?=: )/g) ?? []) : [];
  }

  readonly entity = memoize((name: string): EntityType | null => {
    const declaration = this.declarations.classes.get(name);
    if (!declaration || !isEntity(declaration)) return null;
    const own = Array.from(
      withoutHandles(parametersOf(declaration)).matchAll(/(\w+): ([\w[\]]+)( \| null)?/g),
      ([, name, type, orNull]) => ({
        name,
        type: this.declared(corrected(name, type)),
        isOptional: Boolean(orNull),
        isDerived: false,
      }),
    );
    // A constructor leaves out the inherited attributes that its entity derives.
    const inherited = (this.entity(declaration.base?.toUpperCase() ?? "")?.attributes ?? []).map(
      (attribute) => own.find(({ name }) => name === attribute.name) ?? { ...attribute, isDerived: true },
    );
    return { name: declaration.name, attributes: [...new Set([...inherited, ...own])] };
  });

  entityNames(): string[] {
    return [...this.declarations.classes].flatMap(([name, declaration]) => (isEntity(declaration) ? name : []));
  }

  /** The entity and all its subtypes. Empty where this release lacks it. */
  readonly family = memoize((name: string): ReadonlySet<string> => {
    const names = new Set(this.declarations.classes.has(name) ? [name] : []);
    for (const each of names) for (const sub of this.subclasses.get(each) ?? []) names.add(sub.name.toUpperCase());
    return names;
  });

  readonly valueType = memoize((upperName: string): ValueType | null => {
    const union = this.declarations.unions.get(upperName);
    if (union) return this.select(union.name, withoutHandles(union.members).split(" | "));
    const declaration = this.declarations.classes.get(upperName);
    if (!declaration) return null;
    const { name, base, body } = declaration;
    if (isEntity(declaration)) return { name, kind: "choice", entities: this.family(upperName), types: new Set() };
    if (base) return { name, kind: this.declarations.isInteger(name) ? "integer" : "real" };
    if (upperName === "IFCBINARY") return { name, kind: "binary" };
    const value = /\bvalue: ([^;]+);/.exec(body)?.[1];
    if (value) return { ...this.declared(value.replace(/^Array<(.*)>$/, "$1[]")), name };
    return { name, kind: "enumeration", values: new Set(body.match(/(?<=static )\w+/g)) };
  });

  private declared(type: string): ValueType {
    if (type.endsWith("[]")) {
      const item = this.declared(type.slice(0, -2));
      return { name: `list of ${item.name}`, kind: "list", item };
    }
    const found = PRIMITIVES[type] ?? this.valueType(type.toUpperCase());
    if (!found) throw new Error(`web-ifc does not declare ${type}.`);
    return found;
  }

  private select(name: string, members: readonly string[]): ValueType {
    const options = members.flatMap((member) => this.valueType(member.toUpperCase()) ?? []);
    const entities = options.flatMap((option) => (option.kind === "choice" ? [...option.entities] : []));
    const types = options.flatMap((option) =>
      option.kind === "choice" ? [...option.types] : option.name.toUpperCase(),
    );
    return { name, kind: "choice", entities: new Set(entities), types: new Set(types) };
  }
}

export const schemaOf = memoize((family: SchemaFamily) => new IfcSchema(readDeclarations(family)));
