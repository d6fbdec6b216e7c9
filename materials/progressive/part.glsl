// Adds one part of a light to a history, which `sampling/history.glsl` describes. Slot 0 is the part, and slot 1 its
// see-through casters.
uniform highp sampler2D surfaces;
// 1 for the first part, which also writes the depths.
uniform float isFirst;
// The rotation of the pattern of taps, and where in each stratum it starts.
uniform vec3 pattern;
// The normal of a part of a sphere. For a part of a rectangle: from the whole light's centre to the surfaces' origin.
uniform vec3 partVector;
#if PART == SKY
layout(location = 1) out vec4 shadowedSum;
layout(location = 2) out vec4 openSum;
#endif

void main() {
  vec4 surface = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
  if (surface.y == 0.0) discard;
  ShadowlabViewRay ray = shadowlabPixelRay();
  shadowlabPosition = ray.start + surface.x * ray.direction;
  shadowlabFaceNormal = shadowlabDecodeNormal(surface.y);
  shadowlabSmoothNormal = shadowlabDecodeNormal(surface.z);
  shadowlabTerminatorOffset = surface.w;
  shadowlabPatternRotation = pattern.xy;
  shadowlabPatternFraction = pattern.z;

  const bool IS_PERSPECTIVE = PART == SPHERE || PART == RECTANGLE;
  ShadowlabLightPoint point = shadowlabFindLightPoint(0, IS_PERSPECTIVE);
  float weight = max(point.cosShading, SHADOWLAB_BACK_WEIGHT);
#if PART == SPHERE
  weight *= abs(dot(partVector, point.toLight)) + 0.01;
#elif PART == RECTANGLE
  vec3 fromCentre = shadowlabPosition + partVector;
  vec3 fromPart = shadowlabPosition + SHADOWLAB_FIELD(0, SHADOWLAB_RECORD_ORIGIN).xyz;
  // The inverse square, as a ratio that a half float can hold.
  weight *= shadowlabShapeAsRectangle(point, 0) * min(dot(fromCentre, fromCentre) / dot(fromPart, fromPart), 100.0);
#elif PART == SKY
  weight = max(point.cosShading, 0.0);
#endif

  vec3 visibility = vec3(1.0);
  if (weight > 0.0) visibility = vec3(shadowlabFilterLight(0, point));
#ifdef HAS_TINTS
  if (weight * visibility.g > 0.0) visibility *= shadowlabTransmittance(1, IS_PERSPECTIVE);
#endif

#if PART == SKY
  // Scaled up, to keep the faint parts clear of a half float's least step.
  vec3 power = 64.0 * shadowlabShapes[0].rgb;
  shadowedSum = vec4(weight * power * visibility, 0.0);
  openSum = vec4(weight * power, 0.0);
  vec3 fromEye = ray.direction * sign(dot(ray.direction, shadowlabPose[SHADOWLAB_HISTORY_DEPTH].xyz));
  weight = sign(weight) * dot(power, SHADOWLAB_LUMINANCE) * shadowlabReflectionWeight(point.toLight, fromEye, 16.0);
#endif

  // The root spends the precision near the camera. It is stored as two halves, from 0.25 to 0.75, so 0 is no surface.
  float depth = dot(shadowlabPose[SHADOWLAB_HISTORY_DEPTH], vec4(shadowlabPosition, 1.0));
  float code = 256.0 * (sign(depth) * sqrt(abs(depth)) + 2.0);
  result = vec4(weight * dot(visibility, SHADOWLAB_LUMINANCE), weight, isFirst * vec2(floor(code) / 1024.0, fract(code)));
}
