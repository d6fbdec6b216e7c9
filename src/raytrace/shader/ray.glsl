// Finds the first triangle along a ray.

struct Ray {
  vec3 origin;
  vec3 direction;
  float near; // What lies this close, or closer, has been passed.
  // How the rays of the next pixel along each axis differ, which tells how much of a texture a pixel covers.
  mat2x3 originSteps;
  mat2x3 directionSteps;
};

struct Hit {
  float travel;
  int instance; // Negative if nothing was hit.
  int triangle;
  vec3 weights; // Of the corners.
};

// Distances that differ by less than this share count as the same.
const float SAME_DISTANCE = 1e-5;

// Where two surfaces coincide the opaque one comes last, or passing through the other would pass it too.
float delayOf(Instance instance) {
  return instance.isOpaque ? 1.0 + 4.0 * SAME_DISTANCE : 1.0;
}

// Walks to the next leaf that a ray passes through. Its count is 0 if there is none.
ivec2 nextLeaf(isampler2D records, inout Walk walk, vec3 origin, vec3 direction, float near, float far) {
  vec3 perStep = 1.0 / mix(direction, vec3(1e-20), lessThan(abs(direction), vec3(1e-20)));
  ivec2 leaf = ivec2(0);
  while (walk.at < walk.end && leaf.y == 0) {
    Node node = readNode(records, walk.at);
    vec3 middle = (node.middle - origin) * perStep;
    vec3 reach = node.halfSize * abs(perStep);
    vec3 enters = middle - reach;
    vec3 leaves = middle + reach;
    float first = max(max(enters.x, enters.y), max(enters.z, near));
    float last = min(min(leaves.x, leaves.y), min(leaves.z, far));
    leaf = stepOn(walk, node, first <= last * (1.0 + 10.0 * SAME_DISTANCE));
  }
  return leaf;
}

bool isCutOut(Instance instance, int triangle, vec3 weights) {
  #ifdef HAS_COVERAGE_MAP
    Material material = readMaterial(materialOf(instance, triangle));
    Image image;
    MapSettings map;
    if (findMap(material, COVERAGE_MAP, image, map)) {
      return coverageAt(material, image, map, readVertices(instance, triangle).uvs * weights) < material.leastCoverage;
    }
  #endif
  return false;
}

// Each triangle is seen from along the ray. Two that share an edge then get the same number for it, with opposite
// signs, so no ray slips between them.
Hit firstHit(Ray ray) {
  Hit hit = Hit(1e30, -1, 0, vec3(0.0));
  mat3 toRay = transpose(frameAround(ray.direction));
  Walk walk = Walk(0, sceneTree.x, sceneTree.y);
  while (walk.at < walk.end) {
    ivec2 found = nextLeaf(table, walk, ray.origin, ray.direction, ray.near, hit.travel);
    if (found.y == 0) break;
    Instance instance = readInstance(found.x);
    vec3 offset = ray.origin - instance.origin;
    vec3 origin = instance.inverted * offset;
    vec3 direction = instance.inverted * ray.direction;
    mat3 linear = toRay * instance.linear;
    vec3 shift = toRay * -offset;
    float delay = delayOf(instance);
    while (instance.tree.at < instance.tree.end) {
      ivec2 leaf = nextLeaf(shapes, instance.tree, origin, direction, ray.near, hit.travel);
      for (int triangle = leaf.x; triangle < leaf.x + TRIANGLE_TEXELS * leaf.y; triangle += TRIANGLE_TEXELS) {
        mat3 axes = transpose(shifted(linear * readCorners(triangle), shift));
        vec3 weights = cross(axes[0], axes[1]);
        weights /= weights.x + weights.y + weights.z;
        float travel = dot(weights, axes[2]) * delay;
        if (all(greaterThanEqual(weights, vec3(0.0))) && travel > ray.near && travel < hit.travel) {
          if (!isCutOut(instance, triangle, weights)) hit = Hit(travel, found.x, triangle, weights);
        }
      }
    }
  }
  return hit;
}
