import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export type SchemaFamily = "IFC2X3" | "IFC4" | "IFC4X3";

/** An entity, a defined type or an enumeration. */
export interface ClassDeclaration {
  readonly name: string;
  readonly base?: string;
  readonly body: string;
}

/** All by name in upper case. */
export interface Declarations {
  readonly classes: ReadonlyMap<string, ClassDeclaration>;
  /** The selects, each with its members joined by "|". */
  readonly unions: ReadonlyMap<string, { name: string; members: string }>;
  /** For a defined type that is a number. */
  isInteger(name: string): boolean;
}

type NumberClasses = Record<string, new (value: number) => { type: number }>;

const require = createRequire(import.meta.url);

/**
 * web-ifc's type declarations are generated from the EXPRESS schemas, and are the only part of it that says which
 * attributes are optional and what a reference may point to.
 */
export function readDeclarations(family: SchemaFamily): Declarations {
  const all = readFileSync(join(dirname(require.resolve("web-ifc")), "ifc-schema.d.ts"), "latin1");
  const start = all.indexOf(`namespace ${family} {`);
  if (start < 0) throw new Error(`web-ifc declares no ${family}.`);
  const text = all.slice(start, all.indexOf("\n}", start));
  const classes = Array.from(
    text.matchAll(/class (Ifc\w+)(?: extends (\w+))? \{([^}]*)\}/g),
    ([, name, base, body]) => [name.toUpperCase(), { name, base, body }] as const,
  );
  const unions = Array.from(
    text.matchAll(/type (Ifc\w+) = ([^;]*);/g),
    ([, name, members]) => [name.toUpperCase(), { name, members }] as const,
  );
  return {
    classes: new Map(classes),
    unions: new Map(unions),
    isInteger(name) {
      // Loaded only now, since it takes longer than all the rest.
      const webIfc: Record<typeof family, NumberClasses> & { INTEGER: number } = require("web-ifc");
      return new webIfc[family][name](0).type === webIfc.INTEGER;
    },
  };
}
