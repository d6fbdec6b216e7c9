// Each texel takes the surface at the nearest point of the nearest triangle, which the depth test picks. That pads the
// charts, and misses no triangle however small.

struct Placement {
  mat3 matrix;
  bool readsSecondUvs;
};

uniform sampler2D directLight, indirectLight, colorImage, coverageImage, emissiveImage, occlusionImage;
uniform Placement colorPlacement, coveragePlacement, emissivePlacement, occlusionPlacement;
uniform vec2 size;
uniform vec3 color, ambient, emissive;
uniform float padding, diffuse, opacity, occlusionStrength, leastAlpha;
uniform bool coverageIsGreen;

flat varying vec2 vA, vB, vC;
flat varying vec4 vUvsA, vUvsB, vUvsC, vColorA, vColorB, vColorC;

// The two sets of UVs, and their steps to the next texel along x and y.
vec4 read(sampler2D image, Placement placement, mat3x4 at) {
  mat3x2 uv = placement.readsSecondUvs ? mat3x2(at[0].zw, at[1].zw, at[2].zw) : mat3x2(at[0].xy, at[1].xy, at[2].xy);
  mat2 linear = mat2(placement.matrix);
  return textureGrad(image, linear * uv[0] + placement.matrix[2].xy, linear * uv[1], linear * uv[2]);
}

float along(vec2 from, vec2 to) {
  return clamp(dot(gl_FragCoord.xy - from, to - from) / max(dot(to - from, to - from), 1e-12), 0.0, 1.0);
}

float gap(vec3 weights) {
  return distance(mat3x2(vA, vB, vC) * weights, gl_FragCoord.xy);
}

vec3 nearestOnRim() {
  vec3 t = vec3(along(vA, vB), along(vB, vC), along(vC, vA));
  vec3 nearest = vec3(1.0 - t.x, t.x, 0.0);
  vec3 onBc = vec3(0.0, 1.0 - t.y, t.y);
  vec3 onCa = vec3(t.z, 0.0, 1.0 - t.z);
  if (gap(onBc) < gap(nearest)) nearest = onBc;
  return gap(onCa) < gap(nearest) ? onCa : nearest;
}

void main() {
  mat2 edges = mat2(vB - vA, vC - vA);
  bool hasArea = abs(determinant(edges)) > 1e-6;
  mat2 toWeights = hasArea ? inverse(edges) : mat2(0.0);
  vec2 ofBc = toWeights * (gl_FragCoord.xy - vA);
  vec3 weights = vec3(1.0 - ofBc.x - ofBc.y, ofBc);
  bool isInside = hasArea && all(greaterThanEqual(weights, vec3(0.0)));
  if (!isInside) weights = nearestOnRim();
  gl_FragDepth = isInside ? 0.0 : gap(weights) / padding;
  if (gl_FragDepth >= 1.0) discard;

  mat2x4 steps = mat2x4(vUvsB - vUvsA, vUvsC - vUvsA) * toWeights;
  mat3x4 at = mat3x4(mat3x4(vUvsA, vUvsB, vUvsC) * weights, steps[0], steps[1]);
  vec4 tint = mat3x4(vColorA, vColorB, vColorC) * weights;
  vec3 albedo = color * tint.rgb * read(colorImage, colorPlacement, at).rgb;
  float occlusion = mix(1.0, read(occlusionImage, occlusionPlacement, at).r, occlusionStrength);
  vec2 place = gl_FragCoord.xy / size;
  vec3 indirect = ambient + diffuse * texture2D(indirectLight, place).rgb;
  vec3 light = diffuse * texture2D(directLight, place).rgb + occlusion * indirect;
  vec3 shown = toDisplayRange(albedo * light + emissive * read(emissiveImage, emissivePlacement, at).rgb);
  vec4 coverage = read(coverageImage, coveragePlacement, at);
  float alpha = opacity * tint.a * (coverageIsGreen ? coverage.g : coverage.a);
  gl_FragColor = vec4(encodeSrgb(shown), max(alpha, leastAlpha));
}
