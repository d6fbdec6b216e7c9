// Sends a packet along a beam, and weighs the rays that arrive.

struct TracedPacket {
  Beam beam;
  PacketGrid grid;
  RayMask sent;
  RayMask clear; // Those that met no caster.
  #ifdef HAS_SEE_THROUGH
    RayMask filtered; // Those that met only see-through ones.
    mat3x4 transmittances[2];
  #endif
};

// The normal whose horizon ends the light.
vec3 shadowNormal(SurfacePoint point) {
  return dot(point.smoothNormal, point.faceNormal) < 0.0 ? -point.smoothNormal : point.smoothNormal;
}

// Near the terminator a facet's neighbours would shadow it in steps. There the rays start from the curved surface.
// Elsewhere they stay put, and so do contact shadows. The ramp between the two is the shadow library's.
vec3 shadowRayOrigin(SurfacePoint point, vec3 normal, float nDotL) {
  float ramp = (SHADOWLAB_TERMINATOR_START - nDotL) / (SHADOWLAB_TERMINATOR_START - SHADOWLAB_TERMINATOR_END);
  return point.position + normal * point.bulge * clamp(ramp, 0.0, 1.0);
}

TracedPacket tracePacket(SurfacePoint point, Beam beam, PacketGrid grid, RayMask rays) {
  vec3 normal = shadowNormal(point);
  vec3 origin = shadowRayOrigin(point, normal, dot(normal, beam.directions[2]));
  mat3 linear = inverse(beam.directions);
  vec4 horizon = vec4(normal, -dot(normal, origin));
  PacketView view = PacketView(linear, linear * -origin, absolute(linear), horizon, beam.lightDepth);

  TracedPacket packet;
  packet.beam = beam;
  packet.grid = grid;
  packet.sent = both(rays, raysAbove(grid, normal * beam.directions));
  RayMask crossing = NO_RAYS;
  packet.clear = traceShadowRays(packet.sent, crossing, view, grid, origin, point.hit);
  #ifdef HAS_SEE_THROUGH
    packet.filtered = both(packet.clear, crossing);
    packet.clear = without(packet.clear, crossing);
    findTransmittances(packet.filtered, beam, grid, origin, packet.transmittances);
  #endif
  return packet;
}

bool isInUmbra(TracedPacket packet) {
  #ifdef HAS_SEE_THROUGH
    if (packet.filtered != NO_RAYS) return false;
  #endif
  return packet.clear == NO_RAYS;
}

// Which directions a surface takes light from: a cosine, squashed along its axis as in rectangle.glsl.
struct Lobe {
  vec3 axis;
  float area; // 1 for a matte surface.
};

// Of four rays along d = column + y * perRow. A cell of the grid subtends a solid angle in proportion to 1 / |d|^3,
// which on a rectangle is its cosine over its squared distance. The surface's own cosine is dot(axis, d) / |d|.
vec4 lobeWeights(Lobe lobe, vec3 column, vec3 perRow, vec4 y) {
  vec4 lengthSquared = dot(column, column) + y * (2.0 * dot(column, perRow) + y * dot(perRow, perRow));
  vec4 along = dot(lobe.axis, column) + y * dot(lobe.axis, perRow);
  vec4 squashed = max(lengthSquared - (1.0 - lobe.area) * along * along, 1e-12);
  return max(along, 0.0) / (squashed * squashed);
}

const int EVEN_BRIGHTNESS = -1;

// The light that a lobe gathers (rgb), and what it would with no casters (a), up to a constant factor. `brightnesses`
// is where the table holds one for each ray.
vec4 gatherLight(TracedPacket packet, Lobe lobe, int brightnesses) {
  mat3 directions = packet.beam.directions;
  vec4 sent = vec4(0.0);
  vec4 clear = vec4(0.0);
  mat2x4 filtered = mat2x4(0.0);
  for (int column = 0; column < int(2.0 * PACKET_RADIUS.x); column++) {
    vec3 middle = directions[2] + (packet.grid.firstColumn + float(column)) * directions[0];
    vec4 lower = lobeWeights(lobe, middle, directions[1], packet.grid.lowerRows);
    vec4 upper = lobeWeights(lobe, middle, directions[1], packet.grid.upperRows);
    if (brightnesses != EVEN_BRIGHTNESS) {
      lower *= readFloats(table, brightnesses + 2 * column);
      upper *= readFloats(table, brightnesses + 2 * column + 1);
    }
    sent += inColumn(packet.sent.lower, column) * lower + inColumn(packet.sent.upper, column) * upper;
    clear += inColumn(packet.clear.lower, column) * lower + inColumn(packet.clear.upper, column) * upper;
    #ifdef HAS_SEE_THROUGH
      filtered[0] += inColumn(packet.filtered.lower, column) * lower;
      filtered[1] += inColumn(packet.filtered.upper, column) * upper;
    #endif
  }
  vec3 arriving = vec3(dot(clear, vec4(1.0)));
  #ifdef HAS_SEE_THROUGH
    arriving += filtered[0] * packet.transmittances[0] + filtered[1] * packet.transmittances[1];
  #endif
  return vec4(arriving, dot(sent, vec4(1.0)));
}

// Of an evenly bright light, for a matte surface.
vec3 visibilityAlong(TracedPacket packet, vec3 normal) {
  if (isInUmbra(packet)) return vec3(0.0);
  if (packet.clear == packet.sent) return vec3(1.0);
  vec4 gathered = gatherLight(packet, Lobe(normal, 1.0), EVEN_BRIGHTNESS);
  return gathered.rgb / max(gathered.a, 1e-20);
}
