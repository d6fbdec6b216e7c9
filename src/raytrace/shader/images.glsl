// Every image is a layer of one of two arrays. The macros at the end let surface.glsl take one for a sampler.

uniform sampler2DArray colorImages, dataImages;

struct Image {
  ivec2 size; // Zero where a material has no such map.
  float layer;
  bool isColor;
  bool isClamped;
};

vec3 placeIn(Image image, vec2 uv) {
  vec2 border = 0.5 / vec2(image.size);
  return vec3(image.isClamped ? clamp(uv, border, 1.0 - border) : uv, image.layer);
}

// At a single point, with no blur.
vec4 readImage(Image image, vec2 uv) {
  vec3 at = placeIn(image, uv);
  if (image.isColor) return textureLod(colorImages, at, 0.0);
  return textureLod(dataImages, at, 0.0);
}

vec4 readImage(Image image, vec2 uv, vec2 alongX, vec2 alongY) {
  vec3 at = placeIn(image, uv);
  if (image.isColor) return textureGrad(colorImages, at, alongX, alongY);
  return textureGrad(dataImages, at, alongX, alongY);
}

#define sampler2D Image
#define textureGrad readImage
#define textureSize(image, level) image.size
