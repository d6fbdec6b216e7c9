// Sends a beam through the casters' trees. All its rays walk together, and enter a node only if one that is still
// unblocked might meet it. So full light and full shadow end early, and a caster counts however thin it is.

// Stands for a light of no size, whose beam is a single ray.
const float NARROWEST_SPREAD = 1e-6;

// A beam, as seen from the space that a tree is in.
struct BeamView {
  mat3 linear;
  mat3 stretch; // The absolute of `linear`.
  vec3 shift;
  vec4 horizon; // The receiver's plane. No ray goes under it.
  float reach; // To the light.
};

BeamView viewFrom(BeamView view, Instance instance, vec3 origin) {
  mat3 linear = view.linear * instance.linear;
  vec3 offset = instance.origin - origin;
  vec4 horizon = vec4(view.horizon.xyz * instance.linear, dot(view.horizon.xyz, offset));
  return BeamView(linear, absolute(linear), view.linear * offset, horizon, view.reach);
}

ivec2 nextLeaf(isampler2D records, inout Walk walk, BeamView view, Grid grid, Rays open) {
  ivec2 leaf = ivec2(0);
  while (walk.at < walk.end && leaf.y == 0) {
    Node node = readNode(records, walk.at);
    vec3 middle = view.linear * node.middle + view.shift;
    vec3 halfSize = view.stretch * node.halfSize;
    vec3 low = middle - halfSize;
    vec3 high = middle + halfSize;
    vec2 perDepth = 1.0 / max(vec2(low.z, high.z), 1e-20);
    vec2 from = min(low.xy * perDepth.x, low.xy * perDepth.y);
    vec2 to = max(high.xy * perDepth.x, high.xy * perDepth.y);
    float height = dot(view.horizon.xyz, node.middle) + view.horizon.w + dot(abs(view.horizon.xyz), node.halfSize);
    bool isInReach = min(min(height, high.z), view.reach - low.z) > 0.0;
    leaf = stepOn(walk, node, anyInRectangle(grid, open, from, to) && isInReach);
  }
  return leaf;
}

#if defined(HAS_COVERAGE_MAP) || defined(HAS_WIREFRAME)
  #define HAS_HOLES

  // Read from a float's exponent, which is exact while the bits are few.
  int highestBit(uint bits) {
    return (floatBitsToInt(float(bits)) >> 23) - 127;
  }

  // Lets those of the rays that hit a triangle pass, which do so in a hole. `sides` turns a ray into weights.
  void spareHoles(inout Rays hits, Grid grid, mat3 sides, Instance instance, int triangle) {
    Material material = readMaterial(materialOf(instance, triangle));
    // A line has no area.
    if (has(material, IS_WIREFRAME)) hits = Rays(ivec4(0), ivec4(0));
    #ifdef HAS_COVERAGE_MAP
      Image image;
      MapSettings map;
      if (!findMap(material, COVERAGE_MAP, image, map)) return;
      mat3x2 uvs = readVertices(instance, triangle).uvs;
      // Row r is in word r % 4, and the upper rows in the upper half. Lookups are most of the cost, so four columns
      // share one, midway between the first and the last of their rays that hit.
      uvec4 left = uvec4(hits.lower) | uvec4(hits.upper) << 16;
      uvec4 solid = left;
      while (left != uvec4(0u)) {
        int word = left.x != 0u ? 0 : left.y != 0u ? 1 : left.z != 0u ? 2 : 3;
        uint bits = left.x != 0u ? left.x : left.y != 0u ? left.y : left.z != 0u ? left.z : left.w;
        int first = highestBit(bits & (~bits + 1u));
        bits &= 15u << (first & 28);
        vec2 cell = vec2(0.5 * float((first & 15) + (highestBit(bits) & 15)), word + 4 * (first >> 4));
        vec3 weights = vec3(cell + vec2(grid.firstColumn, grid.lowerRows.x), 1.0) * sides;
        vec2 uv = uvs * weights / (weights.x + weights.y + weights.z);
        uvec4 rays = uvec4(equal(ivec4(word), ivec4(0, 1, 2, 3))) * bits;
        left ^= rays;
        if (coverageAt(material, image, map, uv) < material.leastCastCoverage) solid ^= rays;
      }
      hits = Rays(ivec4(solid & 0xffffu), ivec4(solid >> 16));
    #endif
  }
#endif

// A ray hits a triangle if it lies within the planes through the origin and each side, and meets it before the light.
void block(inout Rays open, BeamView view, Grid grid, Instance instance, int triangle) {
  mat3 own = readCorners(triangle);
  mat3 corners = shifted(view.linear * own, view.shift);
  vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
  float volume = dot(corners[0], normal);
  mat3 sides = mat3(cross(corners[1], corners[2]), cross(corners[2], corners[0]), cross(corners[0], corners[1]));
  Rays hits = raysWithin(grid, sides * sign(volume), (normal - vec3(0.0, 0.0, volume / view.reach)) * sign(volume));
  bool counts = volume != 0.0 && any(greaterThan(view.horizon.xyz * own, vec3(-view.horizon.w)));
  hits = Rays(hits.lower & open.lower & -int(counts), hits.upper & open.upper & -int(counts));
  #ifdef HAS_HOLES
    if ((hits.lower | hits.upper) != ivec4(0)) spareHoles(hits, grid, sides, instance, triangle);
  #endif
  open = Rays(open.lower ^ hits.lower, open.upper ^ hits.upper);
}

// Near the terminator a facet's neighbours would shadow it in steps. There the rays start from the curved surface that
// the normals describe: the mean of the corners' tangent planes. Elsewhere they stay put, and so do contact shadows.
vec3 beamOrigin(SurfacePoint point, vec3 normal, float facing) {
  mat3 toCorners = shifted(point.corners, -point.position);
  vec3 heights = vec3(1.0) * matrixCompMult(toCorners, point.cornerNormals) * sign(dot(normal, point.smoothNormal));
  float bulge = has(point.material, IS_FLAT) ? 0.0 : dot(max(heights, 0.0), point.hit.weights);
  return point.position + normal * bulge * clamp(2.5 - 3.5 * facing, 0.0, 1.0);
}

// The share of a light's disc, of the part above the horizon, that a point sees. The disc faces the point, and `spread`
// is its radius over its distance. `random` turns (z) and shifts (xy) the grid.
float visibilityOf(SurfacePoint point, vec3 toLight, float reach, float spread, vec3 random, bool isWanted) {
  vec3 normal = dot(point.smoothNormal, point.faceNormal) < 0.0 ? -point.smoothNormal : point.smoothNormal;
  float facing = dot(normal, toLight);
  vec3 origin = beamOrigin(point, normal, facing);

  mat3 frame = frameAround(toLight);
  vec2 turn = vec2(cos(random.z), sin(random.z));
  frame *= mat3(turn.x, turn.y, 0.0, -turn.y, turn.x, 0.0, 0.0, 0.0, 1.0);
  vec3 zoom = vec3(BEAM_RADIUS / max(spread, NARROWEST_SPREAD), 1.0);
  mat3 linear = transpose(mat3(frame[0] * zoom.x, frame[1] * zoom.y, frame[2]));
  BeamView view = BeamView(linear, absolute(linear), linear * -origin, vec4(normal, -dot(normal, origin)), reach);

  Grid grid = shiftedGrid(random.xy);
  Rays open = raysOfDisc(grid, normal * frame / zoom);
  if (spread <= NARROWEST_SPREAD) open = Rays(ivec4(0), ivec4(1 << 8, 0, 0, 0));
  float sent = countOf(open);

  Walk walk = Walk(0, casterTree.x, isWanted && facing > 0.0 ? casterTree.y : 0);
  while (walk.at < walk.end) {
    ivec2 found = nextLeaf(table, walk, view, grid, open);
    if (found.y == 0) break;
    Instance instance = readInstance(found.x);
    BeamView inside = viewFrom(view, instance, origin);
    int receiver = found.x == point.hit.instance ? point.hit.triangle : -1;
    while (instance.tree.at < instance.tree.end) {
      ivec2 leaf = nextLeaf(shapes, instance.tree, inside, grid, open);
      for (int triangle = leaf.x; triangle < leaf.x + TRIANGLE_TEXELS * leaf.y; triangle += TRIANGLE_TEXELS) {
        if (triangle != receiver) block(open, inside, grid, instance, triangle);
      }
    }
  }
  return facing > 0.0 ? countOf(open) / max(sent, 1.0) : 0.0;
}
