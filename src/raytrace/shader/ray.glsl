// Finds the first triangle along a ray.

struct Ray {
  vec3 origin;
  vec3 direction;
  float near; // What lies this close, or closer, has been passed.
  // How the ray of the next pixel along each axis differs, which tells how much of a texture a pixel covers: Igehy
  // 1999, "Tracing Ray Differentials".
  mat2x3 originDifferentials;
  mat2x3 directionDifferentials;
};

// What a ray passes through, beside cut-outs.
struct RayFilter {
  bool cullsBacks; // Of single-sided materials.
  // A ray that goes through glass starts just before its surface, and so meets whatever touches the other side.
  int glass; // The address of that material.
  float glassDistance;
};

const RayFilter AS_SEEN = RayFilter(true, -1, 0.0);
const RayFilter AS_LIT = RayFilter(false, -1, 0.0);

struct Hit {
  float t; // The distance along the ray, multiplied by coplanarBias().
  int instance; // Negative if nothing was hit.
  int triangle;
  vec3 barycoord;
};

// Distances that differ by less than this fraction count as the same. Smaller lets rounding hit one surface twice;
// larger loses a surface that lies close behind a see-through one.
const float DISTANCE_EPSILON = 1e-5;

// Where two surfaces coincide the more solid must come last, or passing through the other would pass it too.
float coplanarBias(Instance instance) {
  return 1.0 + 4.0 * DISTANCE_EPSILON * instance.solidity;
}

// The normal of the side from which the corners run anticlockwise. It is not of unit length.
vec3 frontOf(mat3 corners) {
  return cross(unitOrZero(corners[1] - corners[0]), unitOrZero(corners[2] - corners[0]));
}

// Advances to the next leaf that a ray passes through. Its count is 0 if there is none. Boxes are tested by their
// slabs: Kay and Kajiya 1986, "Ray Tracing Complex Scenes".
ivec2 nextLeaf(isampler2D records, inout Traversal traversal, vec3 origin, vec3 direction, float near, float far) {
  vec3 inverseDirection = 1.0 / mix(direction, vec3(1e-20), lessThan(abs(direction), vec3(1e-20)));
  ivec2 leaf = ivec2(0);
  while (traversal.next < traversal.end && leaf.y == 0) {
    Node node = readNode(records, traversal.next);
    vec3 tCentre = (node.centre - origin) * inverseDirection;
    vec3 tHalfSize = node.halfSize * abs(inverseDirection);
    vec3 tEnter = tCentre - tHalfSize;
    vec3 tExit = tCentre + tHalfSize;
    float first = max(max(tEnter.x, tEnter.y), max(tEnter.z, near));
    float last = min(min(tExit.x, tExit.y), min(tExit.z, far));
    leaf = advance(traversal, node, first <= last * (1.0 + 10.0 * DISTANCE_EPSILON));
  }
  return leaf;
}

#ifdef HAS_COVERAGE_MAP
  // At a single point, with no filtering between levels.
  float coverageAt(Material material, MapImage image, MapSettings map, vec4 uv) {
    return coverageIn(material, sampleLevel(image, toImage(map, uv) + map.offset, 0.0));
  }
#endif

bool isCutOut(Instance instance, int triangle, vec3 barycoord) {
  #ifdef HAS_COVERAGE_MAP
    int address = materialAddressOf(instance, triangle);
    MapImage image;
    MapSettings map;
    readMapRecords(address + COVERAGE_MAP_OFFSET, image, map);
    if (isBound(image)) {
      Material material = readMaterial(address);
      Vertices vertices = readVertices(instance, triangle);
      float coverage = coverageAt(material, image, map, vertices.uvs * barycoord);
      #ifdef HAS_VERTEX_ALPHA
        coverage *= dot(vertices.alphas, barycoord);
      #endif
      return coverage < material.coverageCutoff;
    }
  #endif
  return false;
}

bool isFilteredOut(RayFilter rayFilter, Instance instance, int triangle, vec3 directionObject, float t) {
  #ifdef USE_TRANSMISSION
    if (t < rayFilter.glassDistance && materialAddressOf(instance, triangle) == rayFilter.glass) return true;
  #endif
  #ifdef HAS_SINGLE_SIDES
    if (rayFilter.cullsBacks && readMaterialTraits(materialAddressOf(instance, triangle) + TRAITS_OFFSET).hidesBack) {
      return dot(frontOf(readCorners(triangle)), directionObject) > 0.0;
    }
  #endif
  return false;
}

// Each triangle is tested in a space where the ray is the z axis. Two that share an edge then get the same edge
// function, with opposite signs, so no ray slips between them: Woop, Benthin and Wald 2013, "Watertight Ray/Triangle
// Intersection". With `takesAny` the search ends at the first hit that it finds, which need not be the nearest.
Hit findHit(Ray ray, ivec2 tree, RayFilter rayFilter, float far, bool takesAny) {
  Hit hit = Hit(far, -1, 0, vec3(0.0));
  mat3 tracingToRay = transpose(basisAround(ray.direction));
  Traversal instances = Traversal(0, tree.x, tree.y);
  while (instances.next < instances.end) {
    ivec2 found = nextLeaf(table, instances, ray.origin, ray.direction, ray.near, hit.t);
    if (found.y == 0) break;
    Instance instance = readInstance(found.x);
    vec3 offset = ray.origin - instance.origin;
    vec3 originObject = instance.inverseLinear * offset;
    vec3 directionObject = instance.inverseLinear * ray.direction;
    mat3 objectToRay = tracingToRay * instance.linear;
    vec3 translation = tracingToRay * -offset;
    float bias = coplanarBias(instance);
    while (instance.tree.next < instance.tree.end) {
      ivec2 leaf = nextLeaf(shapes, instance.tree, originObject, directionObject, ray.near, hit.t);
      for (int triangle = leaf.x; triangle < leaf.x + TRIANGLE_TEXELS * leaf.y; triangle += TRIANGLE_TEXELS) {
        // The x, the y and the z of the three corners.
        mat3 coordinates = transpose(translated(objectToRay * readCorners(triangle), translation));
        vec3 barycoord = cross(coordinates[0], coordinates[1]);
        barycoord /= barycoord.x + barycoord.y + barycoord.z;
        float t = dot(barycoord, coordinates[2]) * bias;
        if (all(greaterThanEqual(barycoord, vec3(0.0))) && t > ray.near && t < hit.t) {
          bool isPassed = isFilteredOut(rayFilter, instance, triangle, directionObject, t);
          if (!isPassed && !isCutOut(instance, triangle, barycoord)) hit = Hit(t, found.x, triangle, barycoord);
        }
      }
      if (takesAny && hit.instance >= 0) instance.tree.end = instances.end = 0;
    }
  }
  return hit;
}

Hit firstHit(Ray ray, ivec2 tree, RayFilter rayFilter) {
  return findHit(ray, tree, rayFilter, 1e30, false);
}
