// The visibility of each point, spot and directional light. The first SHADOWLAB_DIRECTIONAL_LIGHTS slots are directional.
#if defined(SHADOWLAB_LOOPS) && SHADOWLAB_PLAIN_LIGHTS > 0
// three unrolls its loops, which gives each light a copy of the filter. With many lights that is slow to compile,
// and outgrows a software renderer's instruction cache. So their shadows are found beforehand, in true loops.
float shadowlabVisibilities[SHADOWLAB_PLAIN_LIGHTS];

void shadowlabComputeVisibilities() {
  // Not `for`, whose body a software renderer runs once more than asked.
  int slot = 0;
#if SHADOWLAB_DIRECTIONAL_LIGHTS > 0
  do {
    shadowlabVisibilities[slot] = shadowlabVisibility(slot, false);
  } while (++slot < min(SHADOWLAB_DIRECTIONAL_LIGHTS, SHADOWLAB_PLAIN_LIGHTS));
#endif
#if SHADOWLAB_DIRECTIONAL_LIGHTS < SHADOWLAB_PLAIN_LIGHTS
  do {
    vec3 fromLight = shadowlabPosition + SHADOWLAB_FIELD(slot, SHADOWLAB_RECORD_ORIGIN).xyz;
    bool isInRange = length(fromLight) < SHADOWLAB_FIELD(slot, SHADOWLAB_RECORD_PROJECTION).z;
    shadowlabVisibilities[slot] = isInRange ? shadowlabVisibility(slot, true) : 1.0;
  } while (++slot < SHADOWLAB_PLAIN_LIGHTS);
#endif
}

#define SHADOWLAB_VISIBILITY(slot) shadowlabVisibilities[slot]
#else
void shadowlabComputeVisibilities() {}

#define SHADOWLAB_VISIBILITY(slot) shadowlabVisibility(slot, slot >= SHADOWLAB_DIRECTIONAL_LIGHTS)
#endif
