// What a surface lets through. The part that opacity leaves open takes the colour's hue, fully from half opaque up, so
// a grey pane only dims. Of the rest, `transmission` passes, with the colour itself.
vec4 shadowlabTint(vec4 color, float transmission) {
  float brightest = max(color.r, max(color.g, color.b));
  vec3 hue = brightest > 0.0 ? color.rgb / brightest : vec3(1.0);
  vec3 open = (1.0 - color.a) * mix(vec3(1.0), hue, min(2.0 * color.a, 1.0));
  return vec4(open + color.a * transmission * color.rgb, 1.0);
}
