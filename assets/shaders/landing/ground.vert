#version 330 core
// A corner of the web round the point beneath the eye.
// The LM's shadow and the dust are compiled in only where they can be seen.

#include "landing/surface.glsl"

flat out vec2 origin; // the eye's place, in widths of the finest map
out vec3 map;    // offset from there, and level of detail
out vec2 glare;  // what multiplies the printed light, and what is added to it
#if SHADOWED
out vec4 sunlit;
#endif
#if DUSTY
out vec4 blown;  // bearing times radius, gusts outward, thickness, and radius
#endif

void main() {
    float along = floor((float(gl_VertexID) + 0.5) / web.z), inward = float(gl_VertexID) - along * web.z;
    int spoke = int(web.x + along);
    float ring = web.y - inward;
    ring += max(ring - sparse.x, 0.0) + 2.0 * max(ring - sparse.y, 0.0);
    float away = inward > web.z - 1.5 ? 0.0 : min(exp2(ring / RINGS_TO_DOUBLE), web.w);
    float bearing = 6.2831853 * float(spoke % SECTORS) / float(SECTORS);
    vec3 up;
    vec2 on_map;
    vec3 local = ground_at(away * vec2(cos(bearing), sin(bearing)), on_map, up);
    gl_Position = projected(local);
    gl_ClipDistance[0] = dot(left_side, gl_Position.xyw);
    gl_ClipDistance[1] = dot(right_side, gl_Position.xyw);

    origin = eye.xy / (MAP_TEXELS * FINEST_TEXEL);
    map = vec3(on_map / (MAP_TEXELS * FINEST_TEXEL), level_at(away));

    // The soil throws light back toward the Sun, and seen from there every shadow hides behind what casts it.
    vec3 ray = normalize(local);
    float phase = length(ray + sun);
    float day = smoothstep(-0.04, 0.05, dot(up, sun));
    float slant = 1.0 - max(-dot(ray, up), 0.0);
    float bright = (0.04 + 0.96 * day) * (0.80 + 0.22 * slant * slant + 0.30 * exp(-1.8 * phase) + 0.22 * exp(-9.0 * phase));
    float washed_out = 0.5 * exp(-7.0 * phase);
    glare = bright * vec2(1.0 - washed_out, 0.56 * washed_out);
#if SHADOWED
    sunlit = in_silhouette(local);
#endif
#if DUSTY
    blown = vec4(away * float(spoke) / float(SECTORS), 0.5 * log2(away + 0.1) - 4.8 * dust.y, dust_at(away), away + 1e-6);
#endif
}
