import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { Relations } from "./relations";
import type { SchemaFamily } from "./schema/declarations";
import type { TypeFacts } from "./schema/type-facts";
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
  readonly family: SchemaFamily;
}

export function readSchema(file: StepFile): Schema {
  const [names] = file.header("FILE_SCHEMA");
  const stated = Array.isArray(names) ? names[0] : names;
  if (typeof stated !== "string" || !stated.trim()) throw new UserError("invalid", message("ifc.noSchema"));
  const name = stated.trim().toUpperCase();
  if (name.startsWith("IFC2X")) return { name, family: "IFC2X3" };
  if (name.startsWith("IFC4")) return { name, family: name.startsWith("IFC4X") ? "IFC4X3" : "IFC4" };
  throw new UserError(
    "invalid",
    message(name.startsWith("IFC") ? "ifc.otherSchema" : "ifc.otherStep", { schema: name.slice(0, 60) }),
  );
}

export function readApplication(file: StepFile): string {
  const originatingSystem = file.header("FILE_NAME")[5];
  return file.first("IFCAPPLICATION")?.text(2) || (typeof originatingSystem === "string" ? originatingSystem : "");
}

export function readStatedName(file: StepFile): { statedName: string; statedDate: string } {
  const [name, date] = file.header("FILE_NAME");
  const textOf = (value: unknown): string => (typeof value === "string" ? value.trim().slice(0, 1000) : "");
  return { statedName: textOf(name), statedDate: textOf(date) };
}
