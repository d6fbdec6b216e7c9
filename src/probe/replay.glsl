// Runs the filter as `three-interface.glsl` does, for the records alone.
void main() {
  ShadowlabSite site = probeLocate();
  vec3 position = shadowlabTurn(0, shadowlabPosition);
  position += vec3(shadowlabLights[0].w, shadowlabLights[1].w, shadowlabLights[2].w);
  float unit = 1.0 / length(shadowlabLights[0].xyz);
  float away = length(position);
  // Off its axis a map in perspective is stretched, by the root of this cosine in the mean.
  float lengthPerUv = site.depthPerUv * unit;
  if (IS_PERSPECTIVE) lengthPerUv *= inversesqrt(site.height * away) / (site.height * site.height);

  probeRecord(RECORD_SITE, vec2(site.facesLight, site.isMapped), vec4(shadowlabTexel, lengthPerUv, probeLevel, 0.0));
  probeRecord(RECORD_DEPTH, vec2(site.height, shadowlabLights[3].w - site.depth), vec4(unit, away * unit, 0.0, 0.0));
  if (site.isMapped) shadowlabFilter(site);
  result = probeKept;
}
