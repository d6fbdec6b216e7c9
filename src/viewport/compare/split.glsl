uniform sampler2D left, right, outline;
uniform float divider;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 scene = gl_FragCoord.x < divider ? texelFetch(left, pixel, 0) : texelFetch(right, pixel, 0);
  // Drawn on a clear canvas, so its colour is multiplied by its alpha.
  vec4 line = texelFetch(outline, pixel, 0);
  gl_FragColor = line + (1.0 - line.a) * scene;
}
