import { reach } from "@/core/collections";
import type { Relation } from "@/core/ids/ids";
import type { Classification } from "@/core/ids/subject";
import { memoize } from "@/core/memoize";
import { Links, materialOf, type Relations } from "@/workers/ifc/relations";
import type { StepFile } from "@/workers/ifc/step/step-file";
import type { Row } from "@/workers/ifc/step/step-index";

/** For each kind of material definition: the positions of its name and category, and of what it is made of. */
const MATERIAL_PARTS: Record<string, { texts: number[]; parts: number[] }> = {
  IFCMATERIAL: { texts: [0, 2], parts: [] },
  IFCMATERIALLIST: { texts: [], parts: [0] },
  IFCMATERIALLAYERSETUSAGE: { texts: [], parts: [0] },
  IFCMATERIALLAYERSET: { texts: [1], parts: [0] },
  IFCMATERIALLAYER: { texts: [3, 5], parts: [0] },
  IFCMATERIALPROFILESETUSAGE: { texts: [], parts: [0, 3] },
  IFCMATERIALPROFILESET: { texts: [0], parts: [2] },
  IFCMATERIALPROFILE: { texts: [0, 5], parts: [2] },
  IFCMATERIALCONSTITUENTSET: { texts: [0], parts: [2] },
  IFCMATERIALCONSTITUENT: { texts: [0, 4], parts: [2] },
};

export function materialFinder(file: StepFile, relations: Relations): (row: Row) => string[] | null {
  const layoutOf = (row: Row): { texts: number[]; parts: number[] } =>
    MATERIAL_PARTS[file.typeOf(row).replace(/(WITHOFFSETS|TAPERING)$/, "")] ?? { texts: [], parts: [] };
  const namesIn = memoize((definition: Row) =>
    reach([definition], (row) => layoutOf(row).parts.flatMap((position) => file.entity(row).refs(position)))
      .flatMap((row) => layoutOf(row).texts.map((position) => file.entity(row).text(position)))
      .filter(Boolean),
  );
  return (row) => {
    const definition = materialOf(relations, row);
    return definition === undefined ? null : namesIn(definition);
  };
}

/** An occurrence's own reference replaces its type's in the same system. */
export function classificationFinder(file: StepFile, { type }: Relations): (row: Row) => Classification[] {
  const links = [
    new Links(file, ["IFCRELASSOCIATESCLASSIFICATION"], 4, 5),
    new Links(file, ["IFCEXTERNALREFERENCERELATIONSHIP"], 3, 2),
    new Links(file, ["IFCMATERIALCLASSIFICATIONRELATIONSHIP"], 1, 0),
  ];
  const isReference = (row: Row): boolean => file.typeOf(row) === "IFCCLASSIFICATIONREFERENCE";
  const isSystem = (row: Row): boolean => file.typeOf(row) === "IFCCLASSIFICATION";
  const read = memoize((start: Row): Classification => {
    const chain = reach([start], (row) => (isReference(row) ? file.entity(row).refs(3) : []));
    const [system = ""] = chain.filter(isSystem).map((row) => file.entity(row).text(3));
    return {
      system,
      codes: chain
        .filter(isReference)
        .map((row) => file.entity(row).text(1))
        .filter(Boolean),
    };
  });
  const ownOf = (row: Row | undefined): Classification[] =>
    links
      .flatMap((link) => link.all(row))
      .filter((target) => isReference(target) || isSystem(target))
      .map((target) => read(target));
  return (row) => {
    const own = ownOf(row);
    return [...own, ...ownOf(type.first(row)).filter(({ system }) => !own.some((each) => each.system === system))];
  };
}

export function wholeFinder(
  file: StepFile,
  { whole, container, host }: Relations,
): (row: Row, relation?: Relation) => Row[] {
  const nest = new Links(file, ["IFCRELNESTS"], 5, 4);
  const group = new Links(file, ["IFCRELASSIGNSTOGROUP", "IFCRELASSIGNSTOGROUPBYFACTOR"], 4, 6);
  const opening = new Links(file, ["IFCRELFILLSELEMENT"], 5, 4);
  const along =
    (...links: Links[]) =>
    (row: Row): Row[] =>
      links.flatMap((link) => link.all(row));
  /** The part of an assembly is where the assembly is. */
  function containersOf(row: Row): readonly Row[] {
    const holders = reach([row], (each) => (container.all(each).length > 0 ? [] : along(whole, nest)(each)));
    return holders.flatMap((holder) => container.all(holder));
  }
  const steps: Record<Relation, (row: Row) => readonly Row[]> = {
    IFCRELAGGREGATES: along(whole),
    IFCRELASSIGNSTOGROUP: along(group),
    IFCRELCONTAINEDINSPATIALSTRUCTURE: containersOf,
    IFCRELNESTS: along(nest),
    "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT": along(host, opening),
  };
  const anyStep = along(whole, group, container, nest, host, opening);
  return (row, relation) => {
    const step = relation ? steps[relation] : anyStep;
    return reach(step(row), step);
  };
}
