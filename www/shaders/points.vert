// A unit vector, and the index of its circle; -1 for none.
layout(location = 0) in vec4 point;

uniform vec3 inkColor;
uniform vec3 colors[12];
// The corners of each circle's symbol, or 0 for a disc, and the bearing of one.
uniform vec2 symbols[12];
uniform float farSide;
uniform float diameter;
uniform float opacity;
// Members of the circles before this one are drawn hollow.
uniform float unvoted;

flat out vec4 color;
flat out float isMember;
flat out float isHollow;
flat out float outerRadius;
flat out float spriteSize;
flat out vec2 symbol;

vec2 project(vec3 local) {
  if (projection == GLOBE) return (axes * normalize(axes * point.xyz) * view).xy;
  vec2 onNet = isAxial && local.z < -1e-7 ? -local.xy : local.xy;
  if (projection == STEREONET) return onNet / sqrt(1.0 + abs(local.z));
  if (projection == EQUAL_ANGLE) return onNet / (1.0 + abs(local.z));
  float cosine = length(local.xz), lon = angle(local.x, local.z);
  if (projection == LON_LAT) return vec2(lon, angle(local.y, cosine));
  vec2 halved = sinCos(lon / 2.0);
  return vec2(2.0 * cosine * halved.x, local.y) * sqrt(2.0 / (1.0 + cosine * halved.y));
}

void main() {
  vec3 local = point.xyz * view;
  bool isNear = projection != GLOBE || local.z >= 0.0;
  bool isUpward = isNet() && !isAxial && local.z < -1e-7;
  bool isHidden = !isNear && farSide == 0.0;
  gl_Position = vec4(isHidden ? vec2(9.0) : (project(local) - pan) * radius / (size / 2.0), 0.0, 1.0);
  outerRadius = (isNear ? 0.5 : 0.35) * diameter * (isUpward ? 1.25 : 1.0);
  symbol = point.w < 0.0 ? vec2(0.0) : symbols[int(point.w)];
  spriteSize = (symbol.x > 0.0 ? 3.6 : 2.0) * outerRadius + 1.0;
  gl_PointSize = spriteSize;
  isMember = float(point.w >= 0.0 && isNear);
  isHollow = isUpward ? 1.0 : float(point.w < unvoted) * isMember;
  color = point.w < 0.0 ? vec4(inkColor, isNear ? opacity : 0.16 * farSide * opacity)
                        : vec4(colors[int(point.w)], isNear ? opacity : 0.07 * farSide);
}
