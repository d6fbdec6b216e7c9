// Marks what the editor's probe records of a filter.
#define SHADOWLAB_PROBE(call)

centroid varying vec4 vShadowlabPosition;
varying vec4 vShadowlabCentre;
#ifdef SHADOWLAB_SMOOTH
centroid varying vec4 vShadowlabTangentPlane;
#endif

// The surface under this pixel. Both normals point to the side that three shades.
vec3 shadowlabPosition;
vec3 shadowlabFaceNormal;
vec3 shadowlabSmoothNormal;
// How far the curved surface that the vertex normals describe lies above the flat triangle.
float shadowlabTerminatorOffset;

uniform vec3 shadowlabOrigin;

#if NUM_SPOT_LIGHT_MAPS > 0
// three spends a varying on each spot light's projection. Here it is worked out for each pixel.
uniform mat4 spotLightMatrix[NUM_SPOT_LIGHT_COORDS];
uniform sampler2D spotLightMap[NUM_SPOT_LIGHT_MAPS];
vec4 vSpotLightCoord[NUM_SPOT_LIGHT_COORDS];
#endif

#ifdef SHADOWLAB_CENTRES_PIXELS
// Zero in a picture whose pixels are much coarser than the texels, where the correction would push points across creases.
uniform vec2 shadowlabViewportSize;

// A rasteriser may snap vertices to a sixteenth of a pixel, and across a floor that runs behind the camera that grows
// to a tenth: as much as a sharp shadow's penumbra. This is how far the interpolated point is from the pixel's centre.
vec2 shadowlabSubpixelError() {
  vec2 positionNdc = vec2(vShadowlabPosition.w, vShadowlabCentre.w) * gl_FragCoord.w;
  vec2 error = fract((0.5 * positionNdc + 0.5) * shadowlabViewportSize) - 0.5;
  // More is a centroid, or a position that the app's own shader has moved.
  return dot(error, error) < 0.04 && vShadowlabPosition.xyz == vShadowlabCentre.xyz ? error : vec2(0.0);
}
#endif

void shadowlabReadSurface() {
  mat2x3 pixelToWorld = mat2x3(dFdx(vShadowlabCentre.xyz), dFdy(vShadowlabCentre.xyz));
  vec3 across = cross(pixelToWorld[0], pixelToWorld[1]);
  // Scaled first, or its squared length could underflow in a very small scene.
  across *= 1.0 / max(dot(abs(across), vec3(1.0)), 1e-37);
  shadowlabFaceNormal = across * inversesqrt(dot(across, across));
  shadowlabSmoothNormal = shadowlabFaceNormal;
  shadowlabTerminatorOffset = 0.0;
  shadowlabPosition = vShadowlabPosition.xyz;
#if !defined(SHADOWLAB_WIREFRAME) && !defined(SHADOWLAB_FACELESS)
  // Mesa's software renderer puts a centroid off its triangle's plane, which shows as acne along every edge.
  shadowlabPosition -= shadowlabFaceNormal * dot(shadowlabFaceNormal, vShadowlabPosition.xyz - vShadowlabCentre.xyz);
#ifdef SHADOWLAB_CENTRES_PIXELS
  shadowlabPosition -= pixelToWorld * shadowlabSubpixelError();
  if (shadowlabViewportSize.x == 0.0) {
    // The error stays, and is larger than the bias. Stepping that far towards the eye leaves whatever it put the point in.
    vec3 toEye = normalize(cameraPosition - shadowlabOrigin - shadowlabPosition);
    shadowlabPosition += toEye * (length(pixelToWorld[0]) + length(pixelToWorld[1])) / 16.0;
  }
#endif
#endif

#ifdef SHADOWLAB_SMOOTH
  vec4 plane = vShadowlabTangentPlane;
  float squaredLength = dot(plane.xyz, plane.xyz);
#ifdef SHADOWLAB_WIREFRAME
  // A line has no face.
  shadowlabFaceNormal = shadowlabSmoothNormal = normalize(plane.xyz);
#else
  if (squaredLength > 1e-6) {
    plane *= inversesqrt(squaredLength);
#if defined(SHADOWLAB_IGNORES_WINDING)
    plane *= dot(plane.xyz, across) < 0.0 ? -1.0 : 1.0;
#elif defined(DOUBLE_SIDED)
    plane *= gl_FrontFacing ? 1.0 : -1.0;
#endif
    shadowlabSmoothNormal = plane.xyz;
    // Derivatives change sign under a mirrored projection, or where a mesh is drawn in its uv space.
    float agreement = dot(plane.xyz, shadowlabFaceNormal);
    shadowlabFaceNormal *= agreement < 0.0 ? -1.0 : 1.0;
    // The mean height of the corners' tangent planes over this point. A sphere through the corners has half of it.
    // Normals that are bent more than 60° from the face, as on grass, describe no sphere.
    shadowlabTerminatorOffset = 0.5 * max(plane.w - dot(plane.xyz, shadowlabPosition), 0.0) * step(0.5, abs(agreement));
  }
#endif
#endif

#if NUM_SPOT_LIGHT_MAPS > 0
  for (int i = 0; i < NUM_SPOT_LIGHT_COORDS; i++) {
    vSpotLightCoord[i] = spotLightMatrix[i] * vec4(shadowlabPosition + shadowlabOrigin, 1.0);
  }
#endif
}
