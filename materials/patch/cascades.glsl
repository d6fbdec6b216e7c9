// Only a scene with cascades has this code. A directional light's fifth and sixth views then hold
//   the point that its spheres grow from, and the number of its last cascade
//   the camera's direction, and 1 over the first sphere's radius
#define SHADOWLAB_CASCADES

// The cascade that `shadowlabLocate` reads, and how fine it found that one's texels beside the first one's.
int shadowlabCascade;
float shadowlabFineness;

// The number of this pixel's cascade. A fraction is the share that it takes from the next one.
float shadowlabCascadeLevel(int slot) {
  int first = slot * SHADOWLAB_STRIDE;
  vec4 anchor = shadowlabLights[first + SHADOWLAB_HEADER + 4];
  vec4 forward = shadowlabLights[first + SHADOWLAB_HEADER + 5];
  vec3 offset = (shadowlabTurn(first, shadowlabPosition) - anchor.xyz) * forward.w;
  // The radius r of the sphere through this point solves |offset - lead * r * forward| = r.
  float ahead = SHADOWLAB_LEAD * dot(offset, forward.xyz);
  float rest = 1.0 - SHADOWLAB_LEAD * SHADOWLAB_LEAD;
  float radius = (sqrt(ahead * ahead + rest * dot(offset, offset)) - ahead) / rest;
  float level = 1.0 + log(max(radius, 0.5)) / log(SHADOWLAB_RATIO);
  return min(floor(level) + smoothstep(0.8, 1.0, fract(level)), anchor.w);
}
