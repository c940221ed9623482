import type { Vec3 } from "@/core/geometry/frames";
import { sampleGlobalId } from "@/workers/sample/sample-building";
import { STEP_FOOTER, stepHeader } from "../step/step-writer";

export const reals = (values: readonly number[]) => values.map((value) => value.toFixed(7)).join(",");

interface Product {
  name: string;
  at?: Vec3;
  size?: Vec3;
  type?: string;
  globalId?: string;
  item?: string;
  placement?: string;
}

/** A small IFC file that a test writes line by line. Text goes in as it is, escapes and all. */
export class TinyIfc {
  private readonly lines: string[] = [];
  private readonly contained: string[] = [];
  readonly origin: string;
  readonly context: string;
  readonly storey: string;

  constructor(
    private readonly options: { schema?: string; unit?: (ifc: TinyIfc) => string; storeyName?: string } = {},
  ) {
    this.origin = this.axes([0, 0, 0]);
    this.context = this.add(`IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,${this.origin},$)`);
    const unit = options.unit?.(this) ?? this.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)");
    this.rooted("IFCPROJECT", `'Project',$,$,$,$,(${this.context}),${this.add(`IFCUNITASSIGNMENT((${unit}))`)}`);
    this.storey = this.rooted(
      "IFCBUILDINGSTOREY",
      `'${options.storeyName ?? "Ground"}',$,$,${this.place([0, 0, 0])},$,$,.ELEMENT.,0.`,
    );
  }

  /** The reference that the entity so many lines ahead will have. */
  ahead(lines: number) {
    return `#${this.lines.length + lines}`;
  }

  add(entity: string) {
    return `#${this.lines.push(`${this.ahead(1)}=${entity};\n`)}`;
  }

  rooted(type: string, rest: string, globalId = sampleGlobalId(`${type} ${rest}`)) {
    return this.add(`${type}('${globalId}',$,${rest})`);
  }

  axes(at: Vec3) {
    return this.add(`IFCAXIS2PLACEMENT3D(${this.add(`IFCCARTESIANPOINT((${reals(at)}))`)},$,$)`);
  }

  place(at: Vec3) {
    return this.add(`IFCLOCALPLACEMENT($,${this.axes(at)})`);
  }

  /** A box with its least corner at `from`. */
  solid([width, depth, height]: Vec3, from: Vec3 = [0, 0, 0]) {
    const profile = this.add(`IFCRECTANGLEPROFILEDEF(.AREA.,$,$,${reals([width, depth])})`);
    const base = this.axes([from[0] + width / 2, from[1] + depth / 2, from[2]]);
    return this.add(
      `IFCEXTRUDEDAREASOLID(${profile},${base},${this.add("IFCDIRECTION((0.,0.,1.))")},${reals([height])})`,
    );
  }

  representation(item: string) {
    return this.add(`IFCSHAPEREPRESENTATION(${this.context},'Body','SweptSolid',(${item}))`);
  }

  product({ name, at = [0, 0, 0], size = [1, 1, 1], type = "IFCWALL", globalId, item, placement }: Product) {
    const shape = this.add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${this.representation(item ?? this.solid(size))}))`);
    const product = this.rooted(
      type,
      `'${name}',$,$,${placement ?? this.place(at)},${shape},$,$`,
      globalId ?? sampleGlobalId(name),
    );
    if (type !== "IFCOPENINGELEMENT") this.contained.push(product);
    return product;
  }

  opening(host: string, product: Product) {
    this.rooted("IFCRELVOIDSELEMENT", `$,$,${host},${this.product({ ...product, type: "IFCOPENINGELEMENT" })}`);
  }

  assembly(name: string, parts: string[]) {
    const whole = this.rooted(
      "IFCELEMENTASSEMBLY",
      `'${name}',$,$,${this.place([0, 0, 0])},$,$,$,$`,
      sampleGlobalId(name),
    );
    this.rooted("IFCRELAGGREGATES", `$,$,${whole},(${parts})`);
  }

  properties(product: string, ...properties: string[]) {
    const set = this.rooted("IFCPROPERTYSET", `'Data',$,(${properties.map((entity) => this.add(entity))})`);
    this.rooted("IFCRELDEFINESBYPROPERTIES", `$,$,(${product}),${set}`);
  }

  text() {
    const containment = `${this.ahead(1)}=IFCRELCONTAINEDINSPATIALSTRUCTURE('${sampleGlobalId("in")}',$,$,$,(${this.contained}),${this.storey});\n`;
    return stepHeader({ schema: this.options.schema ?? "IFC4" }) + this.lines.join("") + containment + STEP_FOOTER;
  }
}

export const MILLIMETRES = (ifc: TinyIfc) => ifc.add("IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)");

/** The same entities under new numbers, in the opposite order. */
export function renumbered(text: string) {
  const lines = text.replace(/#(\d+)/g, (_, id) => `#${9_000_000_000 - 7 * Number(id)}`).split(/(?<=\n)/);
  const entities = lines.filter((line) => line.startsWith("#"));
  return lines.map((line) => (line.startsWith("#") ? entities.pop() : line)).join("");
}
