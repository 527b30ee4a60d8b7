layout(location = 0) in vec4 point;

void main() {
  vec3 local = point.xyz * axes;
  vec2 onMap = vec2(atan(local.x, local.z), atan(local.y, length(local.xz)));
  vec2 position = (isFlat ? onMap : local.xy / local.z) - offset;
  // What lies behind the viewer is put outside the clip volume.
  gl_Position = vec4(position * radius / (size / 2.0), isFlat || local.z > 0.0 ? 0.0 : 2.0, 1.0);
  gl_PointSize = clamp(radius / 160.0, 1.0, 4.0);
}
