import type { ShaderSource } from "../../shaders/common";
import { SURFACE_FRAGMENT, SURFACE_VERTEX } from "../../shaders/surface";

const vertex = /* glsl */ `
layout(location = 0) in vec3 position;
layout(location = 1) in float slot;
layout(location = 2) in vec4 ownColor;
#ifdef INSTANCED
layout(location = 3) in vec3 axisX;
layout(location = 4) in vec3 axisY;
layout(location = 5) in vec3 axisZ;
layout(location = 6) in vec3 shift;
#endif
#ifdef CURVED
layout(location = 7) in vec4 ownNormal;
out vec4 curve;
#endif
${SURFACE_VERTEX}
void main() {
#ifdef INSTANCED
  placeVertex(mat3(axisX, axisY, axisZ) * position + shift, slot, ownColor);
#else
  placeVertex(position, slot, ownColor);
#endif
#ifdef CURVED
  vec3 normal = ownNormal.xyz;
#ifdef INSTANCED
  // The cofactor matrix keeps a normal at right angles to a surface that is stretched.
  normal = mat3(cross(axisY, axisZ), cross(axisZ, axisX), cross(axisX, axisY)) * normal;
#endif
  normal = mat3(toView) * normal;
  curve = vec4(normal / max(length(normal), 1e-18), ownNormal.w);
#endif
}
`;

const fragment = /* glsl */ `
#ifdef CURVED
in vec4 curve;
#endif
${SURFACE_FRAGMENT}
void main() {
  vec3 face = faceNormal();
  vec3 normal = face;
#ifdef CURVED
  // Faces are two-sided, so the normal is turned to the camera's side. A flat corner adds the face's own.
  normal = normalize(curve.xyz * sign(dot(curve.xyz, face)) + face * (1.001 - curve.w));
#endif
  gl_FragColor = shadeSurface(face, normal);
}
`;

const ATTRIBUTES = ["position", "slot", "ownColor", "axisX", "axisY", "axisZ", "shift", "ownNormal"];

/** Takes the defines INSTANCED and CURVED, so that a mesh without curves pays nothing for them. */
export const PLAIN_SHADER: ShaderSource = { vertex, fragment, attributes: ATTRIBUTES };
