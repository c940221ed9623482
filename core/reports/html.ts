import { escapeXml } from "@/core/xml/characters";
import { HTML_STYLE } from "./html-style";
import type { Fact } from "./report";

/** Markup that is already safe. */
export class Html {
  constructor(readonly source: string) {}
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.source;
  if (Array.isArray(content)) return content.map(render).join("");
  return content || content === 0 ? escapeXml(String(content)) : "";
}

/** Escapes everything that is put into it, except what `html` itself made. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.reduce((source, part, index) => source + render(contents[index - 1]) + part));
}

export const factList = (facts: readonly Fact[]): Html =>
  html`<dl>${facts.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;

/** Opens a page that loads nothing and runs nothing. */
export const pageStart = (title: string): Html => html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title><style>${new Html(HTML_STYLE)}</style></head><body>`;

export const PAGE_END = "</body></html>\n";
