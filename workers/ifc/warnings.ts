import { counted } from "@/core/counted";
import { TEXT_ENCODINGS } from "@/core/models/build-summary";
import { isDrawn } from "@/core/models/model";
import type { Assembled } from "./assemble";
import type { IfcSource } from "./ifc-source";
import type { Products } from "./products";

export interface Findings extends Products, Assembled {
  readonly encodingWasChosen: boolean;
}

export function warningsFor({ file, units }: IfcSource, findings: Findings): string[] {
  const { objects, skipped, lineObjects, repeated, unnamed, encodingWasChosen } = findings;
  const warnings: string[] = [];
  if (!objects.some((object) => object.kind === "element" && isDrawn(object))) {
    const onlyTypes = objects.length === 0 && file.first("IFCREPRESENTATIONMAP");
    warnings.push(`The file places no objects${onlyTypes ? ": its geometry is on types only" : " that can be drawn"}.`);
  }
  if (skipped.length > 0) warnings.push(`${counted(skipped.length, "object was", "objects were")} skipped.`);
  if (lineObjects > 0) {
    warnings.push(
      `${counted(lineObjects, "object has", "objects have")} only lines, points or text (grids, annotations), which are not drawn.`,
    );
  }
  if (repeated > 0)
    warnings.push(`${counted(repeated, "object has", "objects have")} the GlobalId of another. Each is kept.`);
  if (unnamed > 0)
    warnings.push(`${counted(unnamed, "object has", "objects have")} no usable GlobalId, and got one from Snagline.`);
  if (file.missingIds.size > 0) {
    const [first] = file.missingIds;
    warnings.push(
      `The file refers to ${counted(file.missingIds.size, "entity", "entities")} that it does not hold, such as #${first}.`,
    );
  }
  if (!units.statesLength) warnings.push("The file states no unit of length, so it was read as metres.");
  if (!encodingWasChosen && file.encoding !== "iso-8859-1" && file.encoding !== "utf-8") {
    const guess = `${TEXT_ENCODINGS[file.encoding]} (${file.encoding})`;
    warnings.push(
      `The file's text is in a code page that it does not name, and was read as ${guess}. If names look wrong, choose another encoding.`,
    );
  }
  return warnings;
}
