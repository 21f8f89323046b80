#version 330 core
// The FDAI ball. Every marking is computed for each pixel, so it is sharp at any size.
// Angles are degrees. Pitch is longitude and yaw is latitude; the poles lie left and right.
in vec2 place;  // in aperture radii, y up
flat in mat3 turn;
flat in float edge;
out vec4 colour;

uniform sampler2D numerals;  // distance to the strokes of 0 to 9, in half numeral heights

const float BALL_RADIUS = 1.06;
const float NUMERAL_HEIGHT = 7.4;
const float NUMERAL_PITCH = 5.6;
const vec2 NUMERAL_CELL = vec2(1.0, 1.5);
const float LINE = 0.4;  // half width

vec2 blur;  // degrees in a pixel, along yaw and along pitch

float stripe(float offset, float half_width, float soft) {
    return clamp((half_width - abs(offset)) / soft + 0.5, 0.0, min(1.0, 2.0 * half_width / soft));
}

float block(vec2 offset, vec2 half_size) {
    return stripe(offset.x, half_size.x, blur.x) * stripe(offset.y, half_size.y, blur.y);
}

float from_multiple(float angle, float spacing) {
    return angle - spacing * round(angle / spacing);
}

// A number of one or two digits, centred on the origin of `offset`.
float number(float value, vec2 offset) {
    float digit = mod(value, 10.0);
    if (value > 9.5) {
        digit = offset.x < 0.0 ? floor(value / 10.0) : digit;
        offset.x -= (offset.x < 0.0 ? -0.5 : 0.5) * NUMERAL_PITCH;
    }
    vec2 in_cell = clamp(offset / NUMERAL_HEIGHT / NUMERAL_CELL + 0.5, 0.02, 0.98);
    float away = 0.5 * textureLod(numerals, vec2((digit + in_cell.x) / 10.0, in_cell.y), 0.0).r;
    return stripe(away * NUMERAL_HEIGHT, 0.58, max(blur.x, blur.y));
}

vec3 paint(float pitch, float yaw, float shrink) {
    float latitude = abs(yaw);
    float from_meridian = from_multiple(pitch, 30.0) * shrink;
    float from_circle = from_multiple(yaw, 30.0);
    vec2 from_cell = vec2(from_multiple(yaw - 15.0, 30.0), from_multiple(pitch - 15.0, 30.0));

    float lines = stripe(from_meridian, LINE, blur.y) * step(latitude, 85.0);
    lines = max(lines, stripe(from_circle, LINE, blur.x) * step(latitude, 70.0));
    lines = max(lines, stripe(abs(latitude - 80.0) - 5.0, LINE, blur.x));

    // A cross of dashes, 5 degrees apart, in each cell.
    vec2 from_dash = from_cell - 5.0 * clamp(round(from_cell / 5.0), -1.0, 1.0);
    float dashes = max(block(vec2(from_cell.x, from_dash.y * shrink), vec2(1.4, 0.28)),
                       block(vec2(from_dash.x, from_cell.y * shrink), vec2(0.28, 1.4)));
    float ticks = block(vec2(yaw, from_multiple(pitch, 5.0)), vec2(3.0, 0.25));
    lines = max(lines, max(ticks, dashes * step(latitude, 60.0)));

    // Pitch numerals interrupt the meridians, and yaw numerals the circles.
    bool on_meridian = abs(from_cell.x) < 7.5 && latitude < 60.0;
    float value = mod(round((on_meridian ? pitch : yaw) / 30.0), 12.0) * 3.0;
    vec2 offset = on_meridian ? vec2(from_cell.x, from_meridian) : vec2(from_circle, from_cell.y * shrink);
    float labelled = on_meridian || (latitude > 15.0 && latitude < 70.0) ? 1.0 : 0.0;
    float label = labelled * block(offset, vec2(value > 9.5 ? 6.6 : 3.9, 5.3));
    float ink = mix(lines, number(value, offset), label);

    float above_horizon = (90.0 - abs(from_multiple(pitch - 90.0, 360.0))) * shrink;
    float light = clamp(above_horizon / blur.y + 0.5, 0.0, 1.0);
    if (on_meridian && mod(value, 18.0) < 0.5) light = max(light, label);  // the tabs of 0 and 18
    float shade = mix(mix(0.184, 0.96, ink), mix(0.76, 0.03, ink), light);

    // The zero-yaw band: white, with a black centre line and edges.
    shade = mix(shade, 0.03, stripe(yaw, 1.7, blur.x));
    shade = mix(shade, 0.98, stripe(latitude - 0.8, 0.52, blur.x));
    return vec3(shade);
}

void main() {
    float radius = length(place);
    vec2 across = place / max(radius, 1.0) / BALL_RADIUS;
    vec3 normal = vec3(across, sqrt(1.0 - dot(across, across)));
    vec3 point = turn * normal;

    float shrink = max(length(point.yz), 1e-4);  // cosine of yaw
    vec3 along_pitch = vec3(0.0, point.z, -point.y) / shrink;
    vec3 along_yaw = cross(along_pitch, point);
    vec3 right = dFdx(point), up = dFdy(point);
    blur = degrees(vec2(length(vec2(dot(right, along_yaw), dot(up, along_yaw))),
                        length(vec2(dot(right, along_pitch), dot(up, along_pitch))))) + 1e-4;
    vec3 surface = paint(degrees(atan(point.y, point.z)), degrees(atan(point.x, shrink)), shrink);

    float facing = max(dot(normal, vec3(-0.25, 0.35, 0.903)), 0.0);
    float under_rim = 1.0 - 0.35 * smoothstep(0.9, 1.02, radius);
    surface = surface * (0.52 + 0.56 * facing) * under_rim + 0.07 * pow(facing, 24.0);
    colour = vec4(min(surface, 1.0), 1.0) * clamp((1.0 - radius) / edge + 0.5, 0.0, 1.0);
}
