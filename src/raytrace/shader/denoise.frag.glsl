// One level of an edge-avoiding à-trous filter, which blurs as far as the noise calls for: Schied et al. 2017,
// "Spatiotemporal Variance-Guided Filtering". It works on the light without the surface's colour, so textures stay
// sharp. A texel holds that light, and the variance of its luminance.

uniform sampler2D source, albedos, normals;
uniform ivec2 pictureSize;
uniform mat3 rayOrigins, rayDirections;
uniform int stride; // 1 for the first level, whose source is what bounce.frag.glsl wrote.
uniform bool isLast; // Then the colour is put back.
uniform float pathCount;

// In standard deviations: how far two lights may differ and still be blended. More blurs contact shadows.
const float TOLERANCE = 3.0;
const float FAINTEST_ALBEDO = 1e-4;

struct Texel {
  vec4 light;
  vec3 albedo;
  vec3 position;
  vec3 normal; // Zero where there is no surface.
};

Texel texelAt(ivec2 pixel) {
  vec4 albedoAndDepth = texelFetch(albedos, pixel, 0);
  vec4 normal = texelFetch(normals, pixel, 0);
  vec3 albedo = max(albedoAndDepth.rgb, FAINTEST_ALBEDO);
  vec4 light = texelFetch(source, pixel, 0);
  if (stride == 1) {
    light.rgb /= albedo;
    light.a = max(light.a / max(normal.w, 1e-3) - pow(luminance(light.rgb), 2.0), 0.0) / pathCount;
  }
  vec3 at = vec3(vec2(pixel) + 0.5, 1.0);
  vec3 position = rayOrigins * at + normalize(rayDirections * at) * albedoAndDepth.w / max(normal.w, 1e-6);
  return Texel(light, albedo, position, unitOrZero(normal.xyz));
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  Texel centre = texelAt(pixel);
  vec4 sum = centre.light;
  float total = 1.0;
  for (int tap = 0; tap < 9 && centre.normal != vec3(0.0); tap++) {
    ivec2 offset = ivec2(tap % 3, tap / 3) - 1;
    ivec2 other = pixel + stride * offset;
    if (tap == 4 || other != clamp(other, ivec2(0), pictureSize - 1)) continue;
    Texel near = texelAt(other);
    float offPlane = abs(dot(centre.normal + near.normal, unitOrZero(near.position - centre.position)));
    float deviation = sqrt(centre.light.a + near.light.a) + 1e-10;
    float contrast = abs(luminance(near.light.rgb - centre.light.rgb)) / (TOLERANCE * deviation);
    float weight = exp2(-dot(vec2(offset), vec2(offset))) * exp(-contrast - 3.0 * offPlane);
    weight *= pow(max(dot(centre.normal, near.normal), 1e-3), 16.0);
    sum += vec4(vec3(weight), weight * weight) * near.light;
    total += weight;
  }
  gl_FragColor = sum / vec4(vec3(total), total * total);
  if (isLast) gl_FragColor.rgb *= centre.albedo;
}
