import { SaxesParser } from "saxes";
import { messageOf, UserError } from "@/core/errors";
import type { CountedXmlPart } from "@/core/messages/english/xml";
import { message } from "@/core/messages/message";
import { withoutForbiddenCharacters } from "./characters";
import { decodeXml } from "./decode-xml";

/** Names are matched without their namespace prefix and in any letter case. Values are never converted. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  content = "";

  constructor(
    /** In lower case. */
    readonly name: string,
    private readonly attributes: Readonly<Record<string, string>>,
  ) {}

  is(name: string): boolean {
    return this.name === name.toLowerCase();
  }

  child(name: string): XmlElement | undefined {
    const wanted = name.toLowerCase();
    return this.children.find((child) => child.name === wanted);
  }

  all(name: string): XmlElement[] {
    const wanted = name.toLowerCase();
    return this.children.filter((child) => child.name === wanted);
  }

  /** In document order, at any depth. */
  descendants(name: string): XmlElement[] {
    return this.children.flatMap((child) => [...(child.is(name) ? [child] : []), ...child.descendants(name)]);
  }

  /** The trimmed text of a child, or of this element; null where it is missing or blank. */
  text(childName?: string): string | null {
    return (childName ? this.child(childName) : this)?.content.trim() || null;
  }

  /** Trimmed; null where it is missing or blank. */
  attribute(name: string): string | null {
    return this.rawAttribute(name)?.trim() || null;
  }

  rawAttribute(name: string): string | null {
    const wanted = name.toLowerCase();
    for (const key in this.attributes) {
      if (localName(key) === wanted) return this.attributes[key];
    }
    return null;
  }
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1).toLowerCase();
}

// Far past these, the tree or the parser would take gigabytes.
const MAX_ELEMENTS = 2_500_000;
const MAX_ATTRIBUTES = 5_000_000;
const MAX_ATTRIBUTES_OF_ELEMENT = 200;
const MAX_CHARACTERS_BETWEEN_TAGS = 5_000_000;

const CHUNK_CHARACTERS = 2 ** 16;
const CONTROL_REFERENCE = /&#(x0*(1?[0-8bcef]|1[9ad])|0*([0-8]|1[124-9]|2\d|3[01]));/gi;

function checkCount(count: number, limit: number, part: CountedXmlPart): void {
  if (count > limit) throw new UserError("too-large", message("xml.tooMany", { limit, part }));
}

/** The parser joins a piece on for each reference and line end. Converting the string makes V8 drop the pieces. */
function flattened(text: string): string {
  Number(text);
  return text;
}

/** Each ends before a "<", so that no reference or surrogate pair is split. */
function* chunksOf(text: string): Generator<string> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    const next = text.indexOf("<", start + CHUNK_CHARACTERS);
    end = next < 0 ? text.length : next;
    yield text.slice(start, end);
  }
}

/** Never expands an entity and never fetches anything. Throws a `UserError` whose message starts with "It". */
export function readXml(bytes: Uint8Array, maxDepth: number): XmlElement {
  const document = new XmlElement("", {});
  const open = [document];
  const counts = { elements: 0, attributes: 0, attributesOfElement: 0, sinceTag: 0 };
  const parser = new SaxesParser();
  const addText = (text: string): void => {
    open[open.length - 1].content += flattened(text);
  };
  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY")) throw new UserError("invalid", message("xml.entities"));
  });
  parser.on("attribute", ({ value }) => {
    flattened(value);
    checkCount(++counts.attributes, MAX_ATTRIBUTES, "attributes");
    checkCount(++counts.attributesOfElement, MAX_ATTRIBUTES_OF_ELEMENT, "attributesOfElement");
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > maxDepth) throw new UserError("too-large", message("xml.tooDeep", { limit: maxDepth }));
    checkCount(++counts.elements, MAX_ELEMENTS, "elements");
    counts.attributesOfElement = 0;
    counts.sinceTag = 0;
    const element = new XmlElement(localName(name), attributes);
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => flattened(open.pop()?.content ?? ""));
  parser.on("text", addText);
  parser.on("cdata", addText);

  // Tools write blank lines before the declaration, and pass on control characters that were pasted into them.
  let isEmpty = true;
  try {
    for (const chunk of chunksOf(decodeXml(bytes))) {
      counts.sinceTag += chunk.length;
      checkCount(counts.sinceTag, MAX_CHARACTERS_BETWEEN_TAGS, "characters");
      const cleaned = withoutForbiddenCharacters(chunk).replace(CONTROL_REFERENCE, "");
      const text: string = isEmpty ? cleaned.trimStart() : cleaned;
      isEmpty &&= text === "";
      parser.write(text);
    }
    if (isEmpty) throw new UserError("invalid", message("xml.empty"));
    parser.close();
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError("invalid", message("xml.malformed", { where: messageOf(error) }));
  }
  return document.children[0];
}
