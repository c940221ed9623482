import { projectPoint, type Vec3 } from "@/core/geometry/frames";
import { cross, normalize, subtract } from "@/core/geometry/vec3";
import type { Camera } from "@/core/viewpoints/viewpoint";
import { beamHeight, type SampleModel, STOREYS, sampleGlobalId } from "./sample-building";

export interface SampleObject {
  readonly model: SampleModel;
  readonly name: string;
  readonly key: string;
}

export interface SamplePlace {
  readonly objects: readonly SampleObject[];
  readonly storey: string;
  /** On the surface of the first object, where the camera sees it in the middle of the picture. */
  readonly point: Vec3;
  readonly camera: Camera;
}

function lookingAt(target: Vec3, from: Vec3, fieldOfView = 50): Camera {
  const direction = normalize(subtract(target, from));
  const up = normalize(cross(cross(direction, [0, 0, 1]), direction));
  return { projection: "perspective", position: projectPoint(from), direction, up, aspect: 16 / 9, fieldOfView };
}

function place(storey: number, point: Vec3, from: Vec3, ...objects: [SampleModel, string][]): SamplePlace {
  return {
    objects: objects.map(([model, name]) => ({ model, name, key: sampleGlobalId(name) })),
    storey: STOREYS[storey].name,
    point,
    camera: lookingAt(point, from),
  };
}

/** Where a duct, the first object, runs through a beam, the second. */
export const SAMPLE_CLASHES = [
  place(1, [18.4, 5.3, beamHeight(1)], [22, 1.6, 5.9], ["Ducts", "Supply duct 1-06"], ["Structure", "Beam 1-D1"]),
  place(0, [21.125, 6.6, beamHeight(0)], [23.6, 6.2, 2.3], ["Ducts", "Supply branch G-4N"], ["Structure", "Beam G-2D"]),
  place(2, [24.4, 11.8, beamHeight(2)], [27.6, 8.4, 9.7], ["Ducts", "Extract duct 2-03"], ["Structure", "Beam 2-E2"]),
] as const;

/** Other things worth a remark. */
export const SAMPLE_PLACES = {
  entranceDoor: place(0, [14.6, -0.355, 1.4], [19, -8, 1.7], ["Architecture", "Entrance door"]),
  canopy: place(0, [15, -3.6, 3.3], [22, -13, 5], ["Architecture", "Entrance canopy"]),
  terraceRailing: place(3, [30.41, 7, 12.5], [39, 1, 16], ["Architecture", "Terrace railing east"]),
  airHandlingUnit: place(4, [13.5, 8, 16.6], [19, 1, 20], ["Ducts", "Air handling unit"]),
  stair: place(1, [8.25, 10.8, 5.15], [7.2, 7.9, 5.9], ["Structure", "Stair 1"]),
  window: place(2, [16.5, -0.46, 9.8], [20, -9, 11], ["Architecture", "Window 2-S06"]),
  column: place(1, [18.2, 7, 5.6], [22.5, 4.6, 5.8], ["Structure", "Column 1-D2"]),
} as const;

/** The whole building, from the south-east. */
export const SAMPLE_OVERVIEW = lookingAt([15, 6, 4.5], [50, -36, 24], 36);

/** A wall with no openings whose outer face, from `start` to `end` along its top edge, is `length` metres long. */
export const SAMPLE_WALL = {
  ...place(1, [-0.55, 7, 5.85], [-22, 7, 5.85], ["Architecture", "West wall 1"]),
  start: [-0.55, -0.25, 7.75],
  end: [-0.55, 14.25, 7.75],
  length: 14.5,
  height: 3.8,
  thickness: 0.3,
} as const;
