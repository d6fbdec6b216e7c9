#ifdef LIGHTMAPPED
  attribute vec4 lightmapUv;
  // At the edge of a triangle, a pixel's centre may lie outside it, and so outside its chart.
  centroid varying vec4 vLightmapUvs;
  #define passLightmapUvs() vLightmapUvs = lightmapUv
#else
  #define passLightmapUvs()
#endif
