// A surface in four floats: its distance along the pixel's ray, its two normals, and its terminator offset.
// The rows of the matrix into clip space, and the size of the picture.
uniform vec4 shadowlabPose[SHADOWLAB_HISTORY_LENGTH];
uniform vec2 shadowlabPictureSize;

ShadowlabViewRay shadowlabPixelRay() {
  vec2 ndc = 2.0 * gl_FragCoord.xy / shadowlabPictureSize - 1.0;
  return shadowlabViewRay(
    shadowlabPose[SHADOWLAB_HISTORY_X], shadowlabPose[SHADOWLAB_HISTORY_Y], shadowlabPose[SHADOWLAB_HISTORY_W], ndc
  );
}

vec2 shadowlabFoldOctahedron(vec2 at) {
  return (1.0 - abs(at.yx)) * (2.0 * step(0.0, at) - 1.0);
}

// An octahedral map (Cigolle and others 2014) with 12 bits an axis, in the 24 that a float holds exactly. Never 0.
float shadowlabEncodeNormal(vec3 normal) {
  normal /= dot(abs(normal), vec3(1.0));
  vec2 at = round((normal.z < 0.0 ? shadowlabFoldOctahedron(normal.xy) : normal.xy) * 2047.0) + 2048.0;
  return 4096.0 * at.x + at.y;
}

vec3 shadowlabDecodeNormal(float code) {
  float high = floor(code / 4096.0);
  vec2 at = (vec2(high, code - 4096.0 * high) - 2048.0) / 2047.0;
  float z = 1.0 - abs(at.x) - abs(at.y);
  return normalize(vec3(z < 0.0 ? shadowlabFoldOctahedron(at) : at, z));
}
