uniform float shadowlabTexel;
uniform float shadowlabAutoBias;
uniform float shadowlabBias;

// Where a receiver lies in one shadow map. It is all that a filter knows, whatever the type of the light.
//
// Depth is linear in 1/z (point, spot) or in z (directional), so rays and planes stay straight in (uv, depth).
// The ray to the point `disc` of the light's unit disc, after rising by `gap` in depth, is at uv + gap * spread * disc.
struct ShadowlabSite {
  vec2 uv;
  float layer;
  // After bias.
  float depth;
  // How fast the receiver's own plane rises towards the light, per unit of uv.
  vec2 slope;
  // The rise in depth that is as long, in the world, as one unit of uv.
  float depthPerUv;
  mat2 spread;
  // An upper bound on the stretch of `spread`, shared by the whole map.
  float reach;
  // Height towards the light: 1/z or -z.
  float height;
  bool isPerspective;
  // False where no shadow can fall, and on a surface that faces away from the light.
  bool isMapped;
  bool facesLight;
};

// Moves the receiver off its surface and returns how much further it has to go towards the light.
// A texel stores the depth at its centre, which is off the surface by up to half a texel times the slope. Moving
// towards the light clears that without shifting the shadow, so the normal takes only what grazing light leaves over.
float shadowlabApplyBias(inout vec3 position, vec3 normal, float facing, float texelSize) {
  float clearance = shadowlabAutoBias * (0.6 * (abs(normal.x) + abs(normal.y)) + 0.1);
  float towardsLight = min(clearance / facing, 3.0);
  position += normal * ((clearance - towardsLight * facing) * texelSize);
  return (towardsLight + shadowlabBias) * texelSize;
}

ShadowlabSite shadowlabLocate(int slot, bool isPerspective) {
  int first = slot * SHADOWLAB_STRIDE;
  vec4 header = shadowlabLights[first + 3];
  vec3 position = shadowlabTurn(first, shadowlabPosition);
  position += vec3(shadowlabLights[first].w, shadowlabLights[first + 1].w, shadowlabLights[first + 2].w);
  float perDistance = isPerspective ? inversesqrt(dot(position, position)) : 1.0;
  vec3 ray = isPerspective ? position * perDistance : vec3(0.0, 0.0, 1.0);
  vec3 normal = shadowlabTurn(first, shadowlabFaceNormal);
  float toLightUnits = length(normal);
  float toWorldUnits = 1.0 / toLightUnits;
  normal *= toWorldUnits;
  float facing = -dot(normal, ray);

  ShadowlabSite site;
  site.facesLight = facing > 0.0;
#ifdef SHADOWLAB_SMOOTH
  // Near the terminator a facet may face away while its shading does not. There the receiver is the curved surface.
  vec3 smoothNormal = shadowlabTurn(first, shadowlabSmoothNormal) * toWorldUnits;
  float smoothFacing = -dot(smoothNormal, ray);
  site.facesLight = smoothFacing > 0.0;
  float lift = shadowlabAutoBias * shadowlabBulge * clamp(2.5 - 3.5 * smoothFacing, 0.0, 1.0);
  position += smoothNormal * (lift * toLightUnits);
  normal = mix(normal, smoothNormal, bvec3(facing < min(smoothFacing, 0.05)));
  facing = -dot(normal, ray);
#endif
  facing = max(facing, 1e-3);

  // The light's disc lies across the ray. Its axes depend on the ray alone, so a pattern runs on over a cube's edge.
  vec3 discX = vec3(1.0, 0.0, 0.0);
  vec3 discY = vec3(0.0, 1.0, 0.0);
  vec4 view = shadowlabLights[first + SHADOWLAB_HEADER];
#ifdef SHADOWLAB_CASCADES
  shadowlabFineness = shadowlabLights[first + SHADOWLAB_HEADER + shadowlabCascade].x / view.x;
  view = shadowlabLights[first + SHADOWLAB_HEADER + shadowlabCascade];
#endif
  if (isPerspective) {
    vec3 bend = vec3(ray.xy * (1.0 / max(1.0 + ray.z, 1e-6)), 1.0);
    ShadowlabFace face = shadowlabFaceOf(position, header.y > 0.0);
    discX = shadowlabIntoFace(face, discX - ray.x * bend);
    discY = shadowlabIntoFace(face, discY - ray.y * bend);
    position = shadowlabIntoFace(face, position);
    normal = shadowlabIntoFace(face, normal);
    view = shadowlabLights[first + SHADOWLAB_HEADER + face.index];
  }
  site.isPerspective = isPerspective;

  float texelSize = shadowlabTexel / view.x * (isPerspective ? position.z : 1.0);
  float bias = shadowlabApplyBias(position, normal, facing, texelSize);
  vec2 projected = position.xy;
  if (isPerspective) {
    site.height = 1.0 / position.z;
    projected *= site.height;
    bias *= site.height * perDistance;
  } else {
    site.height = -position.z;
  }
  site.slope = normal.xy * (-shadowlabAutoBias * perDistance / (facing * view.x));
  site.depthPerUv = (isPerspective ? site.height : 1.0) / view.x;
  site.uv = projected * view.x + view.yz;
  site.layer = view.w;
  // A few steps of a 24-bit depth cover rounding. An empty texel holds 1 and must never block.
  site.depth = min(header.w - site.height - bias - 4e-7 * shadowlabAutoBias, 0.9999999);
  site.spread = mat2(discX.xy - discX.z * projected, discY.xy - discY.z * projected) * (header.x * view.x);
  site.reach = header.x * view.x * header.z;

  // No caster is above the near plane, which bounds the penumbra. The fixed filters reach a few dozen texels.
  float widest = site.reach * (float(isPerspective) - site.height) + 64.0 * shadowlabTexel;
  vec2 outside = abs(site.uv - 0.5) - 0.5;
  site.isMapped = site.facesLight && view.w >= 0.0 && max(outside.x, outside.y) < max(widest, 0.0);
  site.isMapped = site.isMapped && (!isPerspective || position.z > 1.0);
  return site;
}

// How far above the receiver the map's surface is, at an offset in uv. Positive towards the light.
float shadowlabGapAt(ShadowlabSite site, vec2 offset) {
  return site.depth - textureLod(shadowlabDepths, vec3(site.uv + offset, site.layer), 0.0).r;
}

// 1 if the map's surface at this offset is above both the receiver and the receiver's own plane.
float shadowlabBlockedAt(ShadowlabSite site, vec2 offset) {
  bool blocks = shadowlabGapAt(site, offset) > max(dot(site.slope, offset), 0.0);
  SHADOWLAB_PROBE(probeTap(offset, blocks))
  return float(blocks);
}
