// In texels: how far off the receiver's plane a stored surface may be and still count as the receiver's own.
const float PROBE_THICKNESS = 0.25;

// The height of the surface in a texel, as `receiver.height` measures it.
float probeStoredHeight(ShadowlabReceiver receiver, vec2 offsetUv) {
  return probePoint.baseDepth - textureLod(shadowlabDepths, vec3(receiver.uv + offsetUv, receiver.layer), 0.0).r;
}

// What a texel holds, from where its depth lies against the receiver's plane. `perLength` is the rise in height for
// a length along the ray, and `bias` such a length.
int probeContent(ShadowlabReceiver receiver, vec2 offsetUv, float perLength, float bias, float bulge) {
  float stored = probeStoredHeight(receiver, offsetUv);
  if (probePoint.baseDepth - stored >= 0.9999999) return CONTENT_NOTHING;
  // The receiver's own gradient is zero without the automatic bias.
  vec2 gradient = probePoint.normal.xy * (-probePoint.invDistance / (probeView.x * probePoint.cosLight));
  vec2 texel = clamp(floor((receiver.uv + offsetUv) / shadowlabTexel), 0.0, 1.0 / shadowlabTexel - 1.0);
  float plane = dot(gradient, (texel + 0.5) * shadowlabTexel - receiver.uv);
  float slope = length(gradient) * shadowlabTexel;
  // A curved surface strays from the plane of one facet.
  float thickness = PROBE_THICKNESS * (receiver.depthPerUv * shadowlabTexel + slope) + 1e-6;
  thickness += perLength * bulge / probePoint.cosLight;
  float rise = stored - receiver.height;
  // The automatic bias draws casters further back, by less than their slope.
  if (plane - rise >= thickness + shadowlabAutoBias * slope) return CONTENT_LOWER;
  if (rise - plane < thickness) return CONTENT_ITSELF;
  if (rise <= 0.0) return CONTENT_LOWER;
  float excess = rise - max(dot(receiver.planeGradient, offsetUv), 0.0);
  return excess <= perLength * bias ? CONTENT_WITHIN_BIAS : CONTENT_CASTER;
}

// Runs the filter as `visibility.glsl` does, for the records alone.
void main() {
  ShadowlabReceiver receiver = probeLocate();
  vec4 rotation = SHADOWLAB_FIELD(probePart, SHADOWLAB_RECORD_ROTATION);
  float unit = 1.0 / dot(rotation, rotation);
  float away = length(shadowlabPosition + SHADOWLAB_FIELD(probePart, SHADOWLAB_RECORD_ORIGIN).xyz);
  // Off its axis a map in perspective is stretched, by the root of this cosine in the mean.
  float lengthPerUv = receiver.depthPerUv * unit;
  if (IS_PERSPECTIVE) lengthPerUv *= sqrt(receiver.cosOffAxis) / (receiver.height * receiver.height);

  // The receiver's depth is no measure of the bias: it is rounded, and held inside the map's range.
  vec3 position = probePoint.position;
  float texelSize = shadowlabTexel / probeView.x * (IS_PERSPECTIVE ? position.z : 1.0);
  float bias = shadowlabApplyBias(position, probePoint.normal, probePoint.cosLight, texelSize);
  float perLength = IS_PERSPECTIVE ? receiver.height * probePoint.invDistance : 1.0;

  int set = int(SHADOWLAB_FIELD(probePart, SHADOWLAB_RECORD_PROJECTION).w);
  float cascades = 1.0;
  if (set >= 0) cascades += shadowlabCascades[set * SHADOWLAB_CASCADES_LENGTH + SHADOWLAB_CASCADES_HEADER].x;
  bool facesLight = probePoint.cosShading > 0.0;
  bool isMapped = receiver.isMapped && facesLight;
  float depth = IS_PERSPECTIVE ? away : unit * (probePoint.baseDepth - receiver.height);
  probeRecord(RECORD_RECEIVER, vec2(facesLight, isMapped), vec4(shadowlabTexel, lengthPerUv, probeLevel, cascades));
  vec2 heights = vec2(receiver.height, probePoint.baseDepth - receiver.depth);
  probeRecord(RECORD_DEPTH, heights, vec4(unit, depth, bias * perLength, bias / texelSize));
  bool blocks = shadowlabDepthDeltaAt(receiver, vec2(0.0)) > 0.0;
  probeRecord(RECORD_OWN_TEXEL, vec2(blocks, probeStoredHeight(receiver, vec2(0.0))), vec4(0.0));
  float visibility = float(facesLight);
  if (isMapped) visibility = shadowlabFilterInView(probePoint, probeView);
  probeRecord(RECORD_RESULT, vec2(visibility), vec4(0.0));

  int content = probeContent(receiver, probeKept[1].xy, perLength, bias, shadowlabTerminatorOffset / unit);
  result = vUv.y < 0.5 ? vec4(probeKept[0].xyz, content) : probeKept[1];
}
