// A fan of triangles that just covers the globe, so that the rest of the screen costs nothing.

// As in renderer.rs.
const float CORNERS = 16.0;

void main() {
  float turn = 2.0 * PI * float(gl_VertexID) / CORNERS;
  float reach = min(projection == GLOBE ? radius + 8.0 : 1e9, length(size)) / cos(PI / CORNERS);
  gl_Position = vec4(vec2(cos(turn), sin(turn)) * reach / (size / 2.0), 0.0, 1.0);
}
