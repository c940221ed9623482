import { HAS_COLOR, HAS_OPACITY, HIDDEN, HIGHLIGHT_SHIFT, PREVIEW_SHIFT } from "@/core/variants/style-table";
import { G_BUFFER, HIGHLIGHTS, LENS, MAX_SECTIONS, SELECTED, STYLE_WIDTH } from "./common";

// What the shaders of all kinds of tile share: styles, light, sections and the outputs of both geometry passes.
// The geometry pass sets the uniforms, and the defines TRANSLUCENT and CLIPPED.

/** A vertex shader calls `placeVertex` with a point from the tile's origin. */
export const SURFACE_VERTEX = /* glsl */ `
uniform mat4 toView;
uniform mat4 projection;
uniform highp usampler2D styles;
uniform int preview;
uniform vec4 tint;
uniform vec3 highlightColors[${HIGHLIGHTS}];

out vec3 viewPoint;
flat out vec4 color;
flat out vec2 slotAndHighlight;

void placeVertex(vec3 local, float slot, vec4 ownColor) {
  int index = int(slot);
  uvec2 style = texelFetch(styles, ivec2(index & ${STYLE_WIDTH - 1}, index >> ${Math.log2(STYLE_WIDTH)}), 0).rg;
  int highlight = int(style.y >> ${HIGHLIGHT_SHIFT}) & 255;
  color = ownColor;
  if ((style.x & ${HAS_COLOR}u) != 0u) color.rgb = vec3((style.xxx >> uvec3(16, 8, 0)) & 255u) / 255.0;
  if ((style.y & ${HAS_OPACITY}u) != 0u) color.a = float(style.y & 255u) / 255.0;
  color.rgb = mix(color.rgb, tint.rgb, tint.a);

  bool isOpaque = color.a > 0.998;
  bool isSelected = highlight == ${SELECTED};
  if (highlight != 0) {
    // A translucent object gets no outline, so it takes more of the colour. A variant's colour must stay readable.
    float share = !isOpaque ? 0.8 : (style.x & ${HAS_COLOR}u) != 0u ? 0.12 : isSelected ? 0.6 : 0.35;
    color = vec4(mix(color.rgb, highlightColors[highlight], share), max(color.a, 0.45));
  }
#ifdef TRANSLUCENT
  bool isInPass = !isOpaque || isSelected;
#else
  bool isInPass = isOpaque;
#endif

  viewPoint = (toView * vec4(local, 1.0)).xyz;
  slotAndHighlight = vec2(slot + 1.0, highlight);
  bool isDrawn = isInPass && (style.y & ${HIDDEN}u) == 0u && int(style.y >> ${PREVIEW_SHIFT}) == preview;
  gl_Position = isDrawn ? projection * vec4(viewPoint, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}
`;

/** A fragment shader writes what `shadeSurface` returns. Normals are in the render frame. */
export const SURFACE_FRAGMENT = /* glsl */ `
${G_BUFFER}
${LENS}
in vec3 viewPoint;
flat in vec4 color;
flat in vec2 slotAndHighlight;

uniform mat4 projection;
uniform vec2 pixel;
uniform vec3 skyDirection;
uniform float isCap;
uniform highp sampler2D surfaces;
#ifdef CLIPPED
uniform vec4 sections[${MAX_SECTIONS}];
uniform int sectionCount;
#endif

// Light from the sky, and from over the viewer's left shoulder, so that no two sides of a box are equally bright.
vec3 lit(vec3 normal) {
  float sky = dot(normal, skyDirection) * 0.5 + 0.5;
  float key = max(dot(normal, vec3(-0.48, 0.42, 0.77)), 0.0);
  vec3 light = mix(vec3(0.50, 0.50, 0.53), vec3(0.72, 0.73, 0.75), sky) + key * vec3(0.31, 0.30, 0.27);
  vec3 cap = color.rgb * 0.34 + vec3(0.03, 0.04, 0.06);
  return min(mix((color.rgb * 0.95 + 0.05) * light, cap, isCap), 1.0);
}

// The rasteriser snaps vertices to a grid, which slides each face sideways by its own part of a pixel. On a slope
// that is enough for a marking to fight with its road, so the depth is taken where the pixel's ray meets the face.
float depthAtPixel(vec3 normal) {
  float depth = -viewPoint.z;
  vec3 onRay = viewPointAt(gl_FragCoord.xy * pixel, depth);
  vec3 ray = vec3(onRay.xy / scaleAt(depth) * lens.z, -1.0);
  return depth + dot(normal, viewPoint - onRay) / min(dot(normal, ray), -0.02);
}

// On the camera's side of the triangle.
vec3 faceNormal() {
  vec3 across = cross(normalize(dFdx(viewPoint)), normalize(dFdy(viewPoint)));
  return dot(across, across) > 1e-12 ? normalize(across) : vec3(0.0, 0.0, 1.0);
}

// The first normal is that of the triangle itself. The second is for light and creases, and differs on a curve.
vec4 shadeSurface(vec3 face, vec3 normal) {
  float depth = depthAtPixel(face);
#ifdef CLIPPED
  for (int index = 0; index < sectionCount; index++) {
    if (dot(sections[index].xyz, viewPoint) > sections[index].w) discard;
  }
#endif

#ifdef TRANSLUCENT
  vec4 surface = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
  bool isBehind = surface.x != 0.0 && depth > surface.y * 1.00001;
  float opacity = color.a;
  if (int(slotAndHighlight.y) == ${SELECTED} && isBehind && highlightOf(surface) != ${SELECTED}) opacity = 0.16;
  else if (isBehind || opacity > 0.998) discard;
  // Optical densities add up in any order, and weight the mean of the colours.
  return vec4(lit(normal), 1.0) * -log(1.0 - min(opacity, 0.99));
#else
  float details = packBytes(vec3(slotAndHighlight.y, encodeNormal(normal)));
  // Where faces of two objects lie in one plane, the slot decides which wins, the same way in every pixel.
  float rank = mod(slotAndHighlight.x, 7.0) + 7.0 * isCap;
  vec4 clip = projection * vec4(0.0, 0.0, -depth * (1.0 - rank * 1e-6), 1.0);
  gl_FragDepth = clip.z / clip.w;
  return vec4(slotAndHighlight.x, depth, details, packBytes(lit(normal) * 255.0));
#endif
}
`;
