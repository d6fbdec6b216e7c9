import {
  Blend,
  Box,
  ChevronDown,
  CloudSun,
  Eye,
  Flame,
  Lightbulb,
  Mountain,
  Palette,
  WandSparkles,
} from 'lucide-react';
import type { LucideIcon } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { PRIMITIVES } from '../../scene/schema/geometry.ts';
import type { SceneDocument, SceneLight, SceneObject } from '../../scene/schema.ts';
import { findItems, isLight, type SceneItem } from '../../scene/tree.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import type { SceneFiles } from '../../state/files.ts';
import { surfacesAmong } from '../../state/painting.ts';
import type { BakeProps } from '../baking/BakeButton.tsx';
import { BakingFields } from '../baking/BakingFields.tsx';
import { HelpTip } from '../help/HelpTip.tsx';
import { EmitterFields } from './EmitterFields.tsx';
import { EnvironmentFields } from './EnvironmentFields.tsx';
import { LightFields } from './LightFields.tsx';
import { MaterialFields } from './MaterialFields.tsx';
import { ModelSummary } from './ModelSummary.tsx';
import { MotionFolder } from './MotionFolder.tsx';
import { ObjectFields } from './ObjectFields.tsx';
import { PictureFields } from './PictureFields.tsx';
import { PresetRow } from './PresetRow.tsx';
import { SceneFields } from './SceneFields.tsx';
import { ShadowFields } from './ShadowFields.tsx';
import { ViewFields } from './ViewFields.tsx';
import './inspector.css';

const KINDS = { ...PRIMITIVES, cloth: 'Cloth', model: 'Model', group: 'Group' };

/** Rows are made anew for other items, so that nothing typed or chosen carries over. */
const keyOf = (items: readonly SceneItem[]) =>
  JSON.stringify(items.map((item) => [item.id, !isLight(item) && 'src' in item.geometry && item.geometry.src]));

/** Unless lights are selected the first one is shown, since switching it is part of the main job. */
function lightsShown(document: SceneDocument, selection: readonly string[]): readonly SceneLight[] {
  const selected = findItems(document, selection).filter(isLight);
  return selected.length > 0 ? selected : document.lights.slice(0, 1);
}

export function Inspector({ files, onBake }: BakeProps & { readonly files: SceneFiles }): ReactNode {
  const selection = useSceneState((state) => state.selection);
  const panel = useRef<HTMLElement>(null);
  const rest = useRef<HTMLDivElement>(null);
  const { getState } = useSceneStore();
  // What was selected comes into sight. In a low window the whole panel scrolls, and in any other only the rest.
  useEffect(() => {
    if (selection.length === 0) return;
    const isOfLights = findItems(getState().document, selection).every(isLight);
    panel.current!.scrollTo(0, isOfLights ? 0 : rest.current!.offsetTop);
    rest.current!.scrollTo(0, 0);
  }, [selection, getState]);
  return (
    <aside ref={panel} className="inspector" aria-label="Settings">
      <MainSection selection={selection} />
      <div ref={rest} className="inspector-rest">
        <SelectionSections selection={selection} />
        <Section icon={WandSparkles} title="Presets">
          <PresetRow />
        </Section>
        <Section icon={CloudSun} title="Environment">
          <EnvironmentFields files={files} />
          <PictureFields />
        </Section>
        <Section icon={Flame} title="Baking">
          <BakingFields onBake={onBake} />
        </Section>
        <Section icon={Mountain} title="Scene">
          <SceneFields />
        </Section>
        <Section icon={Eye} title="View">
          <ViewFields />
        </Section>
      </div>
      <HelpTip panel={panel} />
    </aside>
  );
}

interface SelectionProps {
  readonly selection: readonly string[];
}

/** The main job, which stays in its place whatever is selected. */
function MainSection({ selection }: SelectionProps): ReactNode {
  const document = useSceneState((state) => state.document);
  const lights = lightsShown(document, selection);
  const note = lights.length > 1 ? `${lights.length} selected` : document.lights.length > 1 && lights[0].name;
  return (
    <Section icon={Blend} title="Light and shadows" note={note}>
      {lights.length > 0 && <EmitterFields key={keyOf(lights)} lights={lights} />}
      <ShadowFields />
    </Section>
  );
}

function SelectionSections({ selection }: SelectionProps): ReactNode {
  const document = useSceneState((state) => state.document);
  const items = findItems(document, selection);
  const objects = items.filter((item): item is SceneObject => !isLight(item));
  const surfaces = surfacesAmong(document, selection);
  const hasLight = items.some(isLight);
  const lights = lightsShown(document, selection);
  const models = document.objects.filter(({ geometry }) => geometry.type === 'model');
  const hasSolid = document.objects.some(({ geometry }) => geometry.type !== 'plane');
  return (
    <>
      {items.length === 0 && (
        <div className="nothing-selected">
          {models.length === 1 && <ModelSummary object={models[0]} />}
          <p className="section-note">
            {hasSolid ? 'Click an object to move or paint it.' : 'Drop a model to add it.'}
          </p>
        </div>
      )}
      {objects.length > 0 && (
        <Section icon={Box} title={objects.length > 1 ? `${objects.length} objects` : KINDS[objects[0].geometry.type]}>
          <ObjectFields key={keyOf(objects)} objects={objects} />
          <MotionFolder items={objects} />
        </Section>
      )}
      {surfaces.length > 0 && (
        <Section icon={Palette} title="Material">
          <MaterialFields key={keyOf(surfaces)} objects={surfaces} />
        </Section>
      )}
      <Section icon={Lightbulb} title={lights.length > 1 ? `${lights.length} lights` : 'Light'}>
        {lights.length > 0 ? (
          <LightFields key={keyOf(lights)} lights={lights} showsName={hasLight || document.lights.length > 1} />
        ) : (
          <p className="section-note">
            {document.environment ? 'Only the environment lights this scene.' : 'This scene has no light.'}
          </p>
        )}
        <MotionFolder items={lights} />
      </Section>
    </>
  );
}

interface SectionProps {
  readonly icon: LucideIcon;
  readonly title: string;
  /** Says what the rows are about, where that is in doubt. */
  readonly note?: string | false;
  readonly children: ReactNode;
}

function Section({ icon: Icon, title, note, children }: SectionProps): ReactNode {
  return (
    <details className="section" aria-label={title} open>
      <summary>
        <Icon size={15} strokeWidth={1.75} />
        <h2>{title}</h2>
        {note && <small>{note}</small>}
        <ChevronDown size={14} />
      </summary>
      {children}
    </details>
  );
}
