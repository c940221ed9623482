import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import { isDrawn } from "@/core/models/model";
import type { Assembled } from "./assemble";
import type { IfcSource } from "./ifc-source";
import type { Products } from "./products";

export interface Findings extends Products, Assembled {
  readonly encodingWasChosen: boolean;
}

export function warningsFor({ file, units }: IfcSource, findings: Findings): Message[] {
  const { objects, skipped, incomplete, lineObjects, repeated, unnamed, encodingWasChosen } = findings;
  const warnings: Message[] = [];
  if (!objects.some((object) => object.kind === "element" && isDrawn(object))) {
    const onlyTypes = objects.length === 0 && file.first("IFCREPRESENTATIONMAP");
    warnings.push(message(onlyTypes ? "ifc.onlyTypes" : "ifc.nothingDrawn"));
  }
  if (skipped.length > 0) warnings.push(message("ifc.skipped", { count: skipped.length }));
  if (incomplete.length > 0) warnings.push(message("ifc.incomplete", { count: incomplete.length }));
  if (lineObjects > 0) warnings.push(message("ifc.lineObjects", { count: lineObjects }));
  if (repeated > 0) warnings.push(message("ifc.repeatedIds", { count: repeated }));
  if (unnamed > 0) warnings.push(message("ifc.unusableIds", { count: unnamed }));
  if (file.missingIds.size > 0) {
    const [first] = file.missingIds;
    warnings.push(message("ifc.missingEntities", { count: file.missingIds.size, first }));
  }
  if (!units.statesLength) warnings.push(message("ifc.noLengthUnit"));
  if (!encodingWasChosen && file.encoding !== "iso-8859-1" && file.encoding !== "utf-8") {
    warnings.push(message("ifc.guessedEncoding", { encoding: file.encoding }));
  }
  return warnings;
}
