const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Drops what XML 1.0 cannot hold, even as a reference: most control characters, and halves of surrogate pairs. */
export function withoutForbiddenCharacters(text: string): string {
  return text.replace(FORBIDDEN, "");
}

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** For text and for quoted attribute values, in XML and in HTML. */
export function escapeXml(text: string): string {
  return withoutForbiddenCharacters(text).replace(/[&<>"']/g, (character) => ESCAPES[character]);
}
