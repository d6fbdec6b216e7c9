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
  // The scale of `spread` on the map's axis, where perspective does not stretch it.
  float reach;
  // The cosine of the ray's angle from that axis: 1 over the stretch.
  float slant;
  // Height towards the light: 1/z or -z.
  float height;
  bool isPerspective;
  // False where no shadow can fall, and on a surface that faces away from the light.
  bool isMapped;
  bool facesLight;
};

// Moves the receiver off its surface and returns how much further it has to go towards the light.
// A texel stores the depth at its centre, which is off the surface by up to half a texel times the slope along
// each axis. The depth pass allows for the steeper axis. Moving towards the light clears the rest without shifting
// the shadow, so the normal takes only what grazing light leaves over.
float shadowlabApplyBias(inout vec3 position, vec3 normal, float facing, float texelSize) {
  float clearance = shadowlabAutoBias * (0.35 * (abs(normal.x) + abs(normal.y)) + 0.1);
  float towardsLight = min(clearance / facing, 3.0);
  position += normal * ((clearance - towardsLight * facing) * texelSize);
  return (towardsLight + shadowlabBias) * texelSize;
}

ShadowlabSite shadowlabLocate(int slot, bool isPerspective) {
  int first = slot * SHADOWLAB_STRIDE;
  vec4 turn = shadowlabLights[first];
  vec4 place = shadowlabLights[first + 1];
  float toLightUnits = dot(turn, turn);
  float toWorldUnits = 1.0 / toLightUnits;
  vec3 position = shadowlabPosition + place.xyz;
  // A directional light's ray is the z axis of its turn.
  vec3 ray = isPerspective ? position : vec3(
    turn.w * turn.y - turn.x * turn.z, -turn.w * turn.x - turn.y * turn.z, dot(turn.xy, turn.xy) - 0.5 * toLightUnits
  );
  float perDistance = isPerspective ? inversesqrt(dot(position, position)) : 2.0 * toWorldUnits;
  vec3 normal = shadowlabFaceNormal;
  float facing = -dot(normal, ray) * perDistance;

  ShadowlabSite site;
  site.isPerspective = isPerspective;
  site.facesLight = facing > 0.0;
#ifdef SHADOWLAB_SMOOTH
  // Near the terminator a facet may face away while its shading does not. There the receiver is the curved surface.
  float smoothFacing = -dot(shadowlabSmoothNormal, ray) * perDistance;
  site.facesLight = smoothFacing > 0.0;
  position += shadowlabSmoothNormal * (shadowlabAutoBias * shadowlabBulge * clamp(2.5 - 3.5 * smoothFacing, 0.0, 1.0));
  float isCurved = 1.0 - step(min(smoothFacing, 0.05), facing);
  normal = mix(normal, shadowlabSmoothNormal, isCurved);
  facing = mix(facing, smoothFacing, isCurved);
#endif
  facing = max(facing, 1e-3);
  position = shadowlabTurn(first, position);
  normal = shadowlabTurn(first, normal * toWorldUnits);
  perDistance = isPerspective ? perDistance * toWorldUnits : 1.0;

  vec3 discX;
  vec4 view = shadowlabLights[first + SHADOWLAB_HEADER];
#ifdef SHADOWLAB_CASCADES
  shadowlabFineness = shadowlabLights[first + SHADOWLAB_HEADER + shadowlabCascade].x / view.x;
  view = shadowlabLights[first + SHADOWLAB_HEADER + shadowlabCascade];
#endif
  if (isPerspective) {
    // The light's disc lies across the ray. Its axes depend on the ray alone, so a pattern runs on over a cube's edge.
    ray = position * perDistance;
    float bend = ray.x / max(1.0 + ray.z, 1e-6);
    ShadowlabFace face = shadowlabFaceOf(position, shadowlabLights[first + 2].x > 0.0);
    discX = shadowlabIntoFace(face, vec3(1.0 - bend * ray.x, -bend * ray.y, -ray.x));
    position = shadowlabIntoFace(face, position);
    normal = shadowlabIntoFace(face, normal);
    view = shadowlabLights[first + SHADOWLAB_HEADER + face.index];
  }

  float perScale = 1.0 / view.x;
  float texelSize = shadowlabTexel * perScale * (isPerspective ? position.z : 1.0);
  float bias = shadowlabApplyBias(position, normal, facing, texelSize);
  vec2 projected = position.xy;
  site.reach = place.w * view.x;
  site.spread = mat2(site.reach);
  site.slant = isPerspective ? position.z * perDistance : 1.0;
  site.height = -position.z;
  site.depthPerUv = perScale;
  float baseDepth = isPerspective ? 1.0 : shadowlabLights[first + 2].y;
  if (isPerspective) {
    site.height = 1.0 / position.z;
    site.depthPerUv *= site.height;
    projected *= site.height;
    bias *= site.height * perDistance;
    // Perspective stretches the disc away from the axis. The second axis is the one that completes that ellipse.
    vec2 axis = (discX.xy - discX.z * projected) * site.reach;
    vec2 across = vec2(-axis.y, axis.x) * site.slant;
    site.spread = mat2(axis, across + projected * dot(projected, across));
  }
  site.slope = normal.xy * (-shadowlabAutoBias * perDistance * perScale / facing);
  site.uv = projected * view.x + view.yz;
  site.layer = view.w;
  // A few steps of a 24-bit depth cover rounding. An empty texel holds 1 and must never block.
  site.depth = min(baseDepth - site.height - bias - 4e-7 * shadowlabAutoBias, 0.9999999);

  // No caster is above the near plane, which bounds the penumbra. The fixed filters reach a few dozen texels.
  float widest = site.reach * (float(isPerspective) - site.height) / site.slant;
  vec2 outside = abs(site.uv - 0.5) - 0.5;
  bool isNear = max(outside.x, outside.y) < max(widest + 64.0 * shadowlabTexel, 0.0);
  site.isMapped = all(bvec4(site.facesLight, view.w >= 0.0, isNear, !isPerspective || position.z > 1.0));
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
