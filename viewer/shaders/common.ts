/** Highlights 1 to this less one have an outline colour; 0 is none. */
export const HIGHLIGHTS = 16;
export const SELECTED = 1;
export const MAX_SECTIONS = 64;
/** Texels across the style table's texture. */
export const STYLE_WIDTH = 2048;

/**
 * The G-buffer holds, for the nearest opaque face of each pixel: its slot + 1 (0 for the background), its depth
 * in metres, its normal and highlight, and its lit colour. A float holds 24 bits exactly, so three bytes share one.
 */
export const G_BUFFER = /* glsl */ `
float packBytes(vec3 bytes) {
  return dot(floor(bytes + 0.5), vec3(65536.0, 256.0, 1.0));
}

vec3 unpackBytes(float packedBytes) {
  ivec3 bits = ivec3(int(packedBytes));
  return vec3((bits >> ivec3(16, 8, 0)) & 255);
}

// A stereographic projection, which covers every normal that can face the camera.
vec2 encodeNormal(vec3 normal) {
  return clamp(normal.xy / (1.0 + max(normal.z, -0.9)) * 64.0 + 128.0, 0.0, 255.0);
}

vec3 normalOf(vec4 surface) {
  vec2 flattened = (unpackBytes(surface.z).yz - 128.0) / 64.0;
  float stretch = 2.0 / (1.0 + dot(flattened, flattened));
  return vec3(flattened * stretch, stretch - 1.0);
}

int highlightOf(vec4 surface) {
  return int(surface.z) >> 16;
}
`;

/** `lens` is half the picture's width and height at a depth of one metre, then 1 for a perspective camera. */
export const LENS = /* glsl */ `
uniform vec3 lens;

float scaleAt(float depth) {
  return mix(1.0, depth, lens.z);
}

vec3 viewPointAt(vec2 uv, float depth) {
  return vec3((uv * 2.0 - 1.0) * lens.xy * scaleAt(depth), -depth);
}
`;

export const FULL_SCREEN_VERTEX = /* glsl */ `
out vec2 uv;

void main() {
  uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
}
`;

export interface ShaderSource {
  readonly vertex: string;
  readonly fragment: string;
  readonly attributes?: readonly string[];
}
