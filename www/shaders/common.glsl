#version 300 es
// The start of each shader that knows the projection. They are those of `Projector`.
precision highp float;
precision highp int;

const float PI = 3.14159265;
const int GLOBE = 0, STEREONET = 1, EQUAL_ANGLE = 2, EQUAL_AREA = 3, LON_LAT = 4;

uniform int projection;
uniform vec2 size;
// Pixels for each unit of the plane.
uniform float radius;
// Its columns point right, up and at the middle of the whole picture.
uniform mat3 view;
// Where the middle of the screen lies in the whole picture.
uniform vec2 pan;
// The globe's semi-axes.
uniform vec3 axes;
uniform bool isAxial;

bool isNet() {
  return projection == STEREONET || projection == EQUAL_ANGLE;
}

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

// The sine and cosine of up to half a turn, likewise: Taylor's series for a quarter of it, doubled twice.
vec2 sinCos(float turn) {
  float x = turn / 4.0, s = x * x;
  float sine = x * (1.0 - s / 6.0 * (1.0 - s / 20.0 * (1.0 - s / 42.0 * (1.0 - s / 72.0))));
  vec2 both = vec2(sine, sqrt(1.0 - sine * sine));
  for (int i = 0; i < 2; i++) both = vec2(2.0 * both.x * both.y, 1.0 - 2.0 * both.x * both.x);
  return both;
}
