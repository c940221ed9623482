import { escapeXml } from "./characters";

type Value = string | number | boolean | Date;
type Attributes = Readonly<Record<string, Value | null | undefined>>;

export interface XmlNode {
  readonly name: string;
  readonly attributes: Attributes;
  readonly content: string | readonly XmlNode[];
}

/** Null, undefined and false are left out, so that optional parts need no branches. */
export type XmlChild = XmlNode | null | undefined | false;

const asText = (value: Value): string => (value instanceof Date ? value.toISOString() : String(value));

export function element(name: string, attributes: Attributes = {}, children: readonly XmlChild[] = []): XmlNode {
  return { name, attributes, content: children.filter((child): child is XmlNode => Boolean(child)) };
}

/** Nothing where the value is missing. */
export function textElement(name: string, value: Value | null | undefined): XmlChild {
  return value !== null && value !== undefined && { name, attributes: {}, content: asText(value) };
}

/** Nothing where there are no children. */
export function listElement(name: string, children: readonly XmlChild[]): XmlChild {
  return children.some(Boolean) && element(name, {}, children);
}

/** Parsers turn white space in attributes into spaces, and line ends in text into line feeds. */
const reference = (character: string): string => `&#${character.charCodeAt(0)};`;

function serialize({ name, attributes, content }: XmlNode, indent: string): string {
  let tag = `${indent}<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === null || value === undefined) continue;
    tag += ` ${key}="${escapeXml(asText(value)).replace(/[\t\n\r]/g, reference)}"`;
  }
  if (content.length === 0) return `${tag}/>\n`;
  if (typeof content === "string") return `${tag}>${escapeXml(content).replace(/\r/g, reference)}</${name}>\n`;
  return `${tag}>\n${content.map((child) => serialize(child, `${indent}  `)).join("")}${indent}</${name}>\n`;
}

export function writeXml(root: XmlNode): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialize(root, "")}`;
}
