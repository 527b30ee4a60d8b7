out vec4 color;

void main() {
  color = vec4(1.0, 0.93, 0.75, 1.0);
}
