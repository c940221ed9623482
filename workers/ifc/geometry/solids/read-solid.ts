import { NO_TRANSFORM, type Transform } from "@/core/models/transform";
import type { Entity } from "../../step/step-file";
import type { Row } from "../../step/step-index";
import { readAxes } from "../axes";
import type { Precision } from "../profiles/read-profile";
import { readBoundaryModel, readBoundedPlane } from "./boundary-models";
import { readDirectrixSweep, readSweptDisk } from "./directrix-sweeps";
import type { ExactMesh } from "./exact-mesh";
import { readPolygonalFaceSet, readTriangulatedFaceSet } from "./face-sets";
import { readBlock, readCylinderOrCone, readPyramid, readSphere } from "./primitives";
import { readSectionedSolid, readSectionedSpine } from "./sectioned-solids";
import { readExtrusion, readRevolution } from "./swept-solids";

/** The mesh stays in its own frame, so that equal solids in different positions share a shape. */
export interface PlacedMesh {
  readonly mesh: ExactMesh & { readonly faces?: readonly number[] };
  readonly position: Transform;
}

type Reader = readonly [read: (solid: Entity, precision: Precision) => ExactMesh, positionAt?: number];

const READERS: Readonly<Record<string, Reader>> = {
  IFCEXTRUDEDAREASOLID: [readExtrusion, 1],
  IFCEXTRUDEDAREASOLIDTAPERED: [readExtrusion, 1],
  IFCSURFACEOFLINEAREXTRUSION: [readExtrusion, 1],
  IFCREVOLVEDAREASOLID: [readRevolution, 1],
  IFCREVOLVEDAREASOLIDTAPERED: [readRevolution, 1],
  IFCSURFACEOFREVOLUTION: [readRevolution, 1],
  IFCFIXEDREFERENCESWEPTAREASOLID: [readDirectrixSweep, 1],
  IFCDIRECTRIXDERIVEDREFERENCESWEPTAREASOLID: [readDirectrixSweep, 1],
  IFCSURFACECURVESWEPTAREASOLID: [readDirectrixSweep, 1],
  IFCSWEPTDISKSOLID: [readSweptDisk],
  IFCSWEPTDISKSOLIDPOLYGONAL: [readSweptDisk],
  IFCSECTIONEDSOLIDHORIZONTAL: [readSectionedSolid],
  IFCSECTIONEDSURFACE: [readSectionedSolid],
  IFCSECTIONEDSPINE: [readSectionedSpine],
  IFCCURVEBOUNDEDPLANE: [readBoundedPlane],
  IFCBLOCK: [readBlock, 0],
  IFCRECTANGULARPYRAMID: [readPyramid, 0],
  IFCRIGHTCIRCULARCYLINDER: [readCylinderOrCone, 0],
  IFCRIGHTCIRCULARCONE: [readCylinderOrCone, 0],
  IFCSPHERE: [readSphere, 0],
};

/** Any solid or surface but a Boolean result, in the file's unit. */
export function readSolid(row: Row, precision: Precision): PlacedMesh {
  const { file } = precision.curves;
  const type = file.typeOf(row);
  if (type in READERS) {
    const [read, positionAt] = READERS[type];
    const solid = file.entity(row);
    return {
      mesh: read(solid, precision),
      position: readAxes(positionAt === undefined ? undefined : solid.child(positionAt)),
    };
  }
  if (type.startsWith("IFCTRIANGULATED")) return { mesh: readTriangulatedFaceSet(file, row), position: NO_TRANSFORM };
  if (type === "IFCPOLYGONALFACESET") return { mesh: readPolygonalFaceSet(file, row), position: NO_TRANSFORM };
  return { mesh: readBoundaryModel(row, precision), position: NO_TRANSFORM };
}
