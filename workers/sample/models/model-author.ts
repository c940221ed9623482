import { groupBy } from "@/core/collections";
import type { Vec3 } from "@/core/geometry/frames";
import { subtract } from "@/core/geometry/vec3";
import { memoize } from "@/core/memoize";
import { multiply, NO_TRANSFORM, rotationAbout, translation } from "@/core/models/transform";
import { STOREYS, sampleGlobalId } from "@/workers/sample/sample-building";
import { unpackColor } from "../../ifc/geometry/colors";
import {
  type Argument,
  DERIVED,
  enumeration,
  integer,
  STEP_FOOTER,
  StepWriter,
  stepHeader,
  type Token,
  typed,
} from "../../ifc/step/step-writer";
import { type Finish, type Solid, tidy } from "./solids";

export type PropertySets = Readonly<Record<string, Readonly<Record<string, string | boolean | Token>>>>;

export interface ElementType {
  /** Of its occurrences: "IfcWall". */
  readonly entity: string;
  readonly name: string;
  readonly predefinedType: string;
  readonly material: Finish;
  /** Material and thickness, from the outside in. */
  readonly layers?: readonly (readonly [string, number])[];
  readonly properties?: PropertySets;
  /** Its Uniformat code and title. */
  readonly classification?: readonly [string, string];
  /** Geometry that every occurrence shares. */
  readonly solids?: readonly Solid[];
  /** Of a door or window. */
  readonly size?: readonly [width: number, height: number];
}

export interface Position {
  readonly storey: number;
  /** In the model frame. */
  readonly at: Vec3;
  readonly degrees?: number;
}

export interface Occurrence extends Position {
  readonly name: string;
  readonly solids?: readonly Solid[];
  /** Metres, square metres or cubic metres, as the name says. */
  readonly quantities?: Readonly<Record<string, number>>;
  readonly system?: string;
  /** The assembly that it is a part of. */
  readonly whole?: Token;
}

const ELEMENT = enumeration("ELEMENT");
const UNDEFINED = enumeration("NOTDEFINED");

/** Writes one model of the sample as IFC4. */
export class ModelAuthor {
  private readonly writer = new StepWriter();
  private readonly context: Token;
  private readonly storeys: { readonly entity: Token; readonly placement: Token }[];
  /** One relationship is written at the end for each kind and relating object. */
  private readonly links: { relationship: string; relating: Token; related: Token }[] = [];
  private ids = 0;

  constructor(private readonly name: string) {
    const { writer } = this;
    const unit = (type: string, base: string): Token =>
      writer.add("IfcSIUnit", DERIVED, enumeration(type), null, enumeration(base));
    const units = [
      unit("LENGTHUNIT", "METRE"),
      unit("AREAUNIT", "SQUARE_METRE"),
      unit("VOLUMEUNIT", "CUBIC_METRE"),
      unit("PLANEANGLEUNIT", "RADIAN"),
    ];
    const world = writer.add(
      "IfcGeometricRepresentationContext",
      null,
      "Model",
      integer(3),
      1e-5,
      writer.axes(NO_TRANSFORM),
      null,
    );
    this.context = writer.add(
      "IfcGeometricRepresentationSubContext",
      "Body",
      "Model",
      DERIVED,
      DERIVED,
      DERIVED,
      DERIVED,
      world,
      null,
      enumeration("MODEL_VIEW"),
      null,
    );
    const project = this.named(
      "IfcProject",
      "Sample office",
      null,
      null,
      null,
      [world],
      writer.add("IfcUnitAssignment", units),
    );
    const origin = writer.add("IfcLocalPlacement", null, writer.axes(NO_TRANSFORM));
    const site = this.named("IfcSite", "Site", null, origin, null, null, ELEMENT, null, null, null, null, null);
    const base = writer.add("IfcLocalPlacement", origin, writer.axes(NO_TRANSFORM));
    const building = this.named("IfcBuilding", "Office building", null, base, null, null, ELEMENT, null, null, null);
    this.link("IfcRelAggregates", project, site);
    this.link("IfcRelAggregates", site, building);
    this.storeys = STOREYS.map(({ name: storey, elevation }) => {
      const placement = writer.add("IfcLocalPlacement", base, writer.axes(translation([0, 0, elevation])));
      const entity = this.named("IfcBuildingStorey", storey, null, placement, null, null, ELEMENT, elevation);
      this.link("IfcRelAggregates", building, entity);
      return { entity, placement };
    });
  }

  add(type: ElementType, occurrence: Occurrence): Token {
    const { name, storey, solids, quantities, system, whole } = occurrence;
    const { entity: typeEntity, mapped } = this.typeOf(type);
    const shape = solids ? this.solidShape(solids) : mapped && this.shape("MappedRepresentation", [mapped()]);
    const ending = type.size ? [type.size[1], type.size[0], null, null, null] : [null];
    const element = this.named(
      type.entity,
      name,
      type.name,
      this.placement(occurrence),
      this.product(shape),
      null,
      ...ending,
    );
    this.link("IfcRelDefinesByType", typeEntity, element);
    if (whole) this.link("IfcRelAggregates", whole, element);
    else this.link("IfcRelContainedInSpatialStructure", this.storeys[storey].entity, element);
    if (system) this.link("IfcRelAssignsToGroup", this.systemOf(system), element);
    if (quantities) this.measure(element, type.entity, quantities);
    this.link("IfcRelDefinesByProperties", this.statusOf(storey), element);
    return element;
  }

  /** Cuts an opening, which a door or window may fill. */
  cut(host: Token, name: string, position: Position, solid: Solid, filling?: Token): void {
    const shape = this.product(this.shape(solid.representationType, [solid.write(this.writer)]));
    const opening = this.named(
      "IfcOpeningElement",
      name,
      null,
      this.placement(position),
      shape,
      null,
      enumeration("OPENING"),
    );
    this.rooted("IfcRelVoidsElement", null, host, opening);
    if (filling) this.rooted("IfcRelFillsElement", null, opening, filling);
  }

  addSpace(name: string, position: Position, solid: Solid, quantities: Record<string, number>): void {
    const shape = this.product(this.shape(solid.representationType, [solid.write(this.writer)]));
    const space = this.named(
      "IfcSpace",
      name,
      null,
      this.placement(position),
      shape,
      name,
      ELEMENT,
      enumeration("INTERNAL"),
      null,
    );
    this.link("IfcRelAggregates", this.storeys[position.storey].entity, space);
    this.measure(space, "IfcSpace", quantities);
  }

  finish(): string {
    for (const group of groupBy(this.links, ({ relationship, relating }) => relationship + relating.text).values()) {
      const [{ relationship, relating }] = group;
      const related = group.map((link) => link.related);
      if (relationship === "IfcRelAggregates") this.rooted(relationship, null, relating, related);
      else
        this.rooted(relationship, null, related, ...(relationship === "IfcRelAssignsToGroup" ? [null] : []), relating);
    }
    const header = {
      schema: "IFC4",
      name: `${this.name}.ifc`,
      description: "ViewDefinition [DesignTransferView]",
      time: "2026-01-01T00:00:00",
    };
    return stepHeader(header) + this.writer.toString() + STEP_FOOTER;
  }

  /** Its GlobalId follows from its name, and so is the same in every model. */
  private named(entity: string, name: string, ...values: Argument[]): Token {
    return this.writer.add(entity, sampleGlobalId(name), null, name, null, ...values);
  }

  private rooted(entity: string, name: string | null, ...values: Argument[]): Token {
    return this.writer.add(entity, sampleGlobalId(`${this.name} ${this.ids++}`), null, name, null, ...values);
  }

  private link(relationship: string, relating: Token, related: Token): void {
    this.links.push({ relationship, relating, related });
  }

  private placement({ storey, at, degrees = 0 }: Position): Token {
    const local = translation(subtract(at, [0, 0, STOREYS[storey].elevation]));
    const axes = this.writer.axes(multiply(local, rotationAbout([0, 0, 0], [0, 0, 1], degrees)).map(tidy));
    return this.writer.add("IfcLocalPlacement", this.storeys[storey].placement, axes);
  }

  private shape(type: string, items: readonly Token[]): Token {
    return this.writer.add("IfcShapeRepresentation", this.context, "Body", type, items);
  }

  private product(shape: Token | undefined): Token | null {
    return shape ? this.writer.add("IfcProductDefinitionShape", null, null, [shape]) : null;
  }

  private solidShape(solids: readonly Solid[]): Token {
    const items = solids.map((solid) => {
      const item = solid.write(this.writer);
      this.writer.add("IfcStyledItem", item, [this.styleOf(solid.finish)], null);
      return item;
    });
    return this.shape(solids[0].representationType, items);
  }

  private propertySets(sets: PropertySets): Token[] {
    return Object.entries(sets).map(([setName, values]) => {
      const properties = Object.entries(values).map(([name, value]) => {
        const wrapped =
          typeof value === "object" ? value : typed(typeof value === "string" ? "IfcLabel" : "IfcBoolean", value);
        return this.writer.add("IfcPropertySingleValue", name, null, wrapped, null);
      });
      return this.rooted("IfcPropertySet", setName, properties);
    });
  }

  private measure(object: Token, entity: string, quantities: Readonly<Record<string, number>>): void {
    const members = Object.entries(quantities).map(([name, value]) =>
      this.writer.add(`IfcQuantity${/Area|Volume/.exec(name)?.[0] ?? "Length"}`, name, null, null, tidy(value), null),
    );
    this.link(
      "IfcRelDefinesByProperties",
      this.rooted("IfcElementQuantity", `Qto_${entity.slice(3)}BaseQuantities`, null, members),
      object,
    );
  }

  private readonly styleOf = memoize(({ name, color, transparency = 0 }: Finish) =>
    this.writer.surfaceStyle(
      name,
      unpackColor(color * 256)
        .slice(0, 3)
        .map(tidy),
      transparency,
    ),
  );
  private readonly materialOf = memoize((name: string) => this.writer.add("IfcMaterial", name, null, null));
  private readonly systemOf = memoize((name: string) =>
    this.named("IfcDistributionSystem", name, null, null, enumeration("VENTILATION")),
  );
  private readonly classificationSystem = memoize((name: string) =>
    this.writer.add("IfcClassification", null, null, null, name, null, null, null),
  );
  private readonly statusOf = memoize(
    (storey: number) =>
      this.propertySets({
        Construction: { Discipline: this.name, Phase: "New", WorkPackage: `${this.name}, ${STOREYS[storey].name}` },
      })[0],
  );

  private readonly typeOf = memoize((type: ElementType): { entity: Token; mapped?: () => Token } => {
    const { writer } = this;
    const map =
      type.solids && writer.add("IfcRepresentationMap", writer.axes(NO_TRANSFORM), this.solidShape(type.solids));
    const predefined = enumeration(type.predefinedType);
    const ending = type.size
      ? [predefined, UNDEFINED, null, null]
      : type.entity === "IfcFurniture"
        ? [UNDEFINED, predefined]
        : [predefined];
    const sets = type.properties ? this.propertySets(type.properties) : null;
    const entity = this.named(`${type.entity}Type`, type.name, null, sets, map ? [map] : null, null, null, ...ending);
    const layers = type.layers?.map(([name, thickness]) =>
      writer.add("IfcMaterialLayer", this.materialOf(name), thickness, null, null, null, null, null),
    );
    const material = layers
      ? writer.add("IfcMaterialLayerSet", layers, type.name, null)
      : this.materialOf(type.material.name);
    this.link("IfcRelAssociatesMaterial", material, entity);
    if (type.classification) {
      const reference = writer.add(
        "IfcClassificationReference",
        null,
        ...type.classification,
        this.classificationSystem("Uniformat"),
        null,
        null,
      );
      this.link("IfcRelAssociatesClassification", reference, entity);
    }
    if (!map) return { entity };
    const target = writer.add(
      "IfcCartesianTransformationOperator3D",
      null,
      null,
      writer.add("IfcCartesianPoint", [0, 0, 0]),
      null,
      null,
    );
    return { entity, mapped: () => writer.add("IfcMappedItem", map, target) };
  });
}
