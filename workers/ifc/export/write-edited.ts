import { createHash } from "node:crypto";
import { BOX_PURPOSES, BOX_TYPE, boxDimensions } from "@/core/edits/added-box";
import type { AddBox } from "@/core/edits/edit";
import type { EditedModel } from "@/core/edits/edit-model";
import { globalIdFrom } from "@/core/models/global-id";
import { keyed, type ModelObject } from "@/core/models/model";
import { invert, multiply, NO_TRANSFORM, type Transform, translation } from "@/core/models/transform";
import { unpackColor } from "../geometry/colors";
import { OBJECT_PLACEMENT } from "../geometry/placements";
import type { OpenIfc } from "../open-ifc";
import type { Row } from "../step/step-index";
import { type Argument, enumeration, type Token, typed } from "../step/step-writer";
import { StepPatch } from "./step-patch";

/** A new placement, so that whatever else stands on the old one stays where it is. */
function writePlacement(
  { placements, units }: OpenIfc,
  patch: StepPatch,
  placement: Transform,
  parent: Row | undefined,
): Token {
  const local = multiply(invert(placements.resolve(parent) ?? NO_TRANSFORM), placement);
  const inFileUnits = local.map((value, at) => (at >= 12 && at < 15 ? value / units.length.factor : value));
  return patch.writer.add("IfcLocalPlacement", patch.tokenOf(parent), patch.writer.axes(inFileUnits));
}

function writeBoxShape({ file, schema, units }: OpenIfc, patch: StepPatch, { size, purpose }: AddBox): Token {
  const { writer } = patch;
  const [width, depth, height] = size.map((side) => side / units.length.factor);
  const center = writer.add("IfcAxis2Placement2D", writer.add("IfcCartesianPoint", [0, 0]), null);
  const profile = writer.add("IfcRectangleProfileDef", enumeration("AREA"), null, center, width, depth);
  const base = writer.axes(translation([0, 0, -height / 2]));
  const solid = writer.add("IfcExtrudedAreaSolid", profile, base, writer.add("IfcDirection", [0, 0, 1]), height);
  const [red, green, blue, opacity] = unpackColor(BOX_PURPOSES[purpose].color);
  const style = writer.surfaceStyle(null, [red, green, blue], 1 - opacity);
  writer.add(
    "IfcStyledItem",
    solid,
    [schema.family === "IFC2X3" ? writer.add("IfcPresentationStyleAssignment", [style]) : style],
    null,
  );
  const contexts = [...file.all("IFCGEOMETRICREPRESENTATIONSUBCONTEXT", "IFCGEOMETRICREPRESENTATIONCONTEXT")];
  const context =
    contexts.find((entity) => entity.text(0) === "Body") ?? contexts.find((entity) => entity.number(2) === 3);
  const shape = writer.add("IfcShapeRepresentation", patch.tokenOf(context?.row), "Body", "SweptSolid", [solid]);
  return writer.add("IfcProductDefinitionShape", null, null, [shape]);
}

function writeBox(ifc: OpenIfc, patch: StepPatch, edit: AddBox, object: ModelObject, storeyGlobalId?: string): void {
  const { file, schema, units } = ifc;
  const { writer } = patch;
  const owner = patch.tokenOf(file.first("IFCOWNERHISTORY")?.row);
  const rooted = (type: string, name: string | null, ...values: Argument[]): Token =>
    writer.add(
      type,
      globalIdFrom(
        createHash("sha1")
          .update(edit.key + type)
          .digest(),
      ),
      owner,
      name,
      null,
      ...values,
    );
  const storey = [...file.all("IFCBUILDINGSTOREY")].find((entity) => entity.text(0) === storeyGlobalId);
  const container = storey ?? file.first("IFCBUILDING") ?? file.first("IFCSITE");
  const placement = writePlacement(ifc, patch, object.placement, container?.ref(OBJECT_PLACEMENT));
  const { objectType } = BOX_PURPOSES[edit.purpose];
  const predefined =
    schema.family === "IFC4" && edit.purpose === "provision-for-void" ? enumeration("PROVISIONFORVOID") : null;
  const box = writer.add(
    BOX_TYPE,
    edit.key,
    owner,
    edit.name,
    null,
    objectType,
    placement,
    writeBoxShape(ifc, patch, edit),
    null,
    predefined,
  );
  if (container) rooted("IfcRelContainedInSpatialStructure", null, [box], patch.tokenOf(container.row));
  const dimensions = boxDimensions(edit);
  const properties = dimensions.properties.map(({ name, value }) =>
    writer.add(
      "IfcPropertySingleValue",
      name,
      null,
      typed("IfcPositiveLengthMeasure", Number(value) / units.length.factor),
      null,
    ),
  );
  rooted("IfcRelDefinesByProperties", null, [box], rooted("IfcPropertySet", dimensions.name, properties));
}

/** The uploaded file with the edits written into it. */
export function editedIfc(ifc: OpenIfc, { uploaded, edits, objects }: EditedModel): Iterable<Uint8Array | string> {
  const patch = new StepPatch(ifc.file);
  const [original, edited] = [keyed(uploaded.objects), keyed(objects)];
  const removed = new Set<Row>();
  for (const { row, key, placement } of ifc.products.products) {
    const [before, after] = [original.get(key), edited.get(key)];
    if (!before || before === after) continue;
    if (!after) {
      removed.add(row);
      continue;
    }
    const moved = multiply(multiply(after.placement, invert(before.placement)), placement);
    const old = ifc.file.entity(row).child(OBJECT_PLACEMENT);
    const parent = old?.type === "IFCLOCALPLACEMENT" ? old.ref(0) : undefined;
    patch.replaceArgument(row, OBJECT_PLACEMENT, writePlacement(ifc, patch, moved, parent).text);
  }
  patch.remove(removed);
  for (const edit of edits) {
    if (edit.kind !== "add-box" || original.has(edit.key)) continue;
    const object = edited.get(edit.key);
    if (object) writeBox(ifc, patch, edit, object, uploaded.storeys[object.storey ?? -1]?.globalId);
  }
  return patch.chunks();
}
