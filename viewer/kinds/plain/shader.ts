import type { ShaderSource } from "../../shaders/common";
import { SURFACE_FRAGMENT, SURFACE_VERTEX } from "../../shaders/surface";

const ATTRIBUTES = /* glsl */ `
layout(location = 0) in vec3 position;
layout(location = 1) in float slot;
layout(location = 2) in vec4 ownColor;
`;

const fragment = /* glsl */ `
${SURFACE_FRAGMENT}
void main() {
  gl_FragColor = shadeSurface(faceNormal());
}
`;

export const MERGED_SHADER: ShaderSource = {
  attributes: ["position", "slot", "ownColor"],
  vertex: /* glsl */ `
${ATTRIBUTES}
${SURFACE_VERTEX}
void main() {
  placeVertex(position, slot, ownColor);
}
`,
  fragment,
};

export const INSTANCED_SHADER: ShaderSource = {
  attributes: ["position", "slot", "ownColor", "axisX", "axisY", "axisZ", "shift"],
  vertex: /* glsl */ `
${ATTRIBUTES}
layout(location = 3) in vec3 axisX;
layout(location = 4) in vec3 axisY;
layout(location = 5) in vec3 axisZ;
layout(location = 6) in vec3 shift;
${SURFACE_VERTEX}
void main() {
  placeVertex(mat3(axisX, axisY, axisZ) * position + shift, slot, ownColor);
}
`,
  fragment,
};
