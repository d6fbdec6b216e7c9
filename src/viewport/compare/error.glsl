uniform sampler2D backdrop, tested, reference, scored;
uniform vec3 tooDark, tooBright;
// Over the difference that has the full colour. 0 while there is no reference.
uniform float gain;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  // Grey, so that any colour in the picture is an error.
  float dim = 0.05 + 0.28 * dot(texelFetch(backdrop, pixel, 0).rgb, vec3(0.3, 0.59, 0.11));
  float difference = texelFetch(tested, pixel, 0).r - texelFetch(reference, pixel, 0).r;
  float strength = min(abs(difference) * gain, 1.0) * texelFetch(scored, pixel, 0).r;
  gl_FragColor = vec4(mix(vec3(dim), difference < 0.0 ? tooDark : tooBright, strength), 1.0);
}
