#version 330 core
// One square over the whole viewport, from no vertex data.
out vec2 place;

void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    gl_Position = vec4(place, 0.0, 1.0);
}
