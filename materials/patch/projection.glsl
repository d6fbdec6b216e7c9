// Light space has z along the light's axis. Its unit is the near distance (point, spot) or the depth range
// (directional), so nothing in the shaders depends on the scene's unit of length.
//
// Each light has these vectors:
//   0     a quaternion: light space is left-handed, so it is the negative of this turn. Its square is 1 over the unit
//   1     from light space's origin to the camera, and the size (radius, or tangent of half the angle)
//   2     1 if a cube, the depth at zero height, and the range in the world
//   3..8  its views: uv scale, uv offset, and the layer of the maps (negative where there are no casters)
uniform vec4 shadowlabLights[SHADOWLAB_LIGHTS * SHADOWLAB_STRIDE];
uniform highp sampler2DArray shadowlabDepths;

vec3 shadowlabTurn(int first, vec3 v) {
  // Not a matrix: in a software renderer, reading a uniform costs as much as a dozen multiplications.
  vec4 turn = shadowlabLights[first];
  return cross(cross(turn.xyz, v) + turn.w * v, 2.0 * turn.xyz) - dot(turn, turn) * v;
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
