#version 330 core
flat in vec4 shade;
out vec4 fragment;

void main() {
    fragment = shade;
}
