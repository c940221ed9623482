import type { Relation } from "./ids";

/** A value of the model. Measures are in SI units. */
export interface Datum {
  /** Null for a list, a choice of types or another object: it is there, and equals nothing. */
  readonly value: string | number | boolean | null;
  /** The IFC data type, in upper case. */
  readonly type: string;
  readonly isInteger: boolean;
}

export interface Property {
  /** Empty where it has no value, or one of a kind that IDS cannot test. */
  readonly data: readonly Datum[];
  /** For a bounded value. An open end is infinite. */
  readonly range?: readonly [lower: number, upper: number];
  /** A set point says where in its range the value is, so the rest of the range equals nothing. */
  readonly hasSetPoint?: boolean;
}

/** Properties by name, by the name of their set. */
export type PropertySets = ReadonlyMap<string, ReadonlyMap<string, Property>>;

export interface Classification {
  readonly system: string;
  /** The reference's own code, and those above it. */
  readonly codes: readonly string[];
}

/** An entity of a model, as IDS sees it. What an occurrence takes over from its type is included. */
export interface Subject {
  /** In upper case. The first is its class; in IFC 2x3 a second may follow from its type. */
  classes(): readonly string[];
  /** A user-defined one comes with "USERDEFINED". */
  predefinedTypes(): readonly string[];
  /** Those that are set. An empty text or list, and an unknown truth, are "empty". */
  attributes(isWanted: (name: string) => boolean): readonly (Datum | "empty")[];
  propertySets(isWanted: (name: string) => boolean): PropertySets;
  classifications(): readonly Classification[];
  /** The names and categories of its materials and their layers, profiles or constituents. Null without any. */
  materials(): readonly string[] | null;
  /** What it is a part of, at any remove. */
  wholes(relation: Relation | undefined): readonly Subject[];
}
