#include "shared/spiral.glsl"
#include "shared/disc.glsl"
#include "shared/edges.glsl"
#include "shared/penumbra.glsl"
