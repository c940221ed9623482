import { element, listElement, textElement, type XmlNode } from "@/core/xml/write-xml";
import { type BcfProject, EXTENSION_LISTS, type Extensions, type Topic } from "./topic";
import { derivedGuid, distinct, UNKNOWN_NAME } from "./values";
import type { BcfVersion } from "./versions";
import { nonBlank } from "./write-markup";

/** The lists with every value that the topics use, since strict readers refuse a value that is not listed. */
export function coveringExtensions(lists: Extensions, topics: readonly Topic[], version: BcfVersion): Extensions {
  const cover = (listed: string[], used: (topic: Topic) => readonly (string | null)[]): string[] =>
    distinct([...listed, ...topics.flatMap(used)].map(nonBlank));
  const fallback = version === "3.0" ? UNKNOWN_NAME : null;
  return {
    types: cover(lists.types, ({ type }) => [type ?? fallback]),
    statuses: cover(lists.statuses, ({ status }) => [status ?? fallback]),
    priorities: cover(lists.priorities, ({ priority }) => [priority]),
    labels: cover(lists.labels, ({ labels }) => labels),
    stages: cover(lists.stages, ({ stage }) => [stage]),
    snippetTypes: cover(lists.snippetTypes, ({ snippet }) => (snippet ? [snippet.type ?? UNKNOWN_NAME] : [])),
    users: cover(lists.users, (topic) => [
      topic.assignedTo,
      ...[topic, ...topic.comments].flatMap(({ author, modifiedBy }) => [author ?? UNKNOWN_NAME, modifiedBy]),
    ]),
  };
}

function extensionSchema(extensions: Extensions): XmlNode {
  const inUse = EXTENSION_LISTS.filter(({ key }) => extensions[key].length > 0);
  const simpleType = ({ key, schemaType }: (typeof inUse)[number], base: string = schemaType): XmlNode => {
    const values = extensions[key].map((value) => element("xs:enumeration", { value }));
    return element("xs:simpleType", { name: schemaType }, [element("xs:restriction", { base }, values)]);
  };
  // markup.xsd has no SnippetType to redefine, so that one is defined afresh.
  const redefined = inUse.filter(({ key }) => key !== "snippetTypes").map((list) => simpleType(list));
  const defined = inUse.filter(({ key }) => key === "snippetTypes").map((list) => simpleType(list, "xs:string"));
  return element("xs:schema", { "xmlns:xs": "http://www.w3.org/2001/XMLSchema" }, [
    element("xs:redefine", { schemaLocation: "markup.xsd" }, redefined),
    ...defined,
  ]);
}

function extensionList(extensions: Extensions): XmlNode {
  const lists = EXTENSION_LISTS.map(({ key, list, item }) =>
    listElement(
      list,
      extensions[key].map((value) => textElement(item, value)),
    ),
  );
  return element("Extensions", {}, lists);
}

/** The files at the root of the zip, by name. */
export function projectFiles({ id, name, extensions }: BcfProject, version: BcfVersion): Record<string, XmlNode> {
  const project = element("Project", { ProjectId: id ?? derivedGuid("project", name ?? "") }, [
    textElement("Name", nonBlank(name)),
  ]);
  if (version === "3.0") {
    return {
      "bcf.version": element("Version", { VersionId: version }),
      "project.bcfp": element("ProjectInfo", {}, [project]),
      "extensions.xml": extensionList(extensions),
    };
  }
  return {
    "bcf.version": element("Version", { VersionId: version }, [textElement("DetailedVersion", version)]),
    "project.bcfp": element("ProjectExtension", {}, [project, textElement("ExtensionSchema", "extensions.xsd")]),
    "extensions.xsd": extensionSchema(extensions),
  };
}
