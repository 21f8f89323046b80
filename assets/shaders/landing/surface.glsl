// What the ground and the boulders share. The local frame is at the eye, with its third axis up.

// scenery.py fills it in this order.
layout(std140) uniform Outlook {
    mat3 clip_from_local;
    mat3 site_from_local;
    mat3 light_from_local;
    vec3 lm_middle;
    float shade;
    vec3 sun;
    float moon_radius;
    vec4 eye;    // east, north, height above the site's sphere, and height above the ground
    vec2 levels; // the finest and the coarsest that are printed
    vec2 dust;   // how thick, and seconds
    vec4 web;    // the first sector, the outermost ring, how many rings, and the greatest radius
    vec2 sparse; // beyond each of these rings they are twice as far apart: the triangles there are slivers
    vec2 moved;  // the eye's level offset from where the boulders were picked
    vec3 left_side, right_side; // of the window, behind whose frame nothing is drawn
};
uniform sampler2DArray heights;

float height_at(vec2 place, float level) {
    vec2 at = fract(place / (HEIGHT_MAP_TEXELS * FINEST_TEXEL * exp2(level)));
    return textureLod(heights, vec3(at, mod(level + 0.25, SLOTS)), 0.0).r;
}

// The ground at a level offset from the point beneath the eye. Also its offset on the map, and its vertical.
vec3 ground_at(vec2 offset, out vec2 on_map, out vec3 up) {
    float squared = dot(offset, offset);
    vec3 sphere = vec3(offset, -squared / (moon_radius + sqrt(moon_radius * moon_radius - squared)));
    on_map = (site_from_local * sphere).xy;
    up = sphere / moon_radius + vec3(0.0, 0.0, 1.0);
    float level = clamp(0.5 * log2(squared + eye.w * eye.w) - log2(SPAN * FINEST_TEXEL) + 0.8, levels.x, levels.y);
    vec2 place = eye.xy + on_map;
    float height = mix(height_at(place, floor(level)), height_at(place, floor(level) + 1.0), fract(level));
    return sphere + height * up - vec3(0.0, 0.0, eye.z);
}

// Ground that is seen at a slant takes a coarser level, or it would sparkle.
float level_at(float away) {
    float range = length(vec2(away, eye.w));
    float coarsening = clamp(pow(STEEP * range / eye.w, GRAZING_POWER), 1.0, MOST_COARSENING);
    return clamp(log2(range * coarsening / (SPAN * FINEST_TEXEL)), levels.x, levels.y) + 0.001;
}

// Upside down, which is how Qt holds a picture.
vec4 projected(vec3 local) {
    vec3 clip = clip_from_local * local;
    return vec4(clip.x, -clip.y, 0.5 * clip.z - 0.3, clip.z);
}

// Where a point falls in the Sun's picture of the LM, how far it is on the sunny side, and the shadow's depth.
vec4 in_silhouette(vec3 local) {
    return vec4(light_from_local * (local - lm_middle) + vec3(0.5, 0.5, 0.0), shade);
}

float dust_at(float away) {
    return dust.x * smoothstep(0.0, 0.25 * eye.w, away) * exp(-away / (14.0 + 50.0 * dust.x));
}
