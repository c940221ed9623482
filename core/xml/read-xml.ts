import { SaxesParser } from "saxes";
import { messageOf, UserError } from "@/core/errors";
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

/** Far past this, the tree alone would take gigabytes. */
const MAX_ELEMENTS = 2_500_000;
const MAX_ATTRIBUTES = 200;
const CONTROL_REFERENCE = /&#(x0*(1?[0-8bcef]|1[9ad])|0*([0-8]|1[124-9]|2\d|3[01]));/gi;

/** Never expands an entity and never fetches anything. Throws a `UserError` whose message starts with "It". */
export function readXml(bytes: Uint8Array, maxDepth: number): XmlElement {
  const document = new XmlElement("", {});
  const open = [document];
  let elementCount = 0;
  let attributeCount = 0;
  const parser = new SaxesParser();
  const addText = (text: string): void => {
    open[open.length - 1].content += text;
  };
  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY")) throw new UserError("invalid", "It defines XML entities, which are not allowed.");
  });
  parser.on("attribute", () => {
    if (++attributeCount > MAX_ATTRIBUTES)
      throw new UserError("too-large", `It has an element with more than ${MAX_ATTRIBUTES} attributes.`);
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > maxDepth)
      throw new UserError("too-large", `It nests deeper than the limit of ${maxDepth} levels.`);
    if (++elementCount > MAX_ELEMENTS)
      throw new UserError("too-large", `It has more than ${MAX_ELEMENTS.toLocaleString("en")} elements.`);
    attributeCount = 0;
    const element = new XmlElement(localName(name), attributes);
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);

  // Tools write blank lines before the declaration, and pass on control characters that were pasted into them.
  const text = withoutForbiddenCharacters(decodeXml(bytes)).replace(CONTROL_REFERENCE, "").trim();
  if (!text) throw new UserError("invalid", "It is empty.");
  try {
    parser.write(text).close();
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError("invalid", `It is not well-formed XML: line ${messageOf(error)}`);
  }
  return document.children[0];
}
