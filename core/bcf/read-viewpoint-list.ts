import type { XmlElement } from "@/core/xml/read-xml";
import { fileNameOf } from "./archive";
import type { TopicContext } from "./read-references";
import { parseGuid, parseIndex } from "./values";

export interface ViewpointEntry {
  readonly guid: string | null;
  readonly view: string | null;
  readonly snapshot: string | null;
  /** It lies in the topic's folder, and the markup does not name it. */
  readonly isUnlisted?: boolean;
}

const PICTURE_ENDINGS = ["png", "jpg", "jpeg"];

function listedEntries(markup: XmlElement, topic: XmlElement): ViewpointEntry[] {
  const elements = [...topic.all("Viewpoints"), ...markup.all("Viewpoints")].flatMap((element) =>
    element.attribute("Guid") || element.text("Viewpoint") ? [element] : element.all("ViewPoint"),
  );
  const indexOf = (element: XmlElement): number => parseIndex(element.text("Index")) ?? Number.MAX_SAFE_INTEGER;
  return elements
    .sort((a, b) => indexOf(a) - indexOf(b))
    .map((element) => ({
      guid: element.attribute("Guid"),
      view: element.text("Viewpoint"),
      snapshot: element.text("Snapshot"),
    }));
}

/** Tools name a picture as they name its viewpoint, or with "snapshot" in the place of "viewpoint". */
function pictureOf(view: string, { files, folder }: TopicContext): string | null {
  const stem = view.replace(/\.bcfv$/i, "");
  const stems = [stem, stem.replace(/viewpoint/i, "snapshot"), `snapshot_${stem}`, `snapshot-${stem}`];
  const names = stems.flatMap((each) => PICTURE_ENDINGS.map((ending) => `${each}.${ending}`));
  return names.find((name) => files.find(folder, name)) ?? null;
}

/** 1.0 lists no viewpoints: a topic has one, under fixed names. Later tools still rely on those names. */
function fixedEntries(context: TopicContext): ViewpointEntry[] {
  const view = context.files.find(context.folder, "viewpoint.bcfv") ? "viewpoint.bcfv" : null;
  const snapshot = pictureOf("viewpoint.bcfv", context);
  return view || snapshot ? [{ guid: null, view, snapshot }] : [];
}

/** Those that the markup names, and then those that are only in the topic's folder. */
export function listViewpoints(markup: XmlElement, topic: XmlElement, context: TopicContext): ViewpointEntry[] {
  const listed = listedEntries(markup, topic);
  const entries = listed.length > 0 ? listed : fixedEntries(context);
  const named = new Set(entries.map(({ view }) => view && context.files.find(context.folder, view)));
  const unlisted = context.viewPaths.filter((path) => !named.has(path)).map(fileNameOf);
  return [
    ...entries,
    ...unlisted.sort().map((view) => ({
      guid: parseGuid(view.replace(/^viewpoint[_-]?|\.bcfv$/gi, "")),
      view,
      snapshot: pictureOf(view, context),
      isUnlisted: true,
    })),
  ];
}
