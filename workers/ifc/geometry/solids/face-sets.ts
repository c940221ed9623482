import { OPEN, skipBlanks } from "../../step/characters";
import type { StepFile } from "../../step/step-file";
import type { Row, Span } from "../../step/step-index";
import { argumentsOf, numbersIn, referencesOf } from "../../step/step-numbers";
import { BadGeometry, required } from "../failures";
import type { GrowingMesh } from "./exact-mesh";
import { addPolygon } from "./polygon";

export interface FaceSet extends GrowingMesh {
  /** For each triangle, the number of the face that it comes from, where the two differ. */
  readonly faces?: readonly number[];
}

function listAt({ bytes }: StepFile, span: Span | undefined): number[] {
  return span && bytes[skipBlanks(bytes, span.start)] === OPEN ? numbersIn(bytes, span.start, span.end) : [];
}

function readPoints(file: StepFile, row: Row | undefined): number[] {
  const positions = listAt(file, argumentsOf(file, required(row))[0]);
  if (positions.length % 3 !== 0) throw new BadGeometry("A point lacks a coordinate.");
  return positions;
}

/** The file counts from 1, through PnIndex if there is one. */
function toVertices(indices: number[], lookup: readonly number[], positions: readonly number[]): number[] {
  for (let at = 0; at < indices.length; at++) {
    const vertex = (lookup.length > 0 ? lookup[indices[at] - 1] : indices[at]) - 1;
    if (!(vertex >= 0 && 3 * vertex < positions.length)) throw new BadGeometry("A face has a corner that is no point.");
    indices[at] = vertex | 0;
  }
  return indices;
}

/** Also an IfcTriangulatedIrregularNetwork, whose triangles with a negative flag are holes and voids. */
export function readTriangulatedFaceSet(file: StepFile, row: Row): FaceSet {
  const positions = readPoints(file, referencesOf(file, row)[0]);
  const spans = argumentsOf(file, row);
  const [corners, fifth, flags] = [3, 4, 5].map((position) => listAt(file, spans[position]));
  // The first IFC4 had NormalIndex, a list of lists, where PnIndex now is.
  const isLookup =
    fifth.length > 0 && file.bytes[skipBlanks(file.bytes, skipBlanks(file.bytes, spans[4].start) + 1)] !== OPEN;
  if (corners.length % 3 !== 0) throw new BadGeometry("A triangle lacks a corner.");
  const indices = toVertices(corners, isLookup ? fifth : [], positions);
  if (!flags.some((flag) => flag < 0)) return { positions, indices };
  const faces = Array.from({ length: indices.length / 3 }, (_, face) => face).filter((face) => !(flags[face] < 0));
  return { positions, indices: faces.flatMap((face) => indices.slice(3 * face, 3 * face + 3)), faces };
}

export function readPolygonalFaceSet(file: StepFile, row: Row): FaceSet {
  const [points, ...polygons] = referencesOf(file, row);
  const positions = readPoints(file, points);
  const lookup = listAt(file, argumentsOf(file, row)[3]);
  const mesh = { positions, indices: [] as number[], faces: [] as number[] };
  for (const [face, found] of polygons.entries()) {
    const polygon = required(found);
    const loops = file.typeOf(polygon).endsWith("VOIDS")
      ? loopsWithVoids(file, polygon)
      : [numbersIn(file.bytes, file.index.starts[polygon], file.index.ends[polygon])];
    addPolygon(
      mesh,
      loops.map((loop) => toVertices(loop, lookup, positions)),
    );
    while (3 * mesh.faces.length < mesh.indices.length) mesh.faces.push(face);
  }
  return mesh;
}

function loopsWithVoids(file: StepFile, row: Row): number[][] {
  const polygon = file.entity(row);
  const voids = [polygon.values[1]].flat();
  return [polygon.numbers(0), ...voids.map((loop) => (Array.isArray(loop) ? loop.map(Number) : []))];
}
