import { TinyIfc } from "./tiny-ifc";

/** A TinyIfc that takes entities nested in one another: `[[IFCDIRECTION((0.,0.,1.))]]` stands for a reference to that. */
export class Sketch extends TinyIfc {
  constructor(options: ConstructorParameters<typeof TinyIfc>[0] = {}) {
    super({ schema: "IFC4X3_ADD2", ...options });
  }

  /** Gives the reference of the outermost one. */
  write(text: string): string {
    const flatter = text.replace(/\[\[([^[\]]*)\]\]/g, (_, entity) => this.add(entity));
    return flatter === text ? text : this.write(flatter);
  }
}

const real = (value: number) => (Number.isInteger(value) ? `${value}.` : String(value).toUpperCase());

export const list = (...values: number[]) => values.map(real).join();
export const entity = (type: string, ...values: (string | number)[]) =>
  `[[IFC${type.toUpperCase()}(${values.map((value) => (typeof value === "number" ? real(value) : value))})]]`;
export const point = (...at: number[]) => entity("CartesianPoint", `(${list(...at)})`);
export const direction = (...to: number[]) => entity("Direction", `(${list(...to)})`);
export const axes2 = (x = 0, y = 0, ...along: number[]) =>
  entity("Axis2Placement2D", point(x, y), along.length > 0 ? direction(...along) : "$");
export const axes3 = (at = [0, 0, 0], z?: number[], x?: number[]) =>
  entity("Axis2Placement3D", point(...at), z ? direction(...z) : "$", x ? direction(...x) : "$");
export const polyline = (...points: number[][]) => entity("Polyline", `(${points.map((at) => point(...at))})`);
export const metres = (value: number) => `IFCLENGTHMEASURE(${real(value)})`;
export const profile = (kind: string, ...sizes: (string | number)[]) =>
  entity(`${kind}ProfileDef`, ".AREA.", "$", ...sizes);
export const rectangle = (width: number, depth: number, x = 0, y = 0) =>
  profile("Rectangle", axes2(x, y), width, depth);
export const extruded = (area: string, depth = 1, position = "$") =>
  entity("ExtrudedAreaSolid", area, position, direction(0, 0, 1), depth);
export const straight = entity("Line", point(0, 0), entity("Vector", direction(1, 0), 1));
export const segment = (placement: string, start: number, length: number, parent = straight) =>
  entity("CurveSegment", ".CONTINUOUS.", placement, metres(start), metres(length), parent);
export const composite = (...segments: string[]) => entity("CompositeCurve", `(${segments})`, ".F.");
export const station = (
  curve: string,
  along: number,
  { left = 0, up = 0, ahead = 0, axis = "$", reference = "$" } = {},
) =>
  entity(
    "Axis2PlacementLinear",
    entity("PointByDistanceExpression", metres(along), left, up, ahead, curve),
    axis,
    reference,
  );

/** A file with one object, named "It". */
export function fileWith(item: string, placement?: string) {
  const ifc = new Sketch();
  ifc.product({ name: "It", item: ifc.write(item), placement: placement && ifc.write(placement) });
  return ifc.text();
}
