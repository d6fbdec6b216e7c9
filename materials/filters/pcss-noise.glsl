#include "shared/spiral.glsl"
#include "shared/gaussian.glsl"
#include "shared/edges.glsl"
#include "shared/penumbra.glsl"
