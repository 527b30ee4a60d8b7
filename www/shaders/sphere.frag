#version 300 es
// Ray-casts the globe, so that cells and circles are exact at every zoom.
precision highp float;
precision highp int;
precision highp sampler2D;
precision highp usampler2D;

const float PI = 3.14159265;
const int TEXTURE_WIDTH = 2048;

uniform vec2 size;
uniform float radius;
// The width of a CSS pixel.
uniform float pixel;
// Its columns point right, up and at the viewer.
uniform mat3 view;
uniform vec3 axes;
uniform vec3 seaColor;
uniform vec3 inkColor;
uniform vec3 paperColor;
uniform vec3 colors[12];

uniform sampler2D land;
uniform float landStrength;
uniform float graticuleStep;
uniform float farSide;
// The pole of the tinted hemispheres, or zero.
uniform vec3 tint;

uniform sampler2D ramp;
// The values at the two ends of the ramp.
uniform vec2 heatRange;
uniform int rings;
// The whole accumulator and a finer window of it. A window is its first ring, its number of
// rings, the rings in a row, and whether its bins are true cells.
uniform sampler2D wholeValues;
uniform usampler2D wholeRows;
uniform ivec4 wholeWindow;
uniform sampler2D detailValues;
uniform usampler2D detailRows;
uniform ivec4 detailWindow;

uniform int circleCount;
uniform vec3 centers[12];
// Chords from the centre to the circle and to its two critical circles.
uniform vec3 chords[12];
// Each arc is its middle and the chord from there to its ends. Circle i has those before arcEnds[i].
uniform vec4 arcs[96];
uniform int arcEnds[12];
// Whether a band lies only along its arcs, as a fitted one does. A tolerance holds all round.
uniform bool bandsEndWithArcs;

out vec4 result;

// The built-in one is off by whole cells on some GPUs. Abramowitz and Stegun, 4.4.49.
float angle(float y, float x) {
  float r = min(abs(x), abs(y)) / max(max(abs(x), abs(y)), 1e-30);
  float s = r * r;
  float a = -0.0752896400 + s * (0.0429096138 + s * (-0.0161657367 + s * 0.0028662257));
  a = r * (1.0 + s * (-0.3333314528 + s * (0.1999355085 + s * (-0.1420889944 + s * (0.1065626393 + s * a)))));
  a = abs(y) > abs(x) ? PI / 2.0 - a : a;
  a = x < 0.0 ? PI - a : a;
  return y < 0.0 ? -a : a;
}

// The coverage of a line `width` CSS pixels wide, `away` device pixels from its middle.
float line(float away, float width) {
  return clamp(0.5 * width * pixel + 0.5 - abs(away), 0.0, 1.0);
}

// How far `value` is from the nearest whole number.
float offGrid(float value) {
  return abs(value - round(value));
}

// The value at `place` (turns east, and the share of the way south), and the bins in a turn if
// they are true cells. The value is negative outside the window.
vec2 look(sampler2D values, usampler2D rows, ivec4 window, vec2 place) {
  int ring = min(int(place.y * float(rings)), rings - 1) - window.x;
  if (ring < 0 || ring >= window.y) return vec2(-1.0);
  ivec4 row = ivec4(texelFetch(rows, ivec2(ring / window.z, 0), 0));
  int offset = min(int(place.x * float(row.x)), row.x - 1) - row.y;
  offset += offset < 0 ? row.x : 0;
  if (offset >= row.z) return vec2(-1.0);
  int index = row.w + offset;
  float value = texelFetch(values, ivec2(index & (TEXTURE_WIDTH - 1), index / TEXTURE_WIDTH), 0).r;
  return vec2(value, float(row.x * window.w));
}

// How fast the distance from `center` changes from pixel to pixel.
float slope(vec3 offset, float chord, vec3 dx, vec3 dy) {
  return max(length(vec2(dot(offset, dx), dot(offset, dy))) / max(chord, 1e-9), 1e-12);
}

void main() {
  vec2 onScreen = (gl_FragCoord.xy - size / 2.0) / radius;
  vec3 origin = (view[0] * onScreen.x + view[1] * onScreen.y) / axes;
  vec3 ray = normalize(view[2] / axes);
  vec3 nearest = origin - ray * dot(origin, ray);
  float reach = length(nearest);
  float depth = sqrt(max(1.0 - reach * reach, 0.0));
  vec3 p = normalize((nearest + ray * depth) / axes);
  vec3 behind = normalize((nearest - ray * depth) / axes);
  vec3 dx = dFdx(p), dy = dFdy(p), behindDx = dFdx(behind), behindDy = dFdy(behind);
  float inside = (1.0 - reach) * radius;
  if (inside < -2.0 * pixel) {
    result = vec4(0.0);
    return;
  }

  float sine = max(length(p.xy), 1e-9);
  float theta = angle(sine, p.z), phi = angle(p.y, p.x);
  vec2 place = vec2(fract(phi / (2.0 * PI)), theta / PI);
  vec3 east = vec3(-p.y, p.x, 0.0) / sine, north = cross(p, east);
  vec2 eastward = vec2(dot(east, dx), dot(east, dy)) / sine, northward = vec2(dot(north, dx), dot(north, dy));
  // Radians of φ and θ in a pixel.
  vec2 rate = max(vec2(length(eastward), length(northward)), 1e-12);

  vec3 color = seaColor;
  vec2 heat = look(detailValues, detailRows, detailWindow, place);
  if (heat.x < 0.0) heat = look(wholeValues, wholeRows, wholeWindow, place);
  if (heat.x >= 0.0) {
    float share = clamp((heat.x - heatRange.x) / (heatRange.y - heatRange.x), 0.0, 1.0);
    color = textureLod(ramp, vec2((0.5 + 255.0 * share) / 256.0, 0.5), 0.0).rgb;
    float height = PI / float(rings) / rate.y, width = 2.0 * PI / max(heat.y, 1.0) / rate.x;
    float border = max(line(offGrid(place.y * float(rings)) * height, 0.8), line(offGrid(place.x * heat.y) * width, 0.8));
    color = mix(color, inkColor, 0.3 * border * sign(heat.y) * smoothstep(7.0, 14.0, min(height, width) / pixel));
  }

  if (landStrength > 0.0) {
    vec2 texels = rate * 4096.0 / (2.0 * PI) * vec2(sine, 1.0);
    float blur = max(texels.x, texels.y);
    float cover = textureLod(land, vec2(place.x + 0.5, place.y), log2(max(blur, 1.0))).r;
    float shore = (cover - 0.5) / min(blur, 1.0);
    color = mix(color, inkColor, landStrength * (0.1 * clamp(shore + 0.5, 0.0, 1.0) + 0.26 * max(1.0 - 2.0 * abs(shore), 0.0)));
  }

  float meridian = line(offGrid(phi / graticuleStep) * graticuleStep / rate.x, 0.7) * smoothstep(4.0, 16.0, graticuleStep / rate.x);
  color = mix(color, inkColor, 0.13 * max(meridian, line(offGrid((theta - PI / 2.0) / graticuleStep) * graticuleStep / rate.y, 0.7)));
  if (tint != vec3(0.0)) color = mix(color, dot(tint, p) > 0.0 ? colors[0] : colors[1], 0.22);
  color *= 1.0 - 0.16 * (1.0 - depth) * (1.0 - depth);

  for (int i = circleCount - 1; i >= 0; i--) {
    if (farSide > 0.0) {
      vec3 offset = behind - centers[i];
      float chord = length(offset);
      color = mix(color, colors[i], (bandsEndWithArcs ? 0.12 : 0.24) * farSide * line((chord - chords[i].x) / slope(offset, chord, behindDx, behindDy), 1.0));
    }
    vec3 offset = p - centers[i];
    float chord = length(offset);
    vec3 away = (chord - chords[i]) / slope(offset, chord, dx, dy);
    if (away.y < -4.0 * pixel || away.z > 4.0 * pixel) continue;

    // The nearest point of the circle, so that a wide band ends squarely.
    float rim = chords[i].x;
    vec3 outward = normalize(offset - centers[i] * dot(offset, centers[i]));
    vec3 onCircle = centers[i] * (1.0 - 0.5 * rim * rim) + outward * rim * sqrt(1.0 - 0.25 * rim * rim);
    bool isOccupied = false;
    for (int arc = i == 0 ? 0 : arcEnds[i - 1]; arc < arcEnds[i]; arc++) {
      isOccupied = isOccupied || distance(onCircle, arcs[arc].xyz) <= arcs[arc].w;
    }
    if (isOccupied || !bandsEndWithArcs) {
      float isWide = smoothstep(6.0, 12.0, (away.y - away.z) / pixel);
      color = mix(color, colors[i], 0.2 * clamp(away.y + 0.5, 0.0, 1.0) * clamp(0.5 - away.z, 0.0, 1.0));
      color = mix(color, colors[i], 0.7 * isWide * max(line(away.y, 0.8), line(away.z, 0.8)));
    }
    if (isOccupied) color = mix(color, paperColor, 0.6 * line(away.x, 5.0));
    color = mix(color, colors[i], isOccupied ? line(away.x, 3.0) : (bandsEndWithArcs ? 0.4 : 0.8) * line(away.x, 1.2));
  }

  color = mix(color, inkColor, 0.35 * line(inside, 1.6));
  result = vec4(color, 1.0) * clamp(inside + 0.5, 0.0, 1.0);
}
