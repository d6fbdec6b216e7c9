// Shows a light's map in grey, near casters bright, letterboxed in the viewport.
uniform float aspect;
uniform bool showsCube;
// The columns and rows of faces or cascades.
uniform vec2 cells;
// The layers of the cascades, from the finest to the map of all the casters.
uniform vec4 layers;
uniform bool isPerspective;
// The heights of the nearest and the furthest caster.
uniform vec2 heights;

const vec3 SURROUND = vec3(0.11, 0.12, 0.14);

// The direction in the world through a point of a face. The top row is -x, -z, +x and the bottom row +y, -y, +z.
vec3 directionThrough(ivec2 cell, vec2 at) {
  if (cell.y == 1) return cell.x == 0 ? vec3(-1.0, at.y, -at.x) : cell.x == 1 ? vec3(at, -1.0) : vec3(1.0, at.y, at.x);
  return cell.x == 0 ? vec3(at.x, 1.0, at.y) : cell.x == 1 ? vec3(at.x, -1.0, -at.y) : vec3(-at.x, at.y, 1.0);
}

void main() {
  vec2 place = (vUv - 0.5) * vec2(aspect, 1.0) * max(cells.x / aspect, cells.y) + 0.5 * cells;
  vec2 uv = fract(place);
  vec2 gutter = cells.x > 1.0 ? abs(vec2(dFdx(place.x), dFdy(place.y))) : vec2(0.0);
  result = vec4(SURROUND, 1.0);
  if (floor(place) != clamp(floor(place), vec2(0.0), cells - 1.0) || any(lessThan(min(uv, 1.0 - uv), gutter))) return;

  vec4 header = shadowlabLights[SHADOWLAB_RECORD_PROJECTION];
  vec4 view = vec4(0.0, 0.0, 0.0, layers[min(int(place.x) + int(cells.x) * int(cells.y - place.y), 3)]);
  float perDepth = 1.0;
  if (showsCube) {
    vec3 direction = normalize(shadowlabToLightSpace(shadowlabLights[SHADOWLAB_RECORD_ROTATION], directionThrough(ivec2(place), 2.0 * uv - 1.0)));
    ShadowlabFace face = shadowlabFaceOf(direction, header.x > 0.0);
    direction = shadowlabIntoFace(face, direction);
    view = shadowlabLights[SHADOWLAB_RECORD_FACES + face.index];
    uv = direction.z > 0.0 ? direction.xy / direction.z * view.x + view.yz : vec2(0.0);
    // Distance, unlike depth, runs on from one face to the next.
    perDepth = 1.0 / direction.z;
  }
  float depth = view.w < 0.0 ? 1.0 : textureLod(shadowlabDepths, vec3(uv, view.w), 0.0).r;
  vec3 span = vec3(heights, header.y - depth);
  if (isPerspective) span = vec3(1.0, 1.0, perDepth) / span;
  float away = clamp(abs(span.z - span.x) / max(abs(span.y - span.x), 1e-9), 0.0, 1.0);
  result.rgb = vec3(depth < 1.0 ? mix(1.0, 0.2, away) : 0.0);
}
