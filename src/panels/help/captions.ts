// The rows that are not one of the document's parameters. Those are in `numbers.ts`.
import { caption, measure } from './caption.ts';

export const LIGHT = {
  type: caption('Light type', 'Point shines all round, Spot in a cone, Directional from afar, Area from a rectangle.'),
  name: caption('Name', 'What the light is called in the list.'),
  position: measure('Position', 'length', 'Where the light is, within its group. Y is up.'),
  target: measure('Target', 'length', 'The point that the light shines towards.'),
  color: caption('Colour', 'The colour of the light. The box takes any CSS colour.'),
  falloff: caption('Curve', 'How the light fades with distance: evenly up to its range, or as a real lamp does.'),
};

export const SHADOWS = {
  autoBias: caption('Automatic bias', 'Works the bias out from each surface’s slope. Turn it off to see acne.'),
  translucency: caption('See-through', 'Lets a caster’s opacity lighten its shadow, and its colour tint it.'),
};

export const OBJECT = {
  name: caption('Name', 'What the object is called in the list.'),
  position: measure('Position', 'length', 'Where it is within its group: for a model, the middle of its base.'),
  rotation: measure('Rotation', 'degrees', 'How far it is turned about each axis.'),
  scale: measure('Scale', 'factor', 'Stretches it along its own axes. The link keeps its proportions.'),
  clip: caption('Clip', 'Which of the model’s own animations plays.'),
  clipLoop: caption('Loop clip', 'Starts the clip again at its end, in place of holding the last pose.'),
  pins: caption('Pinned', 'The part of the cloth that is held in place.'),
  selfCollision: caption('Self-collision', 'Keeps the cloth from passing through itself, at about twice the work.'),
  castShadow: caption('Cast shadow', 'Whether the object blocks light, the sky’s included.'),
  receiveShadow: caption('Receive shadow', 'Whether shadows fall on the object.'),
};

export const MATERIAL = {
  part: caption('Part', 'Which of the model’s own materials the rows below change.'),
  type: caption('Type', 'Phong is quick and classic. Physical makes metal, glass, varnish and cloth.'),
  color: caption('Colour', 'The colour of the surface. It multiplies the texture, so white shows that as it is.'),
  shading: caption('Shading', 'Lights the surface once for each face (Flat), vertex (Gouraud) or pixel (Phong).'),
  repeat: measure('Repeat', 'tiles', 'How often the maps are tiled across the surface.'),
  offset: measure('Offset', 'tiles', 'Shifts all the maps across the surface.'),
  unlit: caption('Unlit', 'Shows the colour as it is, whatever the light.'),
  wireframe: caption('Wireframe', 'Draws only the edges of the triangles.'),
  doubleSided: caption('Two-sided', 'Draws the back of each face too. Both sides cast shadows either way.'),
  cuts: caption('Cut-out', 'Cuts holes in the surface and its shadow where the texture is transparent.'),
  emissive: caption('Glow', 'The colour with which the surface glows. Black is none.'),
  sheenColor: caption('Sheen colour', 'The colour of the rim light.'),
  attenuationColor: caption('Tint', 'What white light becomes after the tint depth of glass.'),
  specularColor: caption('Specular colour', 'Tints what a non-metal reflects.'),
};

export const ENVIRONMENT = {
  isOn: caption('Sky light', 'Light from all round, which casts shadows like any other.'),
  sky: caption('Sky', 'Even light, or a built-in panorama.'),
  image: caption('Sky image', 'An equirectangular HDR or EXR panorama of your own, to light the scene.'),
  color: caption('Sky colour', 'Tints the panorama, or is the colour of the even light.'),
  background: caption('Show behind', 'Shows the sky in place of the background colour.'),
  toneMapping: caption('Tone mapping', 'The curve that fits bright light into the screen’s range. None clips it.'),
};

export const BAKING = {
  isAutomatic: caption('Auto density', 'Chooses how fine the lightmap is from the size of the scene.'),
  texels: caption('Texel grid', 'Draws the lightmap’s texels on what is baked.'),
  bilinear: caption('Bilinear', 'Blends neighbouring texels. Turn it off to see each as one flat colour.'),
};

export const SCENE = {
  ambientColor: caption('Ambient colour', 'The colour of the light that reaches everywhere, and so of the shadows.'),
  background: caption('Background', 'The colour behind the scene. It lights nothing.'),
  planeColor: caption('Plane colour', 'The colour of the ground.'),
};

export const VIEW = {
  mode: caption('Show', 'The picture, the share of the first light that each pixel sees, its map, or the cascades.'),
  projection: caption('Camera', 'In perspective far things are smaller. An orthographic view keeps lines parallel.'),
  cap: caption('Frame-rate cap', 'The most frames drawn in a second. A cap saves power.'),
  adapts: caption('Coarser in motion', 'Draws slow frames with fewer pixels while things move.'),
};

export const MOTION = {
  center: measure('Centre', 'length', 'The point that it goes round, within its group.'),
  pivot: measure('Pivot', 'length', 'The point that it hangs from, within its group.'),
  axis: measure('Axis', 'direction', 'The line that it turns about.'),
  turns: caption('Turns with it', 'Keeps one side towards the centre, as the Moon does.'),
  speed: measure('Speed', 'tileRate', 'How fast the maps slide across the surface.'),
  loop: caption('Loop', 'After the last key it stops, starts again, or plays backwards.'),
};

export const KEY = {
  position: measure('Move by', 'length', 'Added to the position at this key.'),
  target: measure('Target by', 'length', 'Added to the light’s target at this key.'),
  rotation: measure('Turn by', 'degrees', 'Turns it on the spot at this key: 720 is two turns.'),
  scale: measure('Scale by', 'factor', 'Multiplies the scale at this key.'),
  easing: caption('To the next', 'How it speeds up and slows down on the way to the next key.'),
};
