import { extend } from '@react-three/fiber';
import { AmbientLight, DirectionalLight, Group, Mesh, PointLight, SpotLight } from 'three';

/** Makes these classes usable as JSX elements. The build leaves out the rest of three. */
export function registerElements(): void {
  extend({ AmbientLight, DirectionalLight, Group, Mesh, PointLight, SpotLight });
}
