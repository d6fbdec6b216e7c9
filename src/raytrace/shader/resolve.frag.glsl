// Takes the mean of the passes through the output step. Both pictures are multiplied by alpha.

uniform sampler2D linearPicture, bouncedLight;
uniform ivec2 pictureSize;
// A background colour is not light, so under a tone curve it is left out of the mean, and laid in here.
uniform vec4 background;

void main() {
  vec4 mean = texture(linearPicture, gl_FragCoord.xy / vec2(pictureSize));
  #ifdef HAS_BOUNCES
    mean.rgb += texelFetch(bouncedLight, ivec2(gl_FragCoord.xy), 0).rgb;
  #endif
  #ifdef VISIBILITY_VIEW
    gl_FragColor = mean;
  #else
    gl_FragColor = mean.a > 0.0 ? vec4(encodeSrgb(toDisplayRange(mean.rgb / mean.a)), 1.0) * mean.a : vec4(0.0);
    gl_FragColor += vec4(encodeSrgb(background.rgb), 1.0) * background.a * (1.0 - mean.a);
  #endif
}
