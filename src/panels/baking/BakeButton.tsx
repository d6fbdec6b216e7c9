import { Flame } from 'lucide-react';
import type { ReactNode } from 'react';
import { bakeStatus } from '../../scene/bake-fingerprint.ts';
import { useSceneState } from '../../state/context.ts';
import { Button } from '../Button.tsx';
import './baking.css';

export interface BakeProps {
  readonly onBake: () => void;
}

/** It stands out while the chosen algorithm lacks its bake. */
export function BakeButton({ onBake }: BakeProps): ReactNode {
  const isBaking = useSceneState((state) => state.baking !== undefined);
  const isWanted = useSceneState(
    ({ document }) => document.shadows.algorithm === 'baked' && bakeStatus(document) !== 'current',
  );
  return (
    <span className="bake-button">
      <Button
        icon={Flame}
        label="Bake lighting"
        look={isWanted ? 'primary' : 'labelled'}
        disabled={isBaking}
        onClick={onBake}
      />
    </span>
  );
}
