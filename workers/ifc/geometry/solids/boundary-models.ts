import { transformPoint } from "@/core/models/transform";
import { DOT, skipBlanks, upperCase } from "../../step/characters";
import type { Entity, StepFile } from "../../step/step-file";
import type { Row } from "../../step/step-index";
import { numbersIn, referencesOf } from "../../step/step-numbers";
import { readAxes } from "../axes";
import { pointsOf } from "../curves/curve";
import { NotEvaluated, required } from "../failures";
import { type Precision, regionOf } from "../profiles/read-profile";
import { endsOf, pointsWithin } from "./edges";
import { addPoints, type ExactMesh, emptyMesh, type GrowingMesh } from "./exact-mesh";
import { addPolygon } from "./polygon";

const LETTER_F = 70;

/** Whether the last argument of an IfcFaceBound is `.F.`. */
function isReversed({ bytes, index }: StepFile, bound: Row): boolean {
  for (let at = index.starts[bound]; at < index.ends[bound]; at = skipBlanks(bytes, at + 1)) {
    if (bytes[at] === DOT) return upperCase(bytes[at + 1]) === LETTER_F;
  }
  return false;
}

/** Collects the flat faces of shells, with each point and each edge once. */
class FaceCollector {
  readonly mesh: GrowingMesh = emptyMesh();
  private readonly vertices = new Map<Row, number>();
  private readonly edges = new Map<Row, number[]>();
  private readonly file: StepFile;

  constructor(private readonly precision: Precision) {
    this.file = precision.curves.file;
  }

  /** A face, or anything that only lists shells or faces. */
  add(row: Row): void {
    const { file } = this;
    const type = file.typeOf(row);
    const members = referencesOf(file, row).map(required);
    if (type === "IFCADVANCEDFACE" || type === "IFCFACESURFACE") {
      const surface = file.typeOf(required(members.pop()));
      if (surface !== "IFCPLANE") throw new NotEvaluated(surface);
    } else if (type !== "IFCFACE") {
      if (!/SHELL|BREP|FACESET$|SURFACEMODEL$/.test(type)) throw new NotEvaluated(type);
      for (const member of members) this.add(member);
      return;
    }
    addPolygon(
      this.mesh,
      members.map((bound) => this.loopOf(bound)),
    );
  }

  private loopOf(bound: Row): number[] {
    const { file } = this;
    const loop = required(referencesOf(file, bound)[0]);
    const members = referencesOf(file, loop);
    const vertices =
      file.typeOf(loop) === "IFCPOLYLOOP"
        ? members.map((point) => this.vertexAt(required(point)))
        : members.flatMap((edge) => this.edgeAt(required(edge)).slice(1));
    return isReversed(file, bound) ? vertices.reverse() : vertices;
  }

  private vertexAt(point: Row): number {
    let vertex = this.vertices.get(point);
    if (vertex === undefined) {
      const { positions } = this.mesh;
      vertex = positions.length / 3;
      numbersIn(this.file.bytes, this.file.index.starts[point], this.file.index.ends[point], positions);
      while (positions.length < 3 * vertex + 3) positions.push(0);
      if (positions.length > 3 * vertex + 3) positions.length = 3 * vertex + 3;
      this.vertices.set(point, vertex);
    }
    return vertex;
  }

  /** Its vertices from its start to its end. */
  private edgeAt(row: Row): number[] {
    const known = this.edges.get(row);
    if (known) return known;
    const edge = this.file.entity(row);
    if (edge.type === "IFCORIENTEDEDGE") {
      const vertices = this.edgeAt(required(edge.ref(2)));
      return edge.text(3) === "F" ? vertices.toReversed() : vertices;
    }
    if (!edge.type.includes("EDGE")) return [];
    const [first, last] = endsOf(edge).map((point) => this.vertexAt(point));
    const vertices = [first, ...addPoints(this.mesh, pointsWithin(edge, this.precision)), last];
    this.edges.set(row, vertices);
    return vertices;
  }
}

/** A B-rep or a surface model whose faces are all flat. */
export function readBoundaryModel(row: Row, precision: Precision): ExactMesh {
  const collector = new FaceCollector(precision);
  collector.add(row);
  return collector.mesh;
}

export function readBoundedPlane(surface: Entity, { curves, tolerance }: Precision): ExactMesh {
  const frame = readAxes(required(surface.child(0)).child(0));
  const outlines = [surface.ref(1), ...surface.refs(2)].map((row) => pointsOf(curves.at(row), tolerance));
  const mesh = emptyMesh();
  const { rings } = regionOf(outlines, tolerance);
  addPolygon(
    mesh,
    rings.map((ring) =>
      addPoints(
        mesh,
        ring.map((point) => transformPoint(frame, point)),
      ),
    ),
  );
  return mesh;
}
