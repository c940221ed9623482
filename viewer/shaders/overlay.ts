import { NEAR } from "@/core/hdlod/cut/view";
import { LENS, type ShaderSource } from "./common";

const TO_CLIP = /* glsl */ `
${LENS}
vec4 toClip(vec3 viewPoint) {
  return vec4(viewPoint.xy / lens.xy, 0.0, scaleAt(-viewPoint.z));
}
`;

const IS_BEHIND = /* glsl */ `
${LENS}
uniform highp sampler2D surfaces;
uniform vec2 pixel;

// The margin of some pixels keeps a line that lies on a face in front of it.
bool isBehind(float depth) {
  vec4 surface = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
  return surface.x != 0.0 && depth > surface.y + 12.0 * lens.y * pixel.y * scaleAt(depth);
}
`;

/** One instance a line: a strip of four corners, as wide in pixels at any distance. */
export const LINE_SHADER: ShaderSource = {
  attributes: ["start", "end", "colorAndWidth"],
  vertex: /* glsl */ `
${TO_CLIP}
layout(location = 0) in vec3 start;
layout(location = 1) in vec3 end;
layout(location = 2) in vec4 colorAndWidth;
uniform mat4 toView;
uniform vec2 pixel;
uniform float pixelRatio;
out vec3 place;
flat out vec4 stroke;

vec3 inFront(vec3 point, vec3 other) {
  return point.z < -${NEAR} ? point : mix(point, other, (point.z + ${NEAR}) / (point.z - other.z));
}

void main() {
  vec3 first = (toView * vec4(start, 1.0)).xyz;
  vec3 second = (toView * vec4(end, 1.0)).xyz;
  vec4 from = toClip(inFront(first, second));
  vec4 to = toClip(inFront(second, first));
  vec2 along = normalize((to.xy / to.w - from.xy / from.w) / pixel + vec2(1e-6, 0.0));
  stroke = vec4(colorAndWidth.rgb, colorAndWidth.a * pixelRatio * 0.5 + 0.5);
  float side = ((gl_VertexID & 1) == 0 ? -1.0 : 1.0) * stroke.a;
  gl_Position = gl_VertexID < 2 ? from : to;
  gl_Position.xy += vec2(-along.y, along.x) * side * 2.0 * pixel * gl_Position.w;
  // Dividing by w again in the fragment shader undoes the perspective correction of the distance from the middle.
  place = vec3(side * gl_Position.w, gl_Position.w, -(gl_VertexID < 2 ? inFront(first, second) : inFront(second, first)).z);
  if (min(first.z, second.z) >= -${NEAR}) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}
`,
  fragment: /* glsl */ `
${IS_BEHIND}
in vec3 place;
flat in vec4 stroke;

void main() {
  float coverage = clamp(stroke.a - abs(place.x / place.y), 0.0, 1.0);
  gl_FragColor = vec4(stroke.rgb, coverage * (isBehind(place.z) ? 0.3 : 1.0));
}
`,
};

/** `toView` takes the square from (−½, −½) to (½, ½) to the bitmap's place. */
export const BITMAP_SHADER: ShaderSource = {
  vertex: /* glsl */ `
${TO_CLIP}
uniform mat4 toView;
out vec3 place;

void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  vec3 viewPoint = (toView * vec4(corner.x - 0.5, 0.5 - corner.y, 0.0, 1.0)).xyz;
  place = vec3(corner, -viewPoint.z);
  gl_Position = toClip(viewPoint);
}
`,
  fragment: /* glsl */ `
${IS_BEHIND}
in vec3 place;
uniform sampler2D picture;

void main() {
  gl_FragColor = texture(picture, place.xy);
  if (place.z < 0.0 || isBehind(place.z)) discard;
}
`,
};
