// Marks the tiles of a shadow map that can throw a penumbra: those where the surface is not a gently sloping plane.
// A marked tile holds the height of its highest point, times `radiusUvPerDepth`.
uniform highp sampler2DArray depths;
uniform float layer;
uniform float mapSize;
uniform float radiusUvPerDepth;
uniform float baseDepth;
// A step of a few texels in the world, in depth: constant + factor * height.
uniform vec2 smallStep;
// How many pairs of diagonals to read in each tile.
uniform float diagonalPairs;

float depthAt(vec2 texel) {
  // The border is empty by construction, and is no silhouette.
  return texelFetch(depths, ivec3(clamp(texel, 1.0, mapSize - 2.0), layer), 0).r;
}

void main() {
  float side = ceil(mapSize / TILES);
  vec2 corner = floor(floor(gl_FragCoord.xy) * mapSize / TILES);
  vec4 corners = vec4(
    depthAt(corner), depthAt(corner + vec2(side, 0.0)), depthAt(corner + vec2(0.0, side)), depthAt(corner + side)
  );
  vec2 slope = (corners.yz - corners.x) / side;
  float nearest = min(min(corners.x, corners.y), min(corners.z, corners.w));
  float furthest = max(max(corners.x, corners.y), max(corners.z, corners.w));
  float planeResidual = abs(corners.x + corners.w - corners.y - corners.z);

  // The two diagonals cross every row and every column, so with its neighbours' they meet any line, however thin.
  // Further pairs, shifted and wrapped round, find the specks between them.
  for (float count = 1.0; count < side * diagonalPairs; count++) {
    float shift = floor(floor((count + 0.5) / side) * side / diagonalPairs);
    vec3 along = floor(mod(vec3(count, shift + count, shift - count) + 0.5, side));
    vec2 pair = vec2(depthAt(corner + along.xy), depthAt(corner + along.xz));
    vec2 offPlane = abs(pair - corners.x - along.x * slope.x - along.yz * slope.y);
    planeResidual = max(planeResidual, max(offPlane.x, offPlane.y));
    nearest = min(nearest, min(pair.x, pair.y));
    furthest = max(furthest, max(pair.x, pair.y));
  }

  float height = baseDepth - nearest;
  bool isOutline = nearest < 1.0 && furthest == 1.0;
  bool isRough = planeResidual > min(0.5 / (mapSize * radiusUvPerDepth), smallStep.x + smallStep.y * height);
  bool isSteep = length(slope) * mapSize * radiusUvPerDepth > 1.0;
  result = vec4(isOutline || isRough || isSteep ? min(height * radiusUvPerDepth, -NO_EDGE) : NO_EDGE);
}
