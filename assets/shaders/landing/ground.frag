#version 330 core
// Every pixel of the view runs this, often on the processor: it only looks up what was printed.
// No fragment shader here has a uniform, since Mesa's software renderer fetches one for each pixel.

#include "landing/shade.glsl"

uniform sampler2DArray light;

flat in vec2 origin;
in vec3 map;
in vec2 glare;
#if SHADOWED
in vec4 sunlit;
#endif
#if DUSTY
in vec4 blown;
#endif
out vec4 colour;

// Blown dust, from 0 to 1, at a bearing in turns and a distance in gusts. Arithmetic is far cheaper than a look-up.
// It is a fine and a broad set of streaks: the four channels are the nearest two of each.
float streaks(vec2 place) {
    vec2 across = place.x * vec2(1024.0, 256.0);
    uvec4 number = uvec4(ivec4(across.xxyy) + ivec4(0, 1, 0, 1)) & uvec4(1023u, 1023u, 255u, 255u);
    number = (number + 7u) * 747796405u;
    number = (number ^ (number >> 15)) * 277803737u;
    vec4 along = place.y * vec4(1.0, 1.0, 0.5, 0.5) + vec4(ivec4(number >> 16)) * (1.0 / 1024.0);
    vec4 gust = (0.5 - abs(fract(along) - 0.5)) * (fract(0.618 * floor(along)) - 0.5);
    vec2 sets = mix(gust.xz, gust.yw, fract(across));
    return 0.5 + 1.5 * sets.x + 2.0 * sets.y;
}

void main() {
    // Neighbouring pixels take neighbouring levels: that blends them at half the cost of looking up both.
    float level = floor(map.z + 0.6 * fract(dot(floor(gl_FragCoord.xy), vec2(0.5, 0.75))));
    float halved = intBitsToFloat((127 - int(level)) << 23); // exp2(-level), in three instructions
    vec2 at = fract((origin + map.xy) * halved);
    float printed = texture(light, vec3(at.yx, level - SLOTS * floor((level + 0.25) * (1.0 / SLOTS)))).r;
    float brightness = printed * glare.x + glare.y;
#if DUSTY
    float streak = streaks(vec2(blown.x / blown.w, blown.y)); // dividing here keeps them straight
    brightness = mix(brightness, DUST_BRIGHTNESS + 0.2 * (streak - 0.5), clamp(blown.z * (0.2 + 1.5 * streak), 0.0, 0.94));
#endif
#if SHADOWED
    brightness *= sunlight(sunlit);
#endif
    colour = soil(brightness);
}
