import type { ReactNode } from 'react';
import type { SceneLight } from '../scene/schema.ts';
import '../panels/list-box.css';

interface Props {
  readonly lights: readonly SceneLight[];
  readonly chosen: SceneLight;
  readonly onChoose: (id: string) => void;
}

/** The probed light among the others. Nothing where there is no choice. */
export function LightChoice({ lights, chosen, onChoose }: Props): ReactNode {
  if (lights.length < 2) return null;
  return (
    <select
      className="list-box"
      aria-label="Probed light"
      value={chosen.id}
      onChange={({ target }) => onChoose(target.value)}
    >
      {lights.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}
