import { Constants } from "@babylonjs/core/Engines/constants";
import type { Effect } from "@babylonjs/core/Materials/effect";
import type { ThinTexture } from "@babylonjs/core/Materials/Textures/thinTexture";
import { groupBy } from "@/core/collections";
import { dot } from "@/core/geometry/vec3";
import { highestAlong, lowestAlong, NEAR, octantsTowards } from "@/core/hdlod/cut/view";
import { invert, multiply, type Transform } from "@/core/models/transform";
import { type StyleTable, WORDS_PER_SLOT } from "@/core/variants/style-table";
import { cameraAxes, UP } from "@/core/viewpoints/camera";
import type { DrawCall, DrawRequest, UploadedTile } from "../kinds/viewer-kind";
import { cameraMatrix, planeInFrame, transformDirection } from "../matrices";
import type { Drawn } from "../scene/drawn";
import { SECTION_MARGIN } from "../sections/margin";
import { MAX_SECTIONS, STYLE_WIDTH } from "../shaders/common";
import type { LoadedTile } from "../tiles/loaded-tile";
import type { Device } from "./device";
import { type Frame, type FrameCost, highlightColorsOf, lensOf, setPicture } from "./frame";
import { clampedTexture, type FrameTargets } from "./target";

interface PlacedCall extends DrawCall {
  readonly drawn: Drawn;
}

/** Depth runs from 1 at the camera to 0 in the distance, where a float is finest; in perspective, without an end. */
function projectionOf({ view: { camera }, list }: Frame): Float32Array {
  const [halfWidth, halfHeight, isPerspective] = lensOf(camera);
  const across = [1 / halfWidth, 0, 0, 0, 0, 1 / halfHeight, 0, 0];
  if (isPerspective) return Float32Array.of(...across, 0, 0, 0, -1, 0, 0, NEAR, 0);
  const { forward } = cameraAxes(camera);
  const start = dot(forward, camera.position);
  const near = Math.max(
    list.reduce((least, { box }) => Math.min(least, lowestAlong(box, forward)), Infinity) - start - 1,
    0,
  );
  const far = list.reduce((most, { box }) => Math.max(most, highestAlong(box, forward)), start) - start + 1;
  return Float32Array.of(...across, 0, 0, 1 / (far - near), 0, 0, 0, far / (far - near), 1);
}

/** Draws the clusters: the opaque faces into the G-buffer, then the translucent ones into their own. */
export class GeometryPass {
  private readonly uploaded = new Map<LoadedTile, { readonly buffers: UploadedTile; readonly hue: number }>();
  private readonly styleTextures = new Map<object, { readonly texture: ThinTexture; readonly version: number }>();
  private uploads = 0;

  constructor(private readonly device: Device) {}

  upload(tile: LoadedTile): UploadedTile {
    const known = this.uploaded.get(tile);
    if (known) return known.buffers;
    const buffers = tile.geometry.upload(this.device, tile.slots);
    // Steps of the golden angle keep the hues of neighbours far apart.
    this.uploaded.set(tile, { buffers, hue: this.uploads++ * 2.4 });
    tile.releaseBuffers = () => {
      buffers.dispose();
      this.uploaded.delete(tile);
      tile.releaseBuffers = null;
    };
    return buffers;
  }

  /** Returns whether it drew anything translucent. */
  draw(frame: Frame, targets: FrameTargets, cost: FrameCost): boolean {
    const { forward } = cameraAxes(frame.view.camera);
    const nearestFirst = frame.list.toSorted((a, b) => lowestAlong(a.box, forward) - lowestAlong(b.box, forward));
    const opaque = nearestFirst.flatMap((drawn) => this.callsFor(drawn, frame, "opaque"));
    const translucent = nearestFirst.flatMap((drawn) => this.callsFor(drawn, frame, "translucent"));
    const styles = this.textureOf(frame.styles.table);

    targets.surfaces.bind();
    this.device.setPassState({ depth: true });
    targets.surfaces.clear();
    this.run(opaque, frame, { styles }, cost);
    if (translucent.length > 0) {
      targets.translucency.bind();
      this.device.setPassState({ blend: Constants.ALPHA_ONEONE_ONEONE });
      targets.translucency.clear();
      this.run(translucent, frame, { styles, surfaces: targets.surfaces.texture }, cost);
    }
    for (const { role, tile } of frame.list) if (role === "dots") tile.release();
    return translucent.length > 0;
  }

  dispose(): void {
    for (const tile of this.uploaded.keys()) tile.releaseBuffers?.();
    for (const table of this.styleTextures.keys()) this.forget(table);
  }

  forget(table: object): void {
    this.styleTextures.get(table)?.texture.dispose();
    this.styleTextures.delete(table);
  }

  private callsFor(drawn: Drawn, frame: Frame, pass: DrawRequest["pass"]): PlacedCall[] {
    const styles = drawn.tile.stylesIn(frame.styles.table);
    // What is selected shows through what hides it, so its inner faces count.
    const isOuter = drawn.outerFacesOnly && !(pass === "translucent" && styles.someSelected);
    const fromOutside = isOuter ? octantsTowards(frame.view, drawn.box, invert(drawn.matrix)) : null;
    const shared = { CLIPPED: drawn.sections.length > 0, TRANSLUCENT: pass === "translucent" };
    return this.upload(drawn.tile)
      .drawCalls({ pass, styles, fromOutside })
      .map((call) => ({ ...call, drawn, defines: { ...call.defines, ...shared } }));
  }

  private run(calls: PlacedCall[], frame: Frame, textures: Record<string, ThinTexture>, cost: FrameCost): void {
    const fromView = cameraMatrix(frame.view.camera);
    const toView = invert(fromView);
    for (const [shader, withShader] of groupBy(calls, (call) => call.shader)) {
      for (const group of groupBy(withShader, ({ defines }) => JSON.stringify(defines)).values()) {
        const effect = this.device.use(shader, group[0].defines);
        for (const [name, texture] of Object.entries(textures)) effect.setTexture(name, texture);
        setPicture(effect, frame);
        effect.setMatrices("projection", projectionOf(frame));
        effect.setFloat3("skyDirection", ...transformDirection(toView, UP));
        effect.setArray3("highlightColors", highlightColorsOf(frame));
        for (const { drawn, draw } of group) {
          effect.setMatrices("toView", Float32Array.from(multiply(toView, drawn.matrix)));
          this.setDrawn(effect, drawn, fromView, frame.options.colorByCluster);
          const triangles = draw(effect);
          cost.triangles += triangles;
          if (triangles > 0) cost.drawCalls++;
        }
      }
    }
  }

  private setDrawn(
    effect: Effect,
    { tile, preview, role, sections }: Drawn,
    fromView: Transform,
    isTinted: boolean,
  ): void {
    const hue = isTinted ? (this.uploaded.get(tile)?.hue ?? 0) : 0;
    const channel = (third: number): number => 0.6 + 0.35 * Math.cos(hue + (third * 2 * Math.PI) / 3);
    effect.setFloat4("tint", channel(0), channel(1), channel(2), isTinted ? 1 : 0);
    effect.setInt("preview", preview);
    effect.setFloat("isCap", role === "caps" ? 1 : 0);
    const planes = sections.slice(0, MAX_SECTIONS).map((plane) => planeInFrame(fromView, plane));
    effect.setInt("sectionCount", planes.length);
    if (planes.length === 0) return;
    effect.setArray4(
      "sections",
      planes.flatMap(({ normal, offset }) => [...normal, offset + SECTION_MARGIN]),
    );
  }

  private textureOf(table: StyleTable<string>): ThinTexture {
    const { words, version } = table;
    const known = this.styleTextures.get(table);
    if (known?.version === version) return known.texture;
    this.forget(table);
    const raw = this.device.engine.createRawTexture(
      words,
      STYLE_WIDTH,
      words.length / WORDS_PER_SLOT / STYLE_WIDTH,
      Constants.TEXTUREFORMAT_RG_INTEGER,
      false,
      false,
      Constants.TEXTURE_NEAREST_SAMPLINGMODE,
      null,
      Constants.TEXTURETYPE_UNSIGNED_INTEGER,
    );
    const texture = clampedTexture(raw);
    this.styleTextures.set(table, { texture, version });
    return texture;
  }
}
