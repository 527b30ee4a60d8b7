// The photo under a heatmap. Each pixel finds its own direction.

uniform sampler2D photo;
uniform sampler2D heat;
uniform sampler2D ramp;
// The corner and the size of the photo, in shares of the whole panorama.
uniform vec4 coverage;
uniform float brightness;
uniform float heatShare;
out vec4 color;

const vec3 NOTHING = vec3(0.04, 0.04, 0.06);

// The fullest cell within the pixel, so that no peak is lost between two samples.
float votes(vec2 place, float span) {
  ivec2 cells = textureSize(heat, 0);
  int taps = clamp(int(span * float(cells.y) + 0.9), 1, 6);
  ivec2 first = ivec2(place * vec2(cells) - float(taps - 1) / 2.0);
  float most = 0.0;
  for (int y = 0; y < taps; y++) {
    for (int x = 0; x < taps; x++) {
      most = max(most, texelFetch(heat, min(first + ivec2(x, y), cells - 1), 0).r);
    }
  }
  return most;
}

void main() {
  vec2 position = (gl_FragCoord.xy - size / 2.0) / radius + offset;
  if (isFlat && any(greaterThan(abs(position), vec2(PI, PI / 2.0)))) {
    color = vec4(0.0);
    return;
  }
  vec3 local = isFlat
    ? vec3(cos(position.y) * sin(position.x), sin(position.y), cos(position.y) * cos(position.x))
    : normalize(vec3(position, 1.0));
  vec3 ray = axes * local;
  vec2 place = vec2(atan(ray.y, ray.x) / (2.0 * PI) + 0.5, atan(length(ray.xy), ray.z) / PI);
  // The height of this pixel, in shares of the panorama's.
  float span = (isFlat ? 1.0 : local.z) / radius / PI;

  vec2 within = vec2(fract(place.x - coverage.x), place.y - coverage.y) / coverage.zw;
  vec3 shade = NOTHING;
  if (brightness > 0.0 && within == clamp(within, 0.0, 1.0)) {
    float level = log2(span / coverage.w * float(textureSize(photo, 0).y)) - 0.5;
    shade = brightness * textureLod(photo, within, level).rgb;
  }
  if (heatShare > 0.0) {
    vec3 glow = textureLod(ramp, vec2(votes(place, span) * 0.996 + 0.002, 0.5), 0.0).rgb;
    shade = 1.0 - (1.0 - shade) * (1.0 - glow);
  }
  color = vec4(shade, 1.0);
}
