// Puts back what glTF has no place for. The file holds it as extras, which three's loader turns into `userData`.
import * as THREE from 'three';
import { RectAreaLightUniformsLib } from 'three/addons/lights/RectAreaLightUniformsLib.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';

// As in the editor, a lamp with a decay of 0 fades linearly over its range, and so does the rim of a spot's cone.
THREE.ShaderChunk.lights_pars_begin = THREE.ShaderChunk.lights_pars_begin
  .replace(
    /float getDistanceAttenuation\(.*{/,
    '$&\nif (decayExponent == 0.0 && cutoffDistance > 0.0) return saturate(1.0 - lightDistance / cutoffDistance);',
  )
  .replace(
    'smoothstep( coneCosine, penumbraCosine, angleCosine )',
    'saturate((angleCosine - coneCosine) / max(penumbraCosine - coneCosine, 1e-7))',
  );

function restoreLight(light) {
  const { linearIntensity, area } = light.userData;
  light.castShadow = true;
  if (linearIntensity !== undefined) Object.assign(light, { intensity: linearIntensity, decay: 0 });
  if (!area) return;
  // The spot that stood in for a rectangle gives way to a plain node, which its animation finds by name.
  RectAreaLightUniformsLib.init();
  const rectangle = new THREE.RectAreaLight(light.color, area.radiance, area.width, area.height);
  rectangle.castShadow = true;
  light.parent.add(new THREE.Object3D().copy(light, false).add(rectangle));
  light.removeFromParent();
}

function restoreMesh(mesh) {
  const { material, userData } = mesh;
  mesh.castShadow = userData.castShadow;
  mesh.receiveShadow = userData.receiveShadow;
  // The bounds of its first pose would not hold the others.
  if (mesh.isSkinnedMesh) mesh.frustumCulled = false;
  material.shadowSide = THREE.DoubleSide;
  if (material.map) material.map.anisotropy = material.map.magFilter === THREE.NearestFilter ? 1 : 8;
  // A baked texture has been through the tone curve already.
  if (material.userData.baked) material.toneMapped = false;
  // A ground that only fades at its rim counts as opaque, so that it shows through glass.
  if (material.userData.fades) {
    material.setValues({ transparent: false, depthWrite: true, blending: THREE.CustomBlending });
    material.blendSrcAlpha = THREE.OneFactor;
    mesh.renderOrder = 1;
  }
}

async function restoreSky(scene, { intensity, rotation, background }) {
  const sky = await new HDRLoader().loadAsync('sky.hdr');
  sky.mapping = THREE.EquirectangularReflectionMapping;
  scene.environment = sky;
  if (background) scene.background = sky;
  scene.environmentIntensity = scene.backgroundIntensity = intensity;
  scene.environmentRotation.y = scene.backgroundRotation.y = THREE.MathUtils.degToRad(rotation);
}

/** A scene that holds the model, with its background, ambient light, sky and shadow flags. */
export async function restoreScene(model) {
  const { background, ambient, sky } = model.userData;
  const scene = new THREE.Scene().add(model, new THREE.AmbientLight(ambient.color, ambient.intensity));
  scene.background = new THREE.Color(background);
  model.getObjectsByProperty('isLight', true).forEach(restoreLight);
  model.getObjectsByProperty('isMesh', true).forEach(restoreMesh);
  if (sky) await restoreSky(scene, sky);
  return scene;
}
