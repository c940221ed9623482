import { FULL_SCREEN_VERTEX, G_BUFFER, HIGHLIGHTS, LENS, type ShaderSource } from "./common";

/** Pixels of the picture across one texel of the depth map. */
export const DEPTH_MAP_BLOCK = 4;

const screenShader = (body: string): ShaderSource => ({
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
${G_BUFFER}
${LENS}
in vec2 uv;
uniform highp sampler2D surfaces;
uniform vec2 pixel;
${body}`,
});

/** Ambient occlusion at half size. Its noise repeats every 4 × 4 texels, and the next pass averages it away. */
export const OCCLUSION_SHADER = screenShader(/* glsl */ `
const int SAMPLES = 8;
const float GOLDEN_ANGLE = 2.39996;

void main() {
  vec2 center = (floor(gl_FragCoord.xy) * 2.0 + 0.5) * pixel;
  vec4 surface = textureLod(surfaces, center, 0.0);
  float shadow = 0.0;
  if (surface.x != 0.0) {
    vec3 point = viewPointAt(center, surface.y);
    vec3 normal = normalOf(surface);
    float pictureHeight = 2.0 * lens.y * scaleAt(surface.y);
    float reach = clamp(0.9 / pictureHeight, 0.015, 0.06);
    ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
    float turn = (float(cell.x * 4 + cell.y) + 0.5) / 16.0;
    float offset = fract(turn * 7.0);
    for (int index = 0; index < SAMPLES; index++) {
      float angle = float(index) * GOLDEN_ANGLE + turn * 6.28318;
      vec2 away = vec2(cos(angle), sin(angle)) * reach * (float(index) + offset + 0.3) / float(SAMPLES);
      vec2 at = (floor((center + away * vec2(lens.y / lens.x, 1.0)) / pixel) + 0.5) * pixel;
      vec4 other = textureLod(surfaces, at, 0.0);
      vec3 toOther = (viewPointAt(at, other.y) - point) / (reach * pictureHeight);
      float gap = length(toOther) + 1e-4;
      shadow += min(other.x, 1.0) * max(dot(normal, toOther) / gap - 0.12, 0.0) * (1.0 - smoothstep(1.0, 3.0, gap));
    }
  }
  gl_FragColor = vec4(shadow / float(SAMPLES));
}
`);

/** Puts the background, opaque faces, edges, occlusion, translucent faces and outlines together. */
export const COMPOSITE_SHADER = screenShader(/* glsl */ `
uniform sampler2D translucency;
uniform sampler2D occlusion;
uniform vec3 backgroundTop;
uniform vec3 backgroundBottom;
uniform vec3 highlightColors[${HIGHLIGHTS}];
uniform float edgeWidth;
uniform float outlineWidth;

vec4 surfaceAt(vec2 offset) {
  return textureLod(surfaces, uv + offset * pixel, 0.0);
}

// Varies linearly over the picture on any plane, so a second difference finds steps and ignores slopes.
float planarDepth(vec4 surface) {
  return mix(surface.y, 1.0 / max(surface.y, 1e-6), lens.z);
}

float edgeAlong(vec2 offset, vec4 here, vec3 normal) {
  vec4 before = surfaceAt(-offset);
  vec4 after = surfaceAt(offset);
  if (before.x == 0.0 || after.x == 0.0) return 1.0;
  float pixelSize = 2.0 * lens.y * pixel.y * edgeWidth * mix(1.0, planarDepth(here), lens.z);
  float bend = (planarDepth(before) + planarDepth(after) - 2.0 * planarDepth(here)) * mix(1.0, -1.0, lens.z);
  float drop = smoothstep(3.0, 8.0, bend / pixelSize);
  float crease = 0.75 * (1.0 - smoothstep(0.70, 0.88, dot(normal, normalOf(after))));
  float seam = after.x == here.x ? 0.0 : 0.5;
  // Where edges crowd, as on distant railings, they would only blacken the object.
  float crowding = before.x != here.x && after.x != here.x ? 0.5 : 1.0;
  return max(drop, max(crease, seam)) * crowding;
}

float shadowHere() {
  float sum = 0.0;
  for (int corner = 0; corner < 4; corner++) {
    vec2 texel = floor(gl_FragCoord.xy * 0.5 + 0.5) + vec2(corner & 1, corner >> 1) * 2.0 - 1.0;
    sum += textureLod(occlusion, texel / vec2(textureSize(occlusion, 0)), 0.0).r;
  }
  return min(sum * 0.25, 0.42);
}

int outlineAlong(vec2 offset, int own) {
  int other = max(highlightOf(surfaceAt(offset)), highlightOf(surfaceAt(-offset)));
  return other > own ? other : 0;
}

// The diagonals are looked along at shorter distances, so that no gap opens between a thin object and its outline.
int outlineHere(int own) {
  float near = ceil(outlineWidth / 3.0);
  int straight = max(outlineAlong(vec2(outlineWidth, 0.0), own), outlineAlong(vec2(0.0, outlineWidth), own));
  int diagonal = max(outlineAlong(vec2(near, near), own), outlineAlong(vec2(near, -near) * 2.0, own));
  return max(straight, diagonal);
}

void main() {
  vec4 here = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
  vec3 color = mix(backgroundBottom, backgroundTop, uv.y);
  if (here.x != 0.0) {
    color = unpackBytes(here.w) / 255.0;
#ifdef OCCLUSION
    color *= 1.0 - shadowHere() * vec3(1.0, 0.97, 0.88);
#endif
#ifdef EDGES
    vec3 normal = normalOf(here);
    float edge = max(edgeAlong(vec2(edgeWidth, 0.0), here, normal), edgeAlong(vec2(0.0, edgeWidth), here, normal));
    color *= 1.0 - edge * vec3(0.50, 0.48, 0.44);
#endif
  }
#ifdef TRANSLUCENCY
  vec4 layers = texelFetch(translucency, ivec2(gl_FragCoord.xy), 0);
  color = mix(layers.rgb / max(layers.a, 1e-4), color, exp(-layers.a));
#endif
#ifdef OUTLINES
  int outline = outlineHere(highlightOf(here));
  if (outline != 0) color = highlightColors[outline];
#endif
  gl_FragColor = vec4(color, 1.0);
}
`);

/** Blurs along each edge, after Timothy Lottes's FXAA. Multisampling cannot serve a buffer of object ids. */
export const FXAA_SHADER = screenShader(/* glsl */ `
uniform sampler2D picture;

vec3 colorAt(vec2 offset) {
  return textureLod(picture, uv + offset * pixel, 0.0).rgb;
}

float luma(vec3 color) {
  return dot(color, vec3(0.299, 0.587, 0.114));
}

void main() {
  vec3 color = colorAt(vec2(0.0));
  vec4 corners = vec4(
    luma(colorAt(vec2(-0.5, -0.5))), luma(colorAt(vec2(0.5, -0.5))),
    luma(colorAt(vec2(-0.5, 0.5))), luma(colorAt(vec2(0.5, 0.5))));
  float darkest = min(min(min(corners.x, corners.y), min(corners.z, corners.w)), luma(color));
  float brightest = max(max(max(corners.x, corners.y), max(corners.z, corners.w)), luma(color));
  if (brightest - darkest > 0.03) {
    vec2 along = vec2(dot(corners, vec4(-1.0, -1.0, 1.0, 1.0)), dot(corners, vec4(1.0, -1.0, 1.0, -1.0)));
    along = clamp(along / (min(abs(along.x), abs(along.y)) + 0.008), -6.0, 6.0);
    vec3 narrow = (colorAt(along / 6.0) + colorAt(-along / 6.0)) * 0.5;
    vec3 wide = narrow * 0.5 + (colorAt(along * 0.5) + colorAt(-along * 0.5)) * 0.25;
    color = luma(wide) < darkest || luma(wide) > brightest ? narrow : wide;
  }
  gl_FragColor = vec4(color, 1.0);
}
`);

/** The farthest depth in each block of pixels, so that a point on a sloping face does not hide behind that face. */
export const DEPTH_MAP_SHADER = screenShader(/* glsl */ `
void main() {
  float farthest = 0.0;
  for (int corner = 0; corner < 4; corner++) {
    vec2 at = (floor(gl_FragCoord.xy) + vec2(corner & 1, corner >> 1)) * ${DEPTH_MAP_BLOCK}.0;
    vec4 surface = textureLod(surfaces, at * pixel, 0.0);
    farthest = max(farthest, surface.x == 0.0 ? 1e30 : surface.y);
  }
  gl_FragColor = vec4(farthest);
}
`);
