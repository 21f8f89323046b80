#version 330 core

uniform vec2 sunward;
uniform float sun_slope;
uniform mat4 tiles;   // a column for each size of the grain: the corner's place, the step to a texel, the layer
uniform mat4 weights; // of its channels

out vec2 texel;
out vec4 fine_places, coarse_places; // in the four sizes of the grain
flat out vec4 layers;
flat out mat4 weight;
flat out float sun;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    texel = float(BLOCK) * corner.yx; // a row of the map runs north, as a row of pixels does in a landing
    vec2 turned = vec2(dot(texel, sunward), dot(texel, vec2(-sunward.y, sunward.x)));
    fine_places = float(GRAIN) * vec4(tiles[0].xy + tiles[0].z * turned, tiles[1].xy + tiles[1].z * turned);
    coarse_places = vec4(tiles[2].xy + tiles[2].z * turned, tiles[3].xy + tiles[3].z * turned);
    layers = vec4(tiles[0].w, tiles[1].w, tiles[2].w, tiles[3].w);
    weight = weights;
    sun = sun_slope;
    gl_Position = vec4(2.0 * corner - 1.0, 0.0, 1.0);
}
