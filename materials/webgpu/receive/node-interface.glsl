// What the nodes call for a point, spot or directional light.
#if SHADOWLAB_PLAIN_LIGHTS > 0
float shadowlabPlainShadow(int slot, float intensity) {
  return shadowlabApplyTint(SHADOWLAB_VISIBILITY(slot), slot, slot >= SHADOWLAB_DIRECTIONAL_LIGHTS, intensity);
}
#endif
