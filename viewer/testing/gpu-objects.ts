import type { Page } from "@playwright/test";

declare global {
  /** The WebGL objects that were made and not deleted, with the bytes of those that are buffers. */
  var gpuObjects: Map<unknown, { kind: string; bytes: number }>;
}

/** Keeps `gpuObjects` in the page, by watching WebGL itself and not what the viewer says. Call it before the page loads. */
export function watchGpuObjects(page: Page): Promise<unknown> {
  return page.addInitScript(() => {
    globalThis.gpuObjects = new Map();
    const calls = WebGL2RenderingContext.prototype;
    const after = (name: string, note: (result: unknown, args: unknown[]) => void): void => {
      const original = Reflect.get(calls, name);
      Reflect.set(calls, name, function (this: WebGL2RenderingContext, ...args: unknown[]) {
        const result = original.apply(this, args);
        note(result, args);
        return result;
      });
    };
    for (const kind of ["Buffer", "Texture", "Framebuffer", "Renderbuffer", "VertexArray", "Program"]) {
      after(`create${kind}`, (made) => gpuObjects.set(made, { kind, bytes: 0 }));
      after(`delete${kind}`, (_, [made]) => gpuObjects.delete(made));
    }
    const bound = new Map<unknown, unknown>();
    after("bindBuffer", (_, [target, buffer]) => bound.set(target, buffer));
    after("bufferData", (_, [target, data]) => {
      gpuObjects.set(bound.get(target), {
        kind: "Buffer",
        bytes: ArrayBuffer.isView(data) ? data.byteLength : Number(data),
      });
    });
  });
}

export function bufferBytes(page: Page): Promise<number> {
  return page.evaluate(() => [...gpuObjects.values()].reduce((sum, { bytes }) => sum + bytes, 0));
}
