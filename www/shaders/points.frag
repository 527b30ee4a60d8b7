#version 300 es
precision highp float;

uniform vec3 paperColor;

flat in vec4 color;
flat in float isMember;
flat in float isHollow;
flat in float outerRadius;

out vec4 result;

void main() {
  float away = length(gl_PointCoord - 0.5) * (2.0 * outerRadius + 1.0);
  float rim = isMember * clamp(away - 0.76 * outerRadius + 0.5, 0.0, 1.0);
  float hole = isHollow * clamp(0.5 * outerRadius - away + 0.5, 0.0, 1.0);
  result = vec4(mix(color.rgb, paperColor, max(rim, hole)), 1.0) * color.a * clamp(outerRadius - away + 0.5, 0.0, 1.0);
}
