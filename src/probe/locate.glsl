// Which part of an area light is read. Any other light is its own one part.
uniform int probePart;
// Where two cascades blend, whether the finer one is read.
uniform bool probeIsFine;

ShadowlabLightPoint probePoint;
vec4 probeView;
// The number of the cascade, where a fraction is the next one's weight.
float probeLevel;

ShadowlabReceiver probeLocate() {
  probePoint = shadowlabFindLightPoint(probePart, IS_PERSPECTIVE);
#ifdef SHADOWLAB_RECTANGLES
  // With the taps that `area.glsl` gives it.
  shadowlabTapScale = SHADOWLAB_AREA_TAP_SCALE;
  for (int part = 0; part < probePart; part++) shadowlabNextPattern();
  shadowlabShapeAsRectangle(probePoint, probePart);
#endif
  ShadowlabCascadePair pair = shadowlabChooseCascades(probePart, probePoint);
  probeView = probeIsFine ? pair.fine : pair.coarse;
  probeLevel = pair.coarseLevel - pair.fineWeight;
  shadowlabBlurScale = probeView.x / pair.blurUvScale;
  return shadowlabProjectReceiver(probePoint, probeView);
}
