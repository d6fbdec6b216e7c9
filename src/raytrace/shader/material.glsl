struct Material {
  int address;
  int flags;
  Surface surface;
  float shininess;
  float opacity;
  float reflectivity;
  // The coverage under which the surface is cut out, and under which its shadow is.
  float leastCoverage;
  float leastCastCoverage;
};

Material readMaterial(int address) {
  int flags;
  vec4 color = readFloats(table, address);
  vec4 weights = readFloats(table, address + 1);
  vec3 rest = readTagged(table, address + 2, flags);
  Surface surface = Surface(color.rgb, weights.x, weights.y, weights.z);
  return Material(address, flags, surface, weights.w, color.a, rest.x, rest.y, rest.z);
}

bool has(Material material, int flag) {
  return (material.flags & flag) != 0;
}

// False if the material has no map in this role.
bool findMap(Material material, int role, out Image image, out MapSettings map) {
  vec4 placing = readFloats(table, material.address + role);
  vec2 strengthAndLayer = readFloats(table, material.address + role + 1).xy;
  ivec4 kind = readWords(table, material.address + role + 2);
  image = Image(kind.xy, strengthAndLayer.y, kind.z != 0, kind.w != 0);
  map = MapSettings(placing.xy, placing.zw, strengthAndLayer.x);
  return kind.x > 0;
}

float coverageIn(Material material, vec4 texel) {
  return has(material, IS_GREEN_COVERAGE) ? texel.g : texel.a;
}

float coverageAt(Material material, Image image, MapSettings map, vec2 uv) {
  return coverageIn(material, readImage(image, uv * map.repeat + map.offset));
}

// Tints the colour, tilts the normal, and returns the coverage. `frame` is the tangent frame.
float applyMaps(inout Material material, inout vec3 normal, mat3 frame, UvFootprint uv, vec3 toEye) {
  Image image;
  MapSettings map;
  #ifdef HAS_PARALLAX_MAP
    if (findMap(material, PARALLAX_MAP, image, map)) uv.at = parallaxUv(image, map, uv, toEye * frame);
  #endif
  #ifdef HAS_COLOR_MAP
    if (findMap(material, COLOR_MAP, image, map)) material.surface.color *= readMap(image, map, uv).rgb;
  #endif

  vec2 slope = vec2(0.0);
  #ifdef HAS_HEIGHT_MAP
    if (findMap(material, HEIGHT_MAP, image, map)) slope += heightSlope(image, map, uv);
  #endif
  #ifdef HAS_NORMAL_MAP
    if (findMap(material, NORMAL_MAP, image, map)) slope += normalMapSlope(image, map, uv);
  #endif
  #if defined(HAS_HEIGHT_MAP) || defined(HAS_NORMAL_MAP)
    normal = normalOfSlope(frame, slope);
  #endif

  #ifdef HAS_COVERAGE_MAP
    if (findMap(material, COVERAGE_MAP, image, map)) return coverageIn(material, readMap(image, map, uv));
  #endif
  return 1.0;
}
