#version 330 core

#include "landing/shade.glsl"

uniform sampler2D grain;

in vec3 corner;
in vec4 sunlit;
flat in vec3 look, to_sun;
out vec4 colour;

void main() {
    vec3 facet = normalize(cross(dFdy(corner), dFdx(corner)));
    vec3 normal = normalize(facet + 0.55 * corner);
    vec4 rough = texture(grain, 0.09 * (corner.xy + corner.z * vec2(0.6, 0.8)) + look.y) - 0.5;
    float facing = clamp(dot(normal, to_sun) + 0.12 + 0.9 * rough.r, 0.0, 1.0);
    float stone = (0.07 + 0.74 * pow(facing + 1e-4, 0.8)) * look.x * (1.0 + 0.4 * rough.g + 0.4 * rough.a);
    stone *= 0.6 + 0.4 * smoothstep(-0.2, 0.35, corner.z);
    colour = soil(mix(stone, DUST_BRIGHTNESS, look.z) * sunlight(sunlit));
}
