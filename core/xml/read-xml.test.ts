import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { withoutForbiddenCharacters } from "./characters";
import { readXml } from "./read-xml";
import { element, textElement, writeXml } from "./write-xml";

const read = (xml: string | Uint8Array) => readXml(typeof xml === "string" ? Buffer.from(xml) : xml, 10);
const declared = (encoding: string, text: string) => `<?xml version="1.0" encoding="${encoding}"?><a>${text}</a>`;

describe("reading XML", () => {
  it.each([
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${declared("windows-1252", "€ Ü")}`)],
    ["UTF-16 with one", iconv.encode(declared("UTF-8", "€ Ü"), "utf16le", { addBOM: true })],
    ["big-endian UTF-16 without one", iconv.encode(declared("UTF-16", "€ Ü"), "utf16be")],
    ["UTF-8 that claims to be UTF-16", Buffer.from(declared("utf-16", "€ Ü"))],
    ["a declared code page", iconv.encode(declared("windows-1252", "€ Ü"), "windows-1252")],
    ["blank lines first, and pasted control characters", Buffer.from(`\r\n ${declared("UTF-8", "€\v &#x1F;&#8;Ü")}`)],
  ])("decodes %s", (_name, bytes) => {
    expect(read(bytes).text()).toBe("€ Ü");
  });

  it("matches names in any case and with any prefix, and leaves values as text", () => {
    const root = read('<x:A><x:INDEX x:GUID=" g ">007</x:INDEX><b><![CDATA[<i>]]></b></x:A>');
    expect([root.text("Index"), root.child("index").attribute("Guid"), root.text("B")]).toEqual(["007", "g", "<i>"]);
  });

  it.each([
    ['<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>', /entities/],
    ["<a>".repeat(11) + "</a>".repeat(11), /limit of 10 levels/],
    ["<a>\n<b></a>", /not well-formed XML: line 2/],
    ["", /empty/],
    [declared("klingon", ""), /unknown encoding "klingon"/],
    [iconv.encode("<a>Ü</a>", "latin1"), /not valid UTF-8/],
  ])("refuses %s and says why", (xml, message) => {
    expect(() => read(xml)).toThrow(message);
  });

  it("gives back any text that was written, in elements and in attributes", () => {
    const text = fc.string({
      unit: fc.oneof(fc.constantFrom(..."<>&\"'\r\n\t ]#;", "\ud800"), fc.string({ unit: "binary", maxLength: 1 })),
    });
    fc.assert(
      fc.property(text, (value) => {
        const root = read(writeXml(element("a", { b: `[${value}]` }, [textElement("c", `[${value}]`)])));
        const expected = withoutForbiddenCharacters(`[${value}]`);
        expect([root.attribute("b"), root.text("c")]).toEqual([expected, expected]);
      }),
      { seed: 1 },
    );
  });
});

describe("a large XML document", () => {
  const parse = (text: string) => readXml(new TextEncoder().encode(text), 100);

  it("is read whole, with the references in it", () => {
    const { children } = parse(`<a>${"<b>&amp;😀&#1;\r\n.</b>".repeat(10_000)}</a>`);
    expect(children.filter(({ content }) => content === "&😀\n.")).toHaveLength(10_000);
  });

  it("is refused for an endless text or an endless tag", () => {
    expect(() => parse(`<a>${"\r".repeat(5_000_001)}</a>`)).toThrow(/5,000,000 characters/);
    expect(() => parse(`<a${' b=""'.repeat(201)}/>`)).toThrow(/200 attributes/);
  });
});
