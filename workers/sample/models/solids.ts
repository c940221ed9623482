import type { Vec3 } from "@/core/geometry/frames";
import { add, cross, distance, normalize, scale, subtract } from "@/core/geometry/vec3";
import { fromAxes, translation } from "@/core/models/transform";
import { enumeration, integer, type StepWriter, type Token } from "../../ifc/step/step-writer";

export interface Finish {
  readonly name: string;
  /** 0xRRGGBB. */
  readonly color: number;
  readonly transparency?: number;
}

export interface Solid {
  readonly finish: Finish;
  readonly representationType: "SweptSolid" | "Tessellation";
  write(writer: StepWriter): Token;
}

/** Sums of decimals come out as 0.30000000000000004, which no exporter would write. */
export const tidy = (value: number): number => Math.round(value * 1e6) / 1e6;

const AREA = enumeration("AREA");

function extrusion(finish: Finish, axes: Float64Array, depth: number, profile: (writer: StepWriter) => Token): Solid {
  return {
    finish,
    representationType: "SweptSolid",
    write: (writer) =>
      writer.add(
        "IfcExtrudedAreaSolid",
        profile(writer),
        writer.axes(axes.map(tidy)),
        writer.add("IfcDirection", [0, 0, 1]),
        tidy(depth),
      ),
  };
}

export function box(finish: Finish, min: Vec3, max: Vec3): Solid {
  const [width, depth, height] = subtract(max, min);
  const base = translation([min[0] + width / 2, min[1] + depth / 2, min[2]]);
  return extrusion(finish, base, height, (writer) =>
    writer.add("IfcRectangleProfileDef", AREA, null, null, tidy(width), tidy(depth)),
  );
}

/** A box that stands on the origin, centred in plan. */
export function block(finish: Finish, [width, depth, height]: Vec3, base = 0): Solid {
  return box(finish, [-width / 2, -depth / 2, base], [width / 2, depth / 2, base + height]);
}

export function cylinder(finish: Finish, from: Vec3, to: Vec3, radius: number): Solid {
  const z = normalize(subtract(to, from));
  const x = normalize(cross(Math.abs(z[2]) > 0.9 ? [0, 1, 0] : [0, 0, 1], z));
  return extrusion(finish, fromAxes(x, cross(z, x), z, from), distance(from, to), (writer) =>
    writer.add("IfcCircleProfileDef", AREA, null, null, radius),
  );
}

/** An outline in the YZ plane, extruded along X. */
export function prism(
  finish: Finish,
  outline: readonly (readonly [number, number])[],
  fromX: number,
  toX: number,
): Solid {
  return extrusion(finish, fromAxes([0, 1, 0], [0, 0, 1], [1, 0, 0], [fromX, 0, 0]), toX - fromX, (writer) => {
    const points = outline.map((point) => writer.add("IfcCartesianPoint", point.map(tidy)));
    return writer.add("IfcArbitraryClosedProfileDef", AREA, null, writer.add("IfcPolyline", [...points, points[0]]));
  });
}

const RINGS = 6;
const SEGMENTS = 9;

/** A faceted ellipsoid: the crown of a tree. */
export function ellipsoid(finish: Finish, center: Vec3, radius: number, height: number): Solid {
  const points: Vec3[] = [];
  const faces: number[][] = [];
  for (let ring = 0; ring <= RINGS; ring++) {
    const latitude = Math.PI * (ring / RINGS - 0.5);
    for (let segment = 0; segment < SEGMENTS; segment++) {
      const angle = (2 * Math.PI * (segment + ring / 2)) / SEGMENTS;
      const outward = scale([Math.cos(angle), Math.sin(angle), 0], radius * Math.cos(latitude));
      points.push(add(add(center, outward), [0, 0, (height / 2) * Math.sin(latitude)]));
      const [here, next] = [segment, (segment + 1) % SEGMENTS].map((step) => ring * SEGMENTS + step + 1);
      if (ring > 0 && ring < RINGS) faces.push([here, next, here + SEGMENTS], [here, next - SEGMENTS, next]);
    }
  }
  return {
    finish,
    representationType: "Tessellation",
    write(writer) {
      const coordinates = writer.add(
        "IfcCartesianPointList3D",
        points.map((point) => point.map(tidy)),
      );
      return writer.add(
        "IfcTriangulatedFaceSet",
        coordinates,
        null,
        null,
        faces.map((face) => face.map(integer)),
        null,
      );
    },
  };
}
