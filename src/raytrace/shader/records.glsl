// Reads the scene. `shapes` holds each geometry once, in its own space, with its tree. `table` holds the lights, the
// materials, the instances that place the shapes, and two trees over those: of all, and of the ones that cast shadows.

uniform isampler2D shapes, table;
uniform ivec2 sceneTree, casterTree; // Where their nodes start and end.

const int TRIANGLE_TEXELS = 4;

ivec4 readWords(isampler2D records, int address) {
  return texelFetch(records, ivec2(address & ((1 << TEXTURE_SHIFT) - 1), address >> TEXTURE_SHIFT), 0);
}

vec4 readFloats(isampler2D records, int address) {
  return intBitsToFloat(readWords(records, address));
}

// Three floats and an integer.
vec3 readTagged(isampler2D records, int address, out int tag) {
  ivec4 words = readWords(records, address);
  tag = words.w;
  return intBitsToFloat(words.xyz);
}

struct Node {
  vec3 middle;
  vec3 halfSize;
  int link; // From a leaf to its first item; from any other node, past its descendants.
  int count; // Of a leaf's items.
};

Node readNode(isampler2D records, int address) {
  Node node;
  node.middle = readTagged(records, address, node.link);
  node.halfSize = readTagged(records, address + 1, node.count);
  return node;
}

// A walk through a tree, whose links count from `base`.
struct Walk {
  int base;
  int at;
  int end;
};

// Moves into a node that was met, or past one that was not. Gives the first item and the count of a leaf that was met.
ivec2 stepOn(inout Walk walk, Node node, bool isMet) {
  walk.at = isMet || node.count > 0 ? walk.at + 2 : walk.base + node.link;
  return ivec2(walk.base + node.link, isMet ? node.count : 0);
}

struct Instance {
  mat3 linear;
  vec3 origin;
  mat3 inverted;
  Walk tree;
  int materials;
  int materialStride;
  bool isOpaque;
};

Instance readInstance(int address) {
  Instance instance;
  int isOpaque;
  instance.linear[0] = readTagged(table, address, instance.tree.base);
  instance.linear[1] = readTagged(table, address + 1, instance.tree.at);
  instance.linear[2] = readTagged(table, address + 2, instance.tree.end);
  instance.origin = readTagged(table, address + 3, instance.materials);
  instance.inverted[0] = readFloats(table, address + 4).xyz;
  instance.inverted[1] = readTagged(table, address + 5, isOpaque);
  instance.inverted[2] = readTagged(table, address + 6, instance.materialStride);
  instance.isOpaque = isOpaque != 0;
  return instance;
}

// Each column is a corner.
mat3 readCorners(int triangle) {
  return mat3(mat3x4(readFloats(shapes, triangle), readFloats(shapes, triangle + 1), readFloats(shapes, triangle + 2)));
}

mat3 shifted(mat3 corners, vec3 shift) {
  return corners + mat3(shift, shift, shift);
}

mat3 absolute(mat3 matrix) {
  return mat3(abs(matrix[0]), abs(matrix[1]), abs(matrix[2]));
}

// What a triangle's corners hold, a column for each.
struct Vertices {
  mat3 normals;
  mat3 colors;
  mat3x2 uvs;
};

Vertices readVertices(Instance instance, int triangle) {
  ivec3 at = ivec3(readWords(shapes, triangle).w, readWords(shapes, triangle + 1).w, readWords(shapes, triangle + 2).w);
  at += instance.tree.base;
  mat3x4 normals = mat3x4(readFloats(shapes, at.x), readFloats(shapes, at.y), readFloats(shapes, at.z));
  mat3x4 colors = mat3x4(readFloats(shapes, at.x + 1), readFloats(shapes, at.y + 1), readFloats(shapes, at.z + 1));
  mat3x2 uvs = mat3x2(normals[0].w, colors[0].w, normals[1].w, colors[1].w, normals[2].w, colors[2].w);
  return Vertices(mat3(normals), mat3(colors), uvs);
}

int materialOf(Instance instance, int triangle) {
  return instance.materials + instance.materialStride * readWords(shapes, triangle + 3).w;
}

// Three axes, of which the last is `axis`.
mat3 frameAround(vec3 axis) {
  vec3 across = normalize(abs(axis.y) < 0.9 ? vec3(axis.z, 0.0, -axis.x) : vec3(0.0, -axis.z, axis.y));
  return mat3(across, cross(axis, across), axis);
}
