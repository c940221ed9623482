import type { ProjectPoint } from "@/core/geometry/frames";
import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import { element, textElement, writeXml } from "@/core/xml/write-xml";
import type { PictureFormat } from "./archive";
import { FRAME_FILE, writeFrameFile } from "./frame-file";
import { fallbackCamera, withLegalAngle } from "./legal-camera";
import { withPin } from "./pin";
import type { BcfFrame, BcfProject, EmbeddedFile, Topic, TopicViewpoint, Warn } from "./topic";
import { derivedGuid } from "./values";
import type { BcfVersion } from "./versions";
import { VIEW_EXTRAS_FILE, writeViewExtras } from "./view-extras";
import { Warnings } from "./warnings";
import { markupElement, type ViewpointFiles } from "./write-markup";
import { coveringExtensions, projectFiles } from "./write-project";
import { bitmapFileName, viewpointElement } from "./write-viewpoint";

export const MAX_SNAPSHOT_SIDE = 1500;

export interface Picture {
  readonly bytes: Uint8Array;
  readonly format: PictureFormat;
}

/** A zip that is being written. */
export interface ZipSink {
  addFolder(path: string): Promise<void>;
  addFile(path: string, content: string | Uint8Array): Promise<void>;
}

export interface WriteOptions {
  readonly version: BcfVersion;
  /** Whose coordinates the topics have, where that is known. */
  readonly frame?: BcfFrame | null;
  readFile(hash: string): Promise<Uint8Array>;
  /** No longer than `MAX_SNAPSHOT_SIDE` on either side; null where there is none and none can be drawn. */
  snapshotOf(topic: Topic, viewpoint: TopicViewpoint, mustBePng: boolean): Promise<Picture | null>;
  /** What the topic's cameras look at, where more is known of that than its pin. */
  subjectOf?(topic: Topic): ProjectPoint | null;
  onProgress?(done: number, total: number): void;
}

/** A viewpoint that says nothing but its snapshot, such as a site photo. */
function isBare({ camera, selection, visibility, coloring, sections, lines, bitmaps }: Viewpoint): boolean {
  const parts = [selection, visibility.exceptions, coloring, sections, lines, bitmaps];
  return !camera && visibility.defaultVisible && parts.every((part) => part.length === 0);
}

function withLegalCamera(
  { viewpoint, standInCamera }: TopicViewpoint,
  subject: ProjectPoint | null,
  version: BcfVersion,
  warn: Warn,
): Viewpoint {
  if (version === "3.0") {
    if (!viewpoint.camera) warn(message("bcf.write.noCamera"));
    return { ...viewpoint, camera: viewpoint.camera ?? standInCamera ?? fallbackCamera(subject) };
  }
  const camera = viewpoint.camera && withLegalAngle(viewpoint.camera, subject);
  if (camera !== viewpoint.camera) warn(message("bcf.write.cameraMoved"));
  return { ...viewpoint, camera };
}

/** Safe as a file name on every system that may unpack the zip. */
function safeName(name: string): string {
  return name.replace(/[\p{Cc}\\/:*?"<>|%]/gu, "_").replace(/^\.+|[. ]+$/g, "_") || "file";
}

class BcfWriter {
  readonly warnings = new Warnings();
  /** Files that topics share: hashes by path. They are written last, once each. */
  private readonly sharedFiles = new Map<string, string>();
  private readonly documents = new Map<string, EmbeddedFile>();

  constructor(
    private readonly zip: ZipSink,
    private readonly options: WriteOptions,
  ) {}

  async addTopic(topic: Topic): Promise<void> {
    const warn = this.warnings.ofTopic(topic.title);
    await this.zip.addFolder(topic.guid);
    const viewpoints: ViewpointFiles[] = [];
    for (const [index, viewpoint] of withPin(topic.viewpoints, topic.pin).entries()) {
      viewpoints.push(await this.addViewpoint(topic, viewpoint, index === 0, warn));
    }
    const bitmaps = topic.viewpoints.flatMap(({ viewpoint }) => viewpoint.bitmaps);
    for (const [name, hash] of new Map(bitmaps.map((bitmap) => [bitmapFileName(bitmap), bitmap.image]))) {
      await this.zip.addFile(`${topic.guid}/${name}`, await this.options.readFile(hash));
    }
    const extras = writeViewExtras(topic.viewpoints);
    if (extras) await this.zip.addFile(`${topic.guid}/${VIEW_EXTRAS_FILE}`, extras);
    const markup = markupElement(topic, {
      version: this.options.version,
      viewpoints,
      warn,
      embed: (file) => this.embed(file),
      addDocument: (file) => this.addDocument(file),
    });
    await this.zip.addFile(`${topic.guid}/markup.bcf`, writeXml(markup));
  }

  async finish(): Promise<void> {
    const folders = new Set<string>();
    for (const [path, hash] of this.sharedFiles) {
      for (const { index } of path.matchAll(/\//g)) {
        const folder = path.slice(0, index);
        if (!folders.has(folder)) await this.zip.addFolder(folder);
        folders.add(folder);
      }
      await this.zip.addFile(path, await this.options.readFile(hash));
    }
    if (this.documents.size === 0) return;
    const documents = [...this.documents].map(([guid, { name }]) =>
      element("Document", { Guid: guid }, [textElement("Filename", name)]),
    );
    await this.zip.addFile(
      "documents.xml",
      writeXml(element("DocumentInfo", {}, [element("Documents", {}, documents)])),
    );
  }

  private async addViewpoint(
    topic: Topic,
    source: TopicViewpoint,
    isFirst: boolean,
    warn: Warn,
  ): Promise<ViewpointFiles> {
    const { version, snapshotOf, subjectOf } = this.options;
    const { guid, viewpoint } = source;
    const suffix = isFirst ? "" : `-${guid}`;
    const picture = await snapshotOf(topic, source, isFirst && version === "2.1");
    const snapshot = picture && `snapshot${suffix}.${picture.format}`;
    if (picture) await this.zip.addFile(`${topic.guid}/${snapshot}`, picture.bytes);
    else warn(message("bcf.write.noSnapshot"));
    if (version === "3.0" && picture && isBare(viewpoint)) return { guid, view: null, snapshot };
    const view = `viewpoint${suffix}.bcfv`;
    const legal = withLegalCamera(source, topic.pin ?? subjectOf?.(topic) ?? null, version, warn);
    await this.zip.addFile(`${topic.guid}/${view}`, writeXml(viewpointElement(guid, legal, version, warn)));
    return { guid, view, snapshot };
  }

  private embed({ hash, name }: EmbeddedFile): string {
    // Some readers take every folder at the root for a topic, so the root is used unless the name is taken.
    const fileName = safeName(name);
    const isReserved = /\.(bcf[pv]?|version|extensions)$|^(extensions|documents|snagline)\b/i.test(fileName);
    const isFree = !isReserved && (this.sharedFiles.get(fileName) ?? hash) === hash;
    const path = isFree ? fileName : `files/${hash.slice(0, 16)}/${fileName.replace(/^markup\.bcf$|\.bcfv$/i, "$&_")}`;
    this.sharedFiles.set(path, hash);
    return `../${path}`;
  }

  private addDocument(file: EmbeddedFile & { guid: string }): string {
    const isFree = (this.documents.get(file.guid) ?? file).hash === file.hash;
    const guid = isFree ? file.guid : derivedGuid(file.guid, file.hash);
    this.documents.set(guid, file);
    this.sharedFiles.set(`documents/${guid}`, file.hash);
    return guid;
  }
}

/** Writes a BCF file that is valid whatever the topics lack, and gives a warning for each thing it had to fill in. */
export async function writeBcf(
  zip: ZipSink,
  { project, topics }: { project: BcfProject; topics: readonly Topic[] },
  options: WriteOptions,
): Promise<Sentence[]> {
  const extensions = coveringExtensions(project.extensions, topics, options.version);
  for (const [name, root] of Object.entries(projectFiles({ ...project, extensions }, options.version))) {
    await zip.addFile(name, writeXml(root));
  }
  await zip.addFile(FRAME_FILE, writeFrameFile(options.frame ?? null));
  const writer = new BcfWriter(zip, options);
  for (const [index, topic] of topics.entries()) {
    await writer.addTopic(topic);
    options.onProgress?.(index + 1, topics.length);
  }
  await writer.finish();
  return writer.warnings.list();
}
