import type { ShaderMaterial } from 'three';

/** Keeps each uniform's own object, which three holds on to. A new name must be set before the shader is compiled. */
export function setUniforms(
  { uniforms }: Pick<ShaderMaterial, 'uniforms'>,
  values: Readonly<Record<string, unknown>>,
): void {
  for (const [name, value] of Object.entries(values)) (uniforms[name] ??= { value }).value = value;
}
