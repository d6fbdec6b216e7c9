// What the filters' `SHADOWLAB_PROBE` marks call. A fragment has room for one record, so every column of the target
// runs the whole filter, and keeps the record whose number is its own. A record is a kind and six values, in two rows.
// `replay.glsl` adds what the map holds at the offset that the second row begins with.
#define SHADOWLAB_PROBE(call) call;

int probeCount = 0;
mat2x4 probeKept = mat2x4(0.0);

void probeRecord(int kind, vec2 first, vec4 second) {
  if (probeCount++ == int(gl_FragCoord.x)) probeKept = mat2x4(vec4(kind, first, 0.0), second);
}

void probeCentre(bool blocks) {
  probeRecord(RECORD_CENTRE, vec2(blocks), vec4(0.0));
}

void probeSearch(mat2 shape) {
  probeRecord(RECORD_SEARCH, vec2(0.0), vec4(shape[0], shape[1]));
}

void probeSearchPair(vec2 offset, bvec2 blocks) {
  probeRecord(RECORD_SEARCH_TAP, vec2(blocks.x), offset.xyxy);
  probeRecord(RECORD_SEARCH_TAP, vec2(blocks.y), -offset.xyxy);
}

void probeBlockers(vec2 depthDeltas) {
  probeRecord(RECORD_BLOCKERS, depthDeltas, vec4(0.0));
}

void probeKernel(mat2 shape) {
  probeRecord(RECORD_KERNEL, vec2(0.0), vec4(shape[0], shape[1]));
}

void probeTap(vec2 offset, bool blocks) {
  probeRecord(RECORD_TAP, vec2(blocks), offset.xyxy);
}

// Where the two opposite rays of a march began, and how far each has come. A ray stops where it hits.
vec2 probeRayStart;
vec4 probeRayEnds;
bvec2 probeRayHits = bvec2(false);
bool probeRayHasBegun = false;

void probeStep(vec2 offset, bvec2 hits) {
  if (!probeRayHasBegun) probeRayStart = offset;
  if (!probeRayHits.x) probeRayEnds.xy = offset;
  if (!probeRayHits.y) probeRayEnds.zw = -offset;
  probeRayHits = hits;
  probeRayHasBegun = true;
}

void probeRayPair(bvec2 hits) {
  probeRecord(RECORD_TAP, vec2(hits.x), vec4(probeRayEnds.xy, probeRayStart));
  probeRecord(RECORD_TAP, vec2(hits.y), vec4(probeRayEnds.zw, -probeRayStart));
  probeRayHits = bvec2(false);
  probeRayHasBegun = false;
}

// The receiver, as the probed pixel found it. These stand in for `surface.frag.glsl`.
uniform vec3 shadowlabPosition;
uniform vec3 shadowlabFaceNormal;
uniform vec3 shadowlabSmoothNormal;
uniform float shadowlabTerminatorOffset;
// From here on the code takes itself to be at that pixel, and so picks that pixel's noise.
uniform vec2 probePixel;
#define gl_FragCoord probePixel
