#version 330 core
// Flat-shaded solids, without perspective, lit from over the viewer's left shoulder.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 colour;
uniform mat3 eye_from_part;
uniform vec3 centre;
uniform vec3 scale;
uniform float glow;
flat out vec4 shade;

void main() {
    gl_Position = vec4((eye_from_part * position - centre) * scale, 1.0);
    vec3 facing = eye_from_part * normal;
    float light = 0.3 + 0.2 * facing.z + 0.6 * max(dot(facing, vec3(-0.5, 0.62, 0.6)), 0.0);
    shade = vec4(colour.rgb * mix(light, 1.0, glow), colour.a);
}
