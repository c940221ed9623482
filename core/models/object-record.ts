import type { ObjectKey } from "./object-ref";

export type Scalar = string | number | boolean;

export interface Property {
  /** A member of a complex property is named "Outer.Inner". */
  readonly name: string;
  /** A number is in the file's own unit. Enumerations and lists are arrays. */
  readonly value: Scalar | readonly Scalar[] | null;
  /** The unit's symbol: "mm", "m²". */
  readonly unit?: string;
}

export interface PropertySet {
  readonly name: string;
  /** In order of name. */
  readonly properties: readonly Property[];
}

export interface Material {
  readonly name: string;
  /** The name of the layer, profile or constituent that is made of it. */
  readonly part?: string;
  /** Of a layer, in metres. */
  readonly thickness?: number;
}

export interface Classification {
  readonly system: string;
  readonly code: string;
  readonly name: string;
}

export interface ObjectType {
  readonly name: string;
  /** "IfcWallType". */
  readonly type: string;
  readonly propertySets: readonly PropertySet[];
}

/** All that the file says of one object, beyond its entry in the object list. */
export interface ObjectRecord {
  readonly key: ObjectKey;
  /** Those that have a value, other than GlobalId and Name: Description, Tag, PredefinedType, … */
  readonly attributes: readonly Property[];
  readonly propertySets: readonly PropertySet[];
  readonly quantitySets: readonly PropertySet[];
  readonly objectType: ObjectType | null;
  /** Its own or, failing that, its type's. */
  readonly materials: readonly Material[];
  readonly classifications: readonly Classification[];
  /** The names of the systems, zones and groups that it belongs to. */
  readonly groups: readonly string[];
}
