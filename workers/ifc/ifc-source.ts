import { UserError } from "@/core/errors";
import type { TypeFacts } from "./geometry/protocol";
import type { Relations } from "./relations";
import type { StepFile } from "./step/step-file";
import type { ProjectUnits } from "./units";

/** An open IFC file, with what every reader of it needs. */
export interface IfcSource {
  readonly file: StepFile;
  readonly units: ProjectUnits;
  readonly relations: Relations;
  /** By the upper-case name of each type that the file uses. */
  readonly types: ReadonlyMap<string, TypeFacts>;
}

export interface Schema {
  /** As the file names it. */
  readonly name: string;
  /** The release whose entities it is read with. */
  readonly family: "IFC2X3" | "IFC4" | "IFC4X3";
}

export function readSchema(file: StepFile): Schema {
  const [names] = file.header("FILE_SCHEMA");
  const stated = Array.isArray(names) ? names[0] : names;
  if (typeof stated !== "string" || !stated.trim())
    throw new UserError("invalid", "The file's header names no schema.");
  const name = stated.trim().toUpperCase();
  if (name.startsWith("IFC2X")) return { name, family: "IFC2X3" };
  if (name.startsWith("IFC4")) return { name, family: name.startsWith("IFC4X") ? "IFC4X3" : "IFC4" };
  const what = name.startsWith("IFC") ? "uses" : "is a STEP file but not an IFC file: it uses";
  throw new UserError(
    "invalid",
    `The file ${what} the schema ${name.slice(0, 60)}. Snagline reads IFC 2x3, 4 and 4.3.`,
  );
}

export function readApplication(file: StepFile): string {
  const originatingSystem = file.header("FILE_NAME")[5];
  return file.first("IFCAPPLICATION")?.text(2) || (typeof originatingSystem === "string" ? originatingSystem : "");
}
