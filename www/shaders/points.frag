#version 300 es
precision highp float;

uniform vec3 paperColor;
// Members are drawn twice, first as halos, so that a close chain of them keeps its colour.
uniform float isHalo;

flat in vec4 color;
flat in float isMember;
flat in float isHollow;
flat in float outerRadius;
flat in float spriteSize;
flat in vec2 symbol;

out vec4 result;

void main() {
  vec2 offset = (gl_PointCoord - 0.5) * spriteSize;
  float away = length(offset);
  if (symbol.x > 0.0 && away > 0.0) {
    float side = 6.2831853 / symbol.x;
    away *= 1.15 * cos(mod(atan(offset.x, -offset.y) - symbol.y, side) - side / 2.0);
  }
  float reach = outerRadius * (1.0 - 0.24 * isMember * (1.0 - isHalo));
  float cover = clamp(reach - away + 0.5, 0.0, 1.0) * max(isMember, 1.0 - isHalo);
  float hole = isHollow * clamp(0.5 * outerRadius - away + 0.5, 0.0, 1.0);
  result = vec4(mix(color.rgb, paperColor, max(isHalo, hole)), 1.0) * color.a * cover;
}
