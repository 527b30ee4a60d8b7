#version 300 es
precision highp float;

// A unit vector, and the index of its circle; -1 for none.
layout(location = 0) in vec4 point;

uniform vec2 size;
uniform float radius;
uniform mat3 view;
uniform vec3 axes;
uniform vec3 inkColor;
uniform vec3 colors[12];
uniform float farSide;
uniform float diameter;
uniform float opacity;
// Members of the circles before this one are drawn hollow.
uniform float unvoted;

flat out vec4 color;
flat out float isMember;
flat out float isHollow;
flat out float outerRadius;

void main() {
  bool isNear = dot(point.xyz, view[2]) >= 0.0;
  vec2 place = (axes * normalize(axes * point.xyz) * view).xy * radius / (size / 2.0);
  bool isHidden = !isNear && farSide == 0.0;
  gl_Position = vec4(isHidden ? vec2(9.0) : place, 0.0, 1.0);
  outerRadius = (isNear ? 0.5 : 0.35) * diameter;
  gl_PointSize = 2.0 * outerRadius + 1.0;
  isMember = float(point.w >= 0.0 && isNear);
  isHollow = float(point.w < unvoted) * isMember;
  color = point.w < 0.0 ? vec4(inkColor, isNear ? opacity : 0.16 * farSide * opacity)
                        : vec4(colors[int(point.w)], isNear ? opacity : 0.07 * farSide);
}
