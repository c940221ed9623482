import PDFDocument from "pdfkit";
import type { ExportRequest } from "@/core/reports/export-request";
import { REPORT_COLORS } from "@/core/reports/report";
import { type Face, runsOf, type Weight, type Writing, writingOf } from "@/server/features/reports/fonts";
import type { SizedPicture } from "@/server/features/reports/pictures";
import { wrap } from "./wrap";

declare global {
  namespace PDFKit {
    interface PDFDocument {
      /** Missing from PDFKit's types. What it gives can stand wherever a picture's source can. */
      openImage(source: Buffer): Mixins.ImageSrc;
    }
  }
}

export interface TextStyle {
  /** In points. */
  readonly size: number;
  readonly weight?: Weight;
  readonly color?: string;
}

/** A stretch across the page, in points. */
export interface Span {
  readonly x: number;
  readonly width: number;
}

export interface Place extends Span {
  readonly y: number;
  readonly align?: "left" | "center" | "right";
  /** What does not fit ends in an ellipsis. */
  readonly maxLines?: number;
}

export const STYLES = {
  title: { size: 16, weight: 600 },
  heading: { size: 10.5, weight: 600 },
  body: { size: 9.5 },
  strong: { size: 9.5, weight: 600 },
  small: { size: 8, color: REPORT_COLORS.muted },
  link: { size: 8, color: REPORT_COLORS.accent },
} as const satisfies Record<string, TextStyle>;

const MARGIN = 48;
const FOOTER_HEIGHT = 14;

export const lineHeight = ({ size }: TextStyle): number => size * 1.42;

/** A PDF that is filled from top to bottom. Text is laid out here because PDFKit cannot fall back between fonts. */
export class Sheet {
  readonly document: PDFKit.PDFDocument;
  /** The top of the free space on the current page. */
  y = MARGIN;
  /** Called on each page that `keep` has to add. */
  onOverflow: () => void = () => {};
  private readonly images = new WeakMap<SizedPicture, PDFKit.Mixins.ImageSrc>();

  constructor(paper: ExportRequest["paper"], title: string) {
    const info = { Title: title, Creator: "Snagline" };
    this.document = new PDFDocument({
      size: paper.toUpperCase(),
      margin: 0,
      bufferPages: true,
      displayTitle: true,
      info,
    });
  }

  get body(): Span {
    return { x: MARGIN, width: this.document.page.width - 2 * MARGIN };
  }

  get bottom(): number {
    return this.document.page.height - MARGIN - FOOTER_HEIGHT;
  }

  /** Counted from 0. */
  get lastPage(): number {
    return this.document.bufferedPageRange().count - 1;
  }

  addPage(): void {
    this.document.addPage();
    this.y = MARGIN;
  }

  switchToPage(page: number): void {
    this.document.switchToPage(page);
    this.y = MARGIN;
  }

  /** Goes on to a new page unless this one has that much room. */
  keep(height: number): void {
    if (this.y + height <= this.bottom) return;
    this.addPage();
    this.onOverflow();
  }

  columns(count: number, gap: number): Span[] {
    const width = (this.body.width - gap * (count - 1)) / count;
    return Array.from({ length: count }, (_, index) => ({ x: MARGIN + index * (width + gap), width }));
  }

  widthOf(text: string, { size, weight = 400 }: TextStyle, writing: Writing = writingOf(text)): number {
    let width = 0;
    for (const run of runsOf(text, weight, writing)) {
      width += this.inFace(run.face, size).widthOfString(run.text);
    }
    return width;
  }

  heightOf(text: string, style: TextStyle, place: Pick<Place, "width" | "maxLines">): number {
    return this.linesOf(text, style, place).length * lineHeight(style);
  }

  /** Writes at a fixed place, and gives the height that it took. */
  put(text: string, style: TextStyle, place: Place): number {
    const lines = this.linesOf(text, style, place);
    const writing = writingOf(text);
    for (const [row, line] of lines.entries()) {
      this.drawLine(line, style, { ...place, y: place.y + row * lineHeight(style) }, writing);
    }
    return lines.length * lineHeight(style);
  }

  /** Writes at the free space, over as many pages as it takes. */
  flow(text: string, style: TextStyle, span: Span = this.body): void {
    const writing = writingOf(text);
    for (const line of this.linesOf(text, style, span)) {
      this.keep(lineHeight(style));
      this.drawLine(line, style, { ...span, y: this.y, align: writing.rightToLeft ? "right" : "left" }, writing);
      this.y += lineHeight(style);
    }
  }

  rule(y: number = this.y, { x, width }: Span = this.body): void {
    this.document
      .moveTo(x, y)
      .lineTo(x + width, y)
      .lineWidth(0.5)
      .stroke(REPORT_COLORS.line);
  }

  /** The size of a picture that is scaled to fit. */
  fit(picture: SizedPicture, maxWidth: number, maxHeight: number): { width: number; height: number } {
    const scale = Math.min(maxWidth / picture.width, maxHeight / picture.height);
    return { width: picture.width * scale, height: picture.height * scale };
  }

  /** A picture that is drawn many times is stored once. */
  picture(picture: SizedPicture, x: number, y: number, size: { width: number; height: number }): void {
    const image = this.images.get(picture) ?? this.document.openImage(Buffer.from(picture.bytes));
    this.images.set(picture, image);
    this.document.image(image, x, y, size);
  }

  private inFace({ path, bytes }: Face, size: number): PDFKit.PDFDocument {
    return this.document.registerFont(path, bytes).font(path, size);
  }

  private linesOf(text: string, style: TextStyle, { width, maxLines }: Pick<Place, "width" | "maxLines">): string[] {
    const writing = writingOf(text);
    return wrap(text, { width, maxLines, measure: (part) => this.widthOf(part, style, writing) });
  }

  private drawLine(line: string, style: TextStyle, { x, y, width, align = "left" }: Place, writing: Writing): void {
    const { size, weight = 400, color = REPORT_COLORS.ink } = style;
    const slack = align === "left" ? 0 : width - this.widthOf(line, style, writing);
    let left = x + (align === "center" ? slack / 2 : slack);
    this.document.fillColor(color);
    for (const { face, text } of runsOf(line, weight, writing)) {
      this.inFace(face, size).text(text, left, y + size * 1.06, { lineBreak: false, baseline: "alphabetic" });
      left += this.document.widthOfString(text);
    }
  }
}
