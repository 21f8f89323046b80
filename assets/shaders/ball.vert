#version 330 core
// One square over the whole viewport, from no vertex data.
uniform mat3 ball_from_screen;
uniform float pixel;  // in aperture radii

out vec2 place;
// Mesa's software renderer would fetch a fragment shader's uniforms for each pixel.
flat out mat3 turn;
flat out float edge;

void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    turn = ball_from_screen;
    edge = pixel;
    gl_Position = vec4(place, 0.0, 1.0);
}
