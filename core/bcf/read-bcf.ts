import { groupBy } from "@/core/collections";
import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import type { XmlElement } from "@/core/xml/read-xml";
import { type Archive, ArchiveReader, fileNameOf, folderOf, orElse, type ReadOptions } from "./archive";
import { readFrame } from "./frame-file";
import { type TopicContext, unlessUnknown } from "./read-references";
import { readTopic, topicElementOf, topicGuidOf } from "./read-topic";
import { type BcfFrame, type BcfProject, EXTENSION_LISTS, type Extensions, emptyExtensions, type Topic } from "./topic";
import { asGuid, distinct } from "./values";
import { Warnings } from "./warnings";

export interface DamagedTopic<Text = Sentence> {
  readonly folder: string;
  readonly reason: Text;
}

export interface BcfFile {
  /** As the file states it; 1.0 states none. */
  readonly version: string;
  readonly project: BcfProject;
  /** Null unless Snagline wrote the file and knew it. */
  readonly frame: BcfFrame | null;
  /** Oldest first. */
  readonly topics: readonly Topic[];
  readonly damaged: readonly DamagedTopic[];
  readonly warnings: readonly Sentence[];
}

/** Gives the first of the named files at the root that is there and can be read. */
type RootFileReader = (...names: (string | null | undefined)[]) => Promise<XmlElement | null>;

/** From a 3.0 `extensions.xml` or a 2.1 extension schema. */
function readExtensions(root: XmlElement | null): Extensions {
  const extensions = emptyExtensions();
  const types = root?.descendants("simpleType") ?? [];
  for (const { key, list, item, schemaType } of EXTENSION_LISTS) {
    const enumerated = types.find((type) => type.attribute("name") === schemaType)?.descendants("enumeration") ?? [];
    extensions[key] = distinct([
      ...(root?.child(list)?.all(item) ?? []).map((element) => element.text()),
      ...enumerated.map((element) => element.attribute("value")),
    ]);
  }
  return extensions;
}

function withoutUnknown(extensions: Extensions): Extensions {
  const known = emptyExtensions();
  for (const { key } of EXTENSION_LISTS) known[key] = distinct(extensions[key].map(unlessUnknown));
  return known;
}

async function readProject(readRootFile: RootFileReader): Promise<BcfProject> {
  const root = await readRootFile("project.bcfp");
  const project = root?.child("Project");
  const lists = await readRootFile("extensions.xml", root?.text("ExtensionSchema"), "extensions.xsd", "bcf.extensions");
  return {
    id: project?.attribute("ProjectId") ?? null,
    name: project?.text("Name") ?? null,
    extensions: readExtensions(lists),
  };
}

function readDocumentList(root: XmlElement | null): TopicContext["documents"] {
  return new Map(
    (root?.descendants("Document") ?? []).map((document) => [
      asGuid(document.attribute("Guid") ?? ""),
      { name: document.text("Filename"), description: document.text("Description") },
    ]),
  );
}

const isNamed = (path: string, name: string): boolean => fileNameOf(path).toLowerCase() === name;
const lastChange = (topic: Topic): number => (topic.modifiedAt ?? topic.createdAt)?.getTime() ?? 0;

function findMarkupPaths({ paths }: Archive, maxTopics: number): string[] {
  const markupPaths = paths.filter((path) => isNamed(path, "markup.bcf"));
  if (markupPaths.length > maxTopics) {
    throw new UserError(
      "too-large",
      message("bcf.read.tooManyTopics", { count: markupPaths.length, limit: maxTopics }),
    );
  }
  if (markupPaths.length > 0 || paths.some((path) => isNamed(path, "bcf.version"))) return markupPaths;
  const inner = paths.find((path) => /\.bcf(zip)?$/i.test(path));
  throw new UserError(
    "invalid",
    inner ? message("bcf.zip.holdsBcf", { file: fileNameOf(inner) }) : message("bcf.zip.notBcf"),
  );
}

/** Reads BCF 1.0 to 3.0. A topic that cannot be read is listed as damaged, and the rest are still read. */
export async function readBcf(archive: Archive, options: ReadOptions): Promise<BcfFile> {
  const markupPaths = findMarkupPaths(archive, options.limits.bcfTopics);
  const files = new ArchiveReader(archive, options);
  const warnings = new Warnings();
  const versionPath = archive.paths.find((path) => isNamed(path, "bcf.version"));
  const rootFolder = folderOf(versionPath ?? folderOf(markupPaths[0]));
  const readRootFile: RootFileReader = async (...names) => {
    const path = distinct(names.map((name) => (name ? files.find(rootFolder, name) : null)))[0];
    return path ? orElse(() => files.xml(path), warnings.add) : null;
  };
  const version = (await readRootFile("bcf.version"))?.attribute("VersionId") ?? "1.0";
  const spelt = await readProject(readRootFile);
  const project = { ...spelt, extensions: withoutUnknown(spelt.extensions) };
  const readRootText = async (name: string): Promise<string | null> => {
    const path = files.find(rootFolder, name);
    return path ? orElse(async () => new TextDecoder().decode(await files.bytes(path)), warnings.add) : null;
  };
  const frame = await readFrame(readRootText, spelt, version);
  const documents = readDocumentList(await readRootFile("documents.xml"));

  const viewPathsIn = groupBy(
    archive.paths.filter((path) => /\.bcfv$/i.test(path)),
    folderOf,
  );
  const topics = new Map<string, Topic>();
  const damaged: DamagedTopic[] = [];
  async function addTopic(path: string): Promise<void> {
    const folder = folderOf(path);
    const markup = await files.xml(path);
    const element = topicElementOf(markup);
    const guid = topicGuidOf(element, folder);
    const warn = warnings.ofTopic(element.text("Title") ?? guid);
    const viewPaths = viewPathsIn.get(folder) ?? [];
    const topic = await readTopic(markup, {
      files,
      folder,
      viewPaths,
      guid,
      documents,
      warn,
      isVersion3: version >= "3",
    });
    const twin = topics.get(guid);
    if (twin) warn(message("bcf.read.twice"));
    if (!twin || lastChange(topic) > lastChange(twin)) topics.set(guid, topic);
  }
  for (const [index, path] of markupPaths.entries()) {
    await orElse(
      () => addTopic(path),
      (reason) => damaged.push({ folder: folderOf(path), reason }),
    );
    options.onProgress?.(index + 1, markupPaths.length);
  }

  const topicFolders = new Set(markupPaths.map(folderOf));
  for (const folder of viewPathsIn.keys()) {
    if (!topicFolders.has(folder)) damaged.push({ folder, reason: message("bcf.read.noMarkup") });
  }
  const age = (topic: Topic): number => (topic.createdAt ?? topic.comments[0]?.createdAt)?.getTime() ?? 0;
  const oldestFirst = [...topics.values()].sort((a, b) => age(a) - age(b) || (a.index ?? 0) - (b.index ?? 0));
  return { version, project, frame, topics: oldestFirst, damaged, warnings: warnings.list() };
}
