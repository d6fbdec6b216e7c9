// Light space has z along the light's axis. Its unit is the near distance (point, spot) or the depth range
// (directional), so nothing in the shaders depends on the scene's unit of length.
//
// Each light has these vectors:
//   0..2  the rows of the matrix into light space
//   3     size (radius, or tangent of half the angle), 1 if a cube, widest stretch, depth at zero height
//   4..9  its views: uv scale, uv offset, and the layer of the maps (negative where there are no casters)
uniform vec4 shadowlabLights[SHADOWLAB_LIGHTS * SHADOWLAB_STRIDE];
uniform highp sampler2DArray shadowlabDepths;

vec3 shadowlabTurn(int first, vec3 v) {
  return vec3(
    dot(shadowlabLights[first].xyz, v), dot(shadowlabLights[first + 1].xyz, v), dot(shadowlabLights[first + 2].xyz, v)
  );
}

// The cube face that a direction passes through, in the order +z, -z, +x, -x, +y, -y.
struct ShadowlabFace {
  bool isX;
  bool isY;
  float side;
  int index;
};

ShadowlabFace shadowlabFaceOf(vec3 directionLight, bool isCube) {
  vec3 extent = abs(directionLight);
  bool isX = isCube && extent.x > max(extent.y, extent.z);
  bool isY = isCube && !isX && extent.y > extent.z;
  bool isBack = isCube && (isX ? directionLight.x : isY ? directionLight.y : directionLight.z) < 0.0;
  return ShadowlabFace(isX, isY, isBack ? -1.0 : 1.0, (isX ? 2 : isY ? 4 : 0) + int(isBack));
}

vec3 shadowlabIntoFace(ShadowlabFace face, vec3 v) {
  return mix(mix(v, v.zxy, bvec3(face.isY)), v.yzx, bvec3(face.isX)) * vec3(face.side, 1.0, face.side);
}
