#version 330 core
// Lights one block of the map. Level ground comes out at a half.

uniform sampler2D relief; // slope toward the Sun, boulders' shadows, brightness, and the skyline's slope
uniform sampler2DArray grains;

in vec2 texel;
in vec4 fine_places, coarse_places;
flat in vec4 layers;
flat in mat4 weight;
flat in float sun; // the slope toward it
out vec4 printed;

// The two finest sizes have a texel to each of the block's, and so need no blending.
vec4 nearest(vec2 place, float layer) {
    return texelFetch(grains, ivec3(ivec2(floor(place)) & (GRAIN - 1), layer), 0) - 128.0 / 255.0;
}

vec4 blended(vec2 place, float layer) {
    return texture(grains, vec3(place, layer)) - 128.0 / 255.0;
}

void main() {
    vec4 sum = texelFetch(relief, ivec2(texel), 0);
    vec4 soil = weight[0] * nearest(fine_places.xy, layers.x) + weight[1] * nearest(fine_places.zw, layers.y)
        + weight[2] * blended(coarse_places.xy, layers.z) + weight[3] * blended(coarse_places.zw, layers.w);
    float bumps = 0.24 * soil.r;
    float facing = max(1.0 - (sum.r + bumps) / clamp(sun, 0.17, 0.24), 0.0);
    float open = smoothstep(-0.035, 0.025, sun - sum.a - 0.5 * bumps) * (1.0 - clamp(sum.g, 0.0, 1.0));
    float lit = 1.75 * facing / (0.75 + facing) * open;
    float albedo = 1.0 + 0.5 * sum.b + 0.17 * soil.g + 1.1 * soil.b + 0.12 * soil.a;
    printed = vec4((0.035 + 0.02 * soil.g + 0.465 * lit) * albedo);
}
