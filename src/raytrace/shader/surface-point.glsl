// What a ray has hit, in the tracing space. Every normal is that of the side that the ray sees.
struct SurfacePoint {
  Hit hit;
  Material material; // With its maps applied. Its opacity is 0 between the lines of a wireframe.
  MaterialTraits traits;
  vec3 position; // Clear of the triangle by more than rounding.
  float clearance; // By how much.
  bool isBack; // Whether the mesh's own normals point away from the ray.
  vec3 toEye;
  vec3 faceNormal;
  vec3 smoothNormal;
  vec3 normal; // With relief.
  float bulge; // How far above the triangle the curved surface lies that the normals describe.
  mat3 corners;
  mat3 cornerNormals;
  // To what the next pixel along each axis sees.
  mat2x3 positionDifferentials;
  mat2x3 normalDifferentials;
  #ifdef HAS_MAPS
    UvFootprint at;
    mat3 frame;
  #endif
};

// How far a point must stay above its triangle's plane: a bound on the rounding of coordinates of this `magnitude`.
// Less gives acne, and more lets light under a contact.
float clearanceAt(vec3 position, vec3 normal, vec3 magnitude) {
  return 2e-6 * dot(abs(normal), magnitude + abs(position)) + 5e-7 * length(position);
}

// How the barycentric coordinates change with a step along the triangle.
mat3 barycoordGradients(mat3 corners, vec3 normal) {
  mat3 edges = mat3(corners[2] - corners[1], corners[0] - corners[2], corners[1] - corners[0]);
  float doubleArea = dot(cross(edges[1], edges[2]), normal);
  return transpose(mat3(cross(normal, edges[0]), cross(normal, edges[1]), cross(normal, edges[2]))) / doubleArea;
}

// Whether a point is within half a pixel of its triangle's edge.
bool isOnWire(vec3 barycoord, mat2x3 differentials) {
  return any(lessThan(barycoord, 0.5 * max(abs(differentials[0]), abs(differentials[1]))));
}

// `footprint` is the fraction of a pixel's side that this one ray stands for.
SurfacePoint surfaceAt(Ray ray, Hit hit, float footprint) {
  Instance instance = readInstance(hit.instance);
  Vertices vertices = readVertices(instance, hit.triangle);
  mat3 cornersObject = readCorners(hit.triangle);
  int materialAddress = materialAddressOf(instance, hit.triangle);
  SurfacePoint point;
  point.hit = hit;
  point.toEye = -ray.direction;
  point.material = readMaterial(materialAddress);
  point.traits = readMaterialTraits(materialAddress + TRAITS_OFFSET);
  point.material.color *= vertices.colors * hit.barycoord;
  point.corners = translated(instance.linear * cornersObject, instance.origin);

  vec3 front = unitOrZero(frontOf(cornersObject) * instance.inverseLinear);
  float side = dot(front, point.toEye) < 0.0 ? -1.0 : 1.0;
  point.faceNormal = side * front;
  mat3 normals = transpose(instance.inverseLinear) * vertices.normals * side;
  point.cornerNormals = mat3(unitOrZero(normals[0]), unitOrZero(normals[1]), unitOrZero(normals[2]));
  point.isBack = side * dot(point.cornerNormals * hit.barycoord, point.faceNormal) < 0.0;
  if (point.traits.isFlat) point.cornerNormals = mat3(point.faceNormal, point.faceNormal, point.faceNormal);
  point.normal = point.smoothNormal = unitOrZero(point.cornerNormals * hit.barycoord);

  vec3 magnitudeObject = max(abs(cornersObject[0]), max(abs(cornersObject[1]), abs(cornersObject[2])));
  vec3 magnitude = absolute(instance.linear) * magnitudeObject + abs(instance.origin);
  // With the bias left in, a point near an edge would slide off its triangle, and under the next.
  vec3 onRay = ray.origin + hit.t / coplanarBias(instance) * ray.direction;
  point.clearance = clearanceAt(onRay, point.faceNormal, magnitude);
  // The plane is more exact than the barycentric coordinates, which matters on a ground far wider than the view.
  point.position = onRay + point.faceNormal * (point.clearance - dot(point.faceNormal, onRay - point.corners[0]));
  // The mean of the corners' tangent planes: Hanika 2021, "Hacking the Shadow Terminator".
  vec3 heights = vec3(1.0) * matrixCompMult(translated(point.corners, -point.position), point.cornerNormals);
  if (dot(point.smoothNormal, point.faceNormal) < 0.0) heights = -heights;
  point.bulge = point.traits.isFlat ? 0.0 : dot(max(heights, 0.0), hit.barycoord);

  // The neighbouring rays, carried on to the triangle's plane.
  mat2x3 differentials = ray.originDifferentials + ray.directionDifferentials * hit.t;
  float nDotV = max(dot(point.faceNormal, point.toEye), 1e-4);
  point.positionDifferentials = differentials + outerProduct(ray.direction, point.faceNormal * differentials) / nDotV;
  mat2x3 barycoordDifferentials = barycoordGradients(point.corners, point.faceNormal) * point.positionDifferentials;
  point.normalDifferentials = point.cornerNormals * barycoordDifferentials;

  #ifdef HAS_MAPS
    mat3x4 uvs = vertices.uvs;
    mat2x4 uvDifferentials = uvs * barycoordDifferentials * footprint;
    point.at = UvFootprint(uvs * hit.barycoord, uvDifferentials[0], uvDifferentials[1]);
    vec3 edgeA = point.corners[1] - point.corners[0];
    vec3 edgeB = point.corners[2] - point.corners[0];
    bindMaps(materialAddress);
    point.frame = tangentFrame(point.normal, edgeA, edgeB, reliefUv(uvs[1] - uvs[0]), reliefUv(uvs[2] - uvs[0]));
    // firstHit() has already passed through what is cut out.
    applyMaps(point.material, point.normal, point.frame, point.at, point.toEye);
  #endif
  #ifdef HAS_VERTEX_ALPHA
    if (point.traits.hasVertexAlpha) point.material.opacity *= dot(vertices.alphas, hit.barycoord);
  #endif
  #ifdef HAS_WIREFRAME
    if (point.traits.isWireframe && !isOnWire(hit.barycoord, barycoordDifferentials)) point.material.opacity = 0.0;
  #endif
  return point;
}

Ray reflectedAt(SurfacePoint point, Ray ray, vec3 normal) {
  vec3 direction = reflect(ray.direction, normal);
  mat2x3 differentials;
  for (int axis = 0; axis < 2; axis++) {
    vec3 nextNormal = normalize(normal + point.normalDifferentials[axis]);
    differentials[axis] = reflect(ray.direction + ray.directionDifferentials[axis], nextNormal) - direction;
  }
  // A smoothed normal can send a grazing ray into its own triangle.
  direction -= 2.0 * min(dot(direction, point.faceNormal), 0.0) * point.faceNormal;
  return Ray(point.position, direction, 0.0, point.positionDifferentials, differentials);
}
