// What a ray has hit, in the tracing space. Every normal is that of the side that the ray sees.
struct SurfacePoint {
  Hit hit;
  Material material;
  vec3 position; // Clear of the triangle by more than rounding.
  vec3 toEye;
  vec3 faceNormal;
  vec3 smoothNormal;
  vec3 normal; // With relief.
  mat3 corners;
  mat3 cornerNormals;
  // To what the next pixel along each axis sees.
  mat2x3 steps;
  mat2x3 normalSteps;
  float alpha; // 0 between the lines of a wireframe.
};

// The plane fixes the place more exactly than the weights do, which matters on a ground far wider than the view.
vec3 clearOfPlane(vec3 position, vec3 normal, vec3 corner, vec3 magnitude) {
  float rounding = 2e-6 * dot(abs(normal), magnitude + abs(position)) + 5e-7 * length(position);
  return position + normal * (rounding - dot(normal, position - corner));
}

// How the corners' weights change with a step along the triangle.
mat3 weightGradients(mat3 corners, vec3 normal) {
  mat3 sides = mat3(corners[2] - corners[1], corners[0] - corners[2], corners[1] - corners[0]);
  float area = dot(cross(sides[1], sides[2]), normal);
  return transpose(mat3(cross(normal, sides[0]), cross(normal, sides[1]), cross(normal, sides[2]))) / area;
}

// Whether a point is within half a pixel of its triangle's edge.
bool isOnWire(vec3 weights, mat2x3 weightSteps) {
  return any(lessThan(weights, 0.5 * max(abs(weightSteps[0]), abs(weightSteps[1]))));
}

// `footprint` is the share of a pixel's side that this one ray stands for.
SurfacePoint surfaceAt(Ray ray, Hit hit, float footprint) {
  Instance instance = readInstance(hit.instance);
  Vertices vertices = readVertices(instance, hit.triangle);
  mat3 own = readCorners(hit.triangle);
  SurfacePoint point;
  point.hit = hit;
  point.toEye = -ray.direction;
  point.material = readMaterial(materialOf(instance, hit.triangle));
  point.material.surface.color *= vertices.colors * hit.weights;
  point.corners = shifted(instance.linear * own, instance.origin);

  vec3 front = unitOrZero(cross(unitOrZero(own[1] - own[0]), unitOrZero(own[2] - own[0])) * instance.inverted);
  float side = dot(front, point.toEye) < 0.0 ? -1.0 : 1.0;
  point.faceNormal = side * front;
  mat3 normals = transpose(instance.inverted) * vertices.normals * side;
  point.cornerNormals = mat3(unitOrZero(normals[0]), unitOrZero(normals[1]), unitOrZero(normals[2]));
  if (has(point.material, IS_FLAT)) point.cornerNormals = mat3(point.faceNormal, point.faceNormal, point.faceNormal);
  point.normal = point.smoothNormal = unitOrZero(point.cornerNormals * hit.weights);

  vec3 magnitude = absolute(instance.linear) * max(abs(own[0]), max(abs(own[1]), abs(own[2]))) + abs(instance.origin);
  // With the delay left in, a point near an edge would slide off its triangle, and under the next.
  vec3 reached = ray.origin + hit.travel / delayOf(instance) * ray.direction;
  point.position = clearOfPlane(reached, point.faceNormal, point.corners[0], magnitude);

  point.steps = ray.originSteps + ray.directionSteps * hit.travel;
  float facing = max(dot(point.faceNormal, point.toEye), 1e-4);
  point.steps += outerProduct(ray.direction, point.faceNormal * point.steps) / facing;
  mat2x3 weightSteps = weightGradients(point.corners, point.faceNormal) * point.steps;
  point.normalSteps = point.cornerNormals * weightSteps;

  mat3x2 uvs = vertices.uvs;
  mat2 uvSteps = uvs * weightSteps * footprint;
  vec3 sideA = point.corners[1] - point.corners[0];
  vec3 sideB = point.corners[2] - point.corners[0];
  mat3 frame = tangentFrame(point.normal, sideA, sideB, uvs[1] - uvs[0], uvs[2] - uvs[0]);
  UvFootprint uv = UvFootprint(uvs * hit.weights, uvSteps[0], uvSteps[1]);
  float coverage = applyMaps(point.material, point.normal, frame, uv, point.toEye);

  point.alpha = point.material.opacity * (has(point.material, IS_BLENDS_COVERAGE) ? coverage : 1.0);
  #ifdef HAS_WIREFRAME
    if (has(point.material, IS_WIREFRAME) && !isOnWire(hit.weights, weightSteps)) point.alpha = 0.0;
  #endif
  return point;
}

Ray reflectedAt(SurfacePoint point, Ray ray) {
  vec3 direction = reflect(ray.direction, point.normal);
  mat2x3 directionSteps = mat2x3(
    reflect(ray.direction + ray.directionSteps[0], normalize(point.normal + point.normalSteps[0])) - direction,
    reflect(ray.direction + ray.directionSteps[1], normalize(point.normal + point.normalSteps[1])) - direction
  );
  // A smoothed normal can send a grazing ray into its own triangle.
  direction -= 2.0 * min(dot(direction, point.faceNormal), 0.0) * point.faceNormal;
  return Ray(point.position, direction, 0.0, point.steps, directionSteps);
}
