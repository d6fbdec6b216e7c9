// Runs the filter as `three-interface.glsl` does, for the records alone.
void main() {
  ShadowlabSite site = probeLocate();
  float unit = 1.0 / dot(shadowlabLights[0], shadowlabLights[0]);
  float away = length(shadowlabPosition + shadowlabLights[1].xyz);
  // Off its axis a map in perspective is stretched, by the root of this cosine in the mean.
  float lengthPerUv = site.depthPerUv * unit;
  if (IS_PERSPECTIVE) lengthPerUv *= sqrt(site.slant) / (site.height * site.height);

  probeRecord(RECORD_SITE, vec2(site.facesLight, site.isMapped), vec4(shadowlabTexel, lengthPerUv, probeLevel, 0.0));
  probeRecord(RECORD_DEPTH, vec2(site.height, shadowlabLights[2].y - site.depth), vec4(unit, away, 0.0, 0.0));
  if (site.isMapped) shadowlabFilter(site);
  result = probeKept;
}
