// A beam is the shadow rays from one point to a grid of points on a light: 8 rows of 16, of which those inside the
// light's disc count. Each ray is one bit. In the beam's space a ray runs along (column, row, 1), and a triangle
// covers one run of columns in each row, so a few products test it against every ray.

// Of the disc, in columns and in rows.
const vec2 BEAM_RADIUS = vec2(8.0, 4.0);
const float ENDLESS = 1e30;

// The lower four rows, and the upper four.
struct Rays {
  ivec4 lower;
  ivec4 upper;
};

// Where the rays lie, after a shift of less than a cell that differs for each beam.
struct Grid {
  vec4 lowerRows;
  vec4 upperRows;
  float firstColumn;
};

Grid shiftedGrid(vec2 shift) {
  vec4 rows = vec4(0.0, 1.0, 2.0, 3.0) + shift.y;
  return Grid(rows - BEAM_RADIUS.y, rows, shift.x - BEAM_RADIUS.x);
}

// 2 to the power of how many columns lie before a place, made by writing a float's exponent.
vec4 bitAfter(Grid grid, vec4 place) {
  ivec4 columns = ivec4(clamp(place + (1.0 - grid.firstColumn), 0.0, 2.0 * BEAM_RADIUS.x));
  return intBitsToFloat((columns + 127) << 23);
}

ivec4 columnsBetween(Grid grid, vec4 from, vec4 to) {
  return ivec4(max(bitAfter(grid, to) - bitAfter(grid, from), 0.0));
}

// In each row, the rays with dot(plane, ray) > 0 lie after x * row + y and before x * row + z. One end is endless.
vec3 boundsOf(vec3 plane) {
  float least = 1e-12 * (abs(plane.y) + abs(plane.z)) + 1e-36;
  vec2 crossing = -plane.yz / (abs(plane.x) < least ? least : plane.x);
  return plane.x > -least ? vec3(crossing, ENDLESS) : vec3(crossing.x, -ENDLESS, crossing.y);
}

void narrow(inout vec4 from, inout vec4 to, vec4 rows, vec3 bounds) {
  from = max(from, rows * bounds.x + bounds.y);
  to = min(to, rows * bounds.x + bounds.z);
}

ivec4 columnsWithin(Grid grid, vec4 rows, mat4x3 bounds) {
  vec4 from = rows * bounds[0].x + bounds[0].y;
  vec4 to = rows * bounds[0].x + bounds[0].z;
  narrow(from, to, rows, bounds[1]);
  narrow(from, to, rows, bounds[2]);
  narrow(from, to, rows, bounds[3]);
  return columnsBetween(grid, from, to);
}

// The rays on the positive side of four planes through the beam's origin.
Rays raysWithin(Grid grid, mat3 sides, vec3 last) {
  mat4x3 bounds = mat4x3(boundsOf(sides[0]), boundsOf(sides[1]), boundsOf(sides[2]), boundsOf(last));
  return Rays(columnsWithin(grid, grid.lowerRows, bounds), columnsWithin(grid, grid.upperRows, bounds));
}

ivec4 columnsOfDisc(Grid grid, vec4 rows, vec3 bounds) {
  vec4 to = BEAM_RADIUS.x * sqrt(max(1.0 - rows * rows / (BEAM_RADIUS.y * BEAM_RADIUS.y), 0.0));
  vec4 from = -to;
  narrow(from, to, rows, bounds);
  return columnsBetween(grid, from, to);
}

// The rays that reach the disc on the positive side of a plane.
Rays raysOfDisc(Grid grid, vec3 plane) {
  vec3 bounds = boundsOf(plane);
  return Rays(columnsOfDisc(grid, grid.lowerRows, bounds), columnsOfDisc(grid, grid.upperRows, bounds));
}

ivec4 inRows(ivec4 columns, vec4 rows, float from, float to) {
  return columns & -ivec4(step(from, rows) * step(rows, vec4(to)));
}

bool anyInRectangle(Grid grid, Rays rays, vec2 from, vec2 to) {
  ivec4 rows = inRows(rays.lower, grid.lowerRows, from.y, to.y) | inRows(rays.upper, grid.upperRows, from.y, to.y);
  vec4 bits = bitAfter(grid, vec4(from.x, to.x, 0.0, 0.0));
  return ((rows.x | rows.y | rows.z | rows.w) & int(bits.y - bits.x)) != 0;
}

float countOf(Rays rays) {
  ivec4 bits = rays.lower | rays.upper << 16;
  bits -= bits >> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
  bits = (bits + (bits >> 4)) & 0x0f0f0f0f;
  bits += bits >> 8;
  return dot(vec4((bits + (bits >> 16)) & 0xff), vec4(1.0));
}
