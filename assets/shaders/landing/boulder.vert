#version 330 core
// Three rings of corners and a top, each pushed about by the boulder's own number.

#include "landing/surface.glsl"

layout(location = 0) in vec4 boulder; // level offset, radius, and a number from 0 to 1

uniform sampler2DArray light;

out vec3 corner;
out vec4 sunlit;
flat out vec3 look; // brightness of the stone, its place in the grain, and the dust before it
flat out vec3 to_sun;

const vec2 RINGS[4] = vec2[](vec2(0.92, -0.25), vec2(1.0, 0.36), vec2(0.66, 0.84), vec2(0.0, 1.0));

void main() {
    int number = gl_VertexID % (3 * SIDES + 1);
    vec2 offset = boulder.xy - moved;
    int ring = number / SIDES;
    vec3 chance = fract(sin(vec3(12.99, 78.23, 37.72) * (float(number) + 9.0 * boulder.w + 1.0)) * 437.5) - 0.5;
    float bearing = 6.2831853 * ((float(number % SIDES) + 0.5 * float(ring) + 0.5 * chance.x) / float(SIDES) + boulder.w);
    corner = vec3(RINGS[ring].x * (1.0 + 0.34 * chance.y) * vec2(cos(bearing), sin(bearing)), RINGS[ring].y + 0.2 * chance.z);
    corner.xy += 0.4 * corner.z * (fract(boulder.w * vec2(17.0, 31.0)) - 0.5);
    vec2 on_map;
    vec3 up;
    vec3 local = ground_at(offset, on_map, up) + boulder.z * corner;
    gl_Position = projected(local);
    to_sun = sun;
    sunlit = in_silhouette(local);
    float level = floor(level_at(length(offset)));
    vec2 sunny_side = eye.xy + on_map + 1.2 * boulder.z * (site_from_local * sun).xy;
    vec2 at = fract(sunny_side / (MAP_TEXELS * FINEST_TEXEL * exp2(level)));
    float lit = smoothstep(0.05, 0.2, textureLod(light, vec3(at.yx, mod(level + 0.25, SLOTS)), 0.0).r);
    look = vec3((0.85 + 0.25 * fract(53.0 * boulder.w)) * mix(0.3, 1.0, lit), boulder.w, 0.6 * dust_at(length(offset)));
}
