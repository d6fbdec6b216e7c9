// Every image is a layer of one of two arrays. The macros at the end let surface.glsl take one for a sampler.

uniform sampler2DArray colorImages, dataImages;

struct Image {
  ivec2 size; // Zero where a material has no such map.
  float layer;
  bool isColor;
  bool isClamped;
};

const int MOST_TAPS = 8;

vec4 readLevel(Image image, vec2 uv, float level) {
  vec2 border = 0.5 / vec2(image.size);
  vec3 at = vec3(image.isClamped ? clamp(uv, border, 1.0 - border) : uv, image.layer);
  if (image.isColor) return textureLod(colorImages, at, level);
  return textureLod(dataImages, at, level);
}

// At a single point, with no blur.
vec4 readImage(Image image, vec2 uv) {
  return readLevel(image, uv, 0.0);
}

// Taps in a row along a pixel's footprint. Mesa's own anisotropic filter looks at the neighbouring pixels, whose rays
// may have gone anywhere, and leaves speckles in mirrors.
vec4 readImage(Image image, vec2 uv, vec2 alongX, vec2 alongY) {
  vec2 size = vec2((image.isColor ? textureSize(colorImages, 0) : textureSize(dataImages, 0)).xy);
  vec2 texels = max(vec2(length(alongX * size), length(alongY * size)), 1.0);
  float longer = max(texels.x, texels.y);
  float shorter = min(texels.x, texels.y);
  int taps = clamp(int(longer / shorter + 0.5), 1, MOST_TAPS);
  float level = log2(max(longer / float(taps), shorter));
  vec2 stride = (texels.x > texels.y ? alongX : alongY) / float(taps);
  vec2 first = uv - 0.5 * float(taps - 1) * stride;
  vec4 sum = vec4(0.0);
  for (int tap = 0; tap < taps; tap++) sum += readLevel(image, first + float(tap) * stride, level);
  return sum / float(taps);
}

#define sampler2D Image
#define textureGrad readImage
#define textureSize(image, level) image.size
