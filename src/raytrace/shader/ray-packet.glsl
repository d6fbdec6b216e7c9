// A ray packet (Wald et al. 2001, "Interactive Rendering with Coherent Ray Tracing") is the shadow rays from one point
// to a grid on a light: 8 rows of 16, of which those inside its outline count. Each ray is one bit of a mask.
//
// In packet space the rays start at the origin, and each runs along (column, row, 1). A triangle then covers one span
// of columns in each row, as in a scanline rasteriser, so a few products test it against every ray.

// Of the disc, in columns and in rows.
const vec2 PACKET_RADIUS = vec2(8.0, 4.0);
const float UNBOUNDED = 1e30;
const float TAU = 6.2831853;

// A word for each of the lower four rows and the upper four, with a bit for each column.
struct RayMask {
  ivec4 lower;
  ivec4 upper;
};

const RayMask NO_RAYS = RayMask(ivec4(0), ivec4(0));
const RayMask ALL_RAYS = RayMask(ivec4(0xffff), ivec4(0xffff));

RayMask both(RayMask a, RayMask b) {
  return RayMask(a.lower & b.lower, a.upper & b.upper);
}

RayMask without(RayMask rays, RayMask others) {
  return RayMask(rays.lower & ~others.lower, rays.upper & ~others.upper);
}

// Where a packet's rays go.
struct Beam {
  mat3 directions; // From packet space to the tracing space. The last column has unit length.
  float lightDepth; // Where the rays end, in packet space.
};

// The y of each row and the x of the first column, in packet space.
struct PacketGrid {
  vec4 lowerRows;
  vec4 upperRows;
  float firstColumn;
};

// `jitter` is less than one cell, and differs for each packet.
PacketGrid jitteredGrid(vec2 jitter) {
  vec4 rows = vec4(0.0, 1.0, 2.0, 3.0) + jitter.y;
  return PacketGrid(rows - PACKET_RADIUS.y, rows, jitter.x - PACKET_RADIUS.x);
}

// The bit of the first column after x, as a float: 2 to the power of the columns before x, written into the exponent.
vec4 bitAfter(PacketGrid grid, vec4 x) {
  ivec4 columns = ivec4(clamp(x + (1.0 - grid.firstColumn), 0.0, 2.0 * PACKET_RADIUS.x));
  return intBitsToFloat((columns + 127) << 23);
}

// The difference of two powers of 2 has the bits between them set.
ivec4 columnsBetween(PacketGrid grid, vec4 from, vec4 to) {
  return ivec4(max(bitAfter(grid, to) - bitAfter(grid, from), 0.0));
}

// The rays with dot(plane, ray) > 0, as a span (slope, start, end): in the row at y, they lie between slope * y + start
// and slope * y + end. One of the two ends is unbounded.
vec3 spanOf(vec3 plane) {
  float epsilon = 1e-12 * (abs(plane.y) + abs(plane.z)) + 1e-36;
  vec2 line = -plane.yz / (abs(plane.x) < epsilon ? epsilon : plane.x);
  return plane.x > -epsilon ? vec3(line, UNBOUNDED) : vec3(line.x, -UNBOUNDED, line.y);
}

void clipToSpan(inout vec4 from, inout vec4 to, vec4 rows, vec3 span) {
  from = max(from, rows * span.x + span.y);
  to = min(to, rows * span.x + span.z);
}

ivec4 columnsWithin(PacketGrid grid, vec4 rows, mat4x3 spans) {
  vec4 from = rows * spans[0].x + spans[0].y;
  vec4 to = rows * spans[0].x + spans[0].z;
  clipToSpan(from, to, rows, spans[1]);
  clipToSpan(from, to, rows, spans[2]);
  clipToSpan(from, to, rows, spans[3]);
  return columnsBetween(grid, from, to);
}

// The rays on the positive side of four planes through the origin.
RayMask raysWithin(PacketGrid grid, mat3 planes, vec3 fourthPlane) {
  mat4x3 spans = mat4x3(spanOf(planes[0]), spanOf(planes[1]), spanOf(planes[2]), spanOf(fourthPlane));
  return RayMask(columnsWithin(grid, grid.lowerRows, spans), columnsWithin(grid, grid.upperRows, spans));
}

// The rays on the positive side of a plane through the origin.
RayMask raysAbove(PacketGrid grid, vec3 plane) {
  vec3 span = spanOf(plane);
  vec4 lower = grid.lowerRows * span.x;
  vec4 upper = grid.upperRows * span.x;
  return RayMask(
    columnsBetween(grid, lower + span.y, lower + span.z),
    columnsBetween(grid, upper + span.y, upper + span.z)
  );
}

ivec4 columnsOfDisc(PacketGrid grid, vec4 rows) {
  vec4 halfChord = PACKET_RADIUS.x * sqrt(max(1.0 - rows * rows / (PACKET_RADIUS.y * PACKET_RADIUS.y), 0.0));
  return columnsBetween(grid, -halfChord, halfChord);
}

RayMask raysOfDisc(PacketGrid grid) {
  return RayMask(columnsOfDisc(grid, grid.lowerRows), columnsOfDisc(grid, grid.upperRows));
}

ivec4 inRows(ivec4 columns, vec4 rows, float from, float to) {
  return columns & -ivec4(step(from, rows) * step(rows, vec4(to)));
}

bool anyInRectangle(PacketGrid grid, RayMask rays, vec2 from, vec2 to) {
  ivec4 rows = inRows(rays.lower, grid.lowerRows, from.y, to.y) | inRows(rays.upper, grid.upperRows, from.y, to.y);
  vec4 bits = bitAfter(grid, vec4(from.x, to.x, 0.0, 0.0));
  return ((rows.x | rows.y | rows.z | rows.w) & int(bits.y - bits.x)) != 0;
}

// 1 for each of four rows that has a ray in a column.
vec4 inColumn(ivec4 rows, int column) {
  return vec4(rows >> column & 1);
}

// Read from a float's exponent, which is exact while the bits are few.
int highestBit(uint bits) {
  return (floatBitsToInt(float(bits)) >> 23) - 127;
}
