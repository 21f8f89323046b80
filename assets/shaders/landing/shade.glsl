uniform sampler2D silhouette;

const float DUST_BRIGHTNESS = 0.66;

float sunlight(vec4 sunlit) {
    return 1.0 - sunlit.w * texture(silhouette, sunlit.xy).r * step(sunlit.z, 0.1);
}

// Shadows are cool, and sunlit soil is a little brown. Blue comes first, as Qt has it.
vec4 soil(float brightness) {
    return vec4(brightness * vec3(0.875, 0.955, 1.0) + vec3(0.018, 0.004, 0.0), 1.0);
}
