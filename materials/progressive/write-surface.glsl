// Where the pixel's ray meets the surface's plane. The interpolated position lies a little off that ray, and would then
// be read back off the surface. Seen edge-on, the plane says too little.
ShadowlabViewRay ray = shadowlabPixelRay();
float cosView = dot(ray.direction, shadowlabFaceNormal);
vec3 across = abs(cosView) > 0.005 ? shadowlabFaceNormal / cosView : ray.direction;
gl_FragColor = vec4(
  dot(shadowlabPosition - ray.start, across),
  shadowlabEncodeNormal(shadowlabFaceNormal),
  shadowlabEncodeNormal(shadowlabSmoothNormal),
  shadowlabTerminatorOffset
);
