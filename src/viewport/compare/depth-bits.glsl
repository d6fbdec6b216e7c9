// A depth buffer cannot be read back, so this writes its float as four bytes.
uniform sampler2D depths;

void main() {
  uint bits = floatBitsToUint(texelFetch(depths, ivec2(0), 0).r);
  gl_FragColor = vec4((uvec4(bits) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
}
