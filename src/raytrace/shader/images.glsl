// Every image is a layer of one of two arrays. The macros at the end let surface.glsl take one for a sampler.

uniform sampler2DArray colorImages, dataImages;

struct Image {
  ivec2 size; // Zero where a material has no such map.
  float layer;
  bool isColor;
  bool isClamped;
};

vec4 readImage(Image image, vec2 uv, vec2 alongX, vec2 alongY) {
  vec2 border = 0.5 / vec2(image.size);
  vec3 at = vec3(image.isClamped ? clamp(uv, border, 1.0 - border) : uv, image.layer);
  if (image.isColor) return textureGrad(colorImages, at, alongX, alongY);
  return textureGrad(dataImages, at, alongX, alongY);
}

#define sampler2D Image
#define textureGrad readImage
#define textureSize(image, level) image.size
