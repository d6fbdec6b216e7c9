// One estimate of the light at each of a bake's samples: of a lamp, of the sky, or of the bounces.
//   gl_FragColor   what a white matte surface sends on, and the square of its luminance
layout(location = 1) out vec4 visibility;

uniform sampler2D positions, normals, faceNormals; // `Samples` in layout/texels.ts describes them.
uniform int lightIndex;

void estimate(ivec2 texel, vec4 normal) {
  vec4 position = texelFetch(positions, texel, 0);
  vec4 faceNormal = texelFetch(faceNormals, texel, 0);
  vec3 random = packetRandom();
  // Every texel takes the same turn round its centre, so that a sharp shadow's edge is smoothed and has no grain.
  float angle = TAU * (float(pass) + 0.3) / float(passes);
  vec3 jitter = basisAround(faceNormal.xyz) * vec3(cos(angle), sin(angle), 0.0) * (passes > 1 ? normal.w : 0.0);

  SurfacePoint point;
  point.hit.instance = -1;
  point.position = position.xyz;
  point.bulge = position.w;
  point.faceNormal = faceNormal.xyz;
  point.toEye = point.normal = point.smoothNormal = normal.xyz;
  point.material.specular = 0.0;
  point.material.shininess = 1.0;

  vec3 light;
  visibility = vec4(1.0);
  #if defined(BAKES_LAMP)
    Light lamp = readLight(LIGHT_TEXELS * lightIndex);
    light = lamp.color * lightResponse(lamp, point.position, point.normal, point.toEye, 1.0).x;
    point.position += jitter;
    if (faceNormal.w > 0.0) visibility.rgb = visibilityOf(lamp, point, random);
  #elif defined(BAKES_SKY)
    light = environmentAround(point.normal, 1.0);
    if (faceNormal.w > 0.0) visibility.rgb = skyVisibility(point, random.xy, false)[0];
  #else
    light = bouncedLight(point.position, point.normal, point.faceNormal);
  #endif
  light *= visibility.rgb;
  gl_FragColor = min(vec4(light, luminance(light) * luminance(light)), MAX_RADIANCE);
}

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy);
  vec4 normal = texelFetch(normals, texel, 0);
  // A discarded fragment may run on to the end, so the work is in the other branch.
  if (normal.xyz != vec3(0.0)) estimate(texel, normal);
  else discard;
}
