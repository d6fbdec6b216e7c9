// Two triangles for each block of the picture, with no attributes. The blocks come in a scattered order, so that any
// run of them costs about as much as the last one did.

uniform ivec2 pictureSize;

const uint SCATTERING_PRIME = 7919u;
const ivec2 CORNERS[6] = ivec2[](ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(0, 1), ivec2(1, 0), ivec2(1, 1));

void main() {
  ivec2 blocks = (pictureSize + BLOCK_SIDE - 1) / BLOCK_SIDE;
  int block = int(uint(gl_VertexID / 6) * SCATTERING_PRIME % uint(blocks.x * blocks.y));
  ivec2 corner = BLOCK_SIDE * (ivec2(block % blocks.x, block / blocks.x) + CORNERS[gl_VertexID % 6]);
  gl_Position = vec4(2.0 * vec2(min(corner, pictureSize)) / vec2(pictureSize) - 1.0, 0.0, 1.0);
}
