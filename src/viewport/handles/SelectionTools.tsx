import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { usesField } from '../../scene/lights/light-types.ts';
import { findKey, listKeys, toHundredths } from '../../scene/time/keys.ts';
import type { Posed } from '../../scene/time/posed-document.ts';
import { findItems, isLight, isShown } from '../../scene/tree.ts';
import { worldLight } from '../../scene/space/world.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { useSelectedKey } from '../../state/keys.ts';
import { reachesFrameTime } from './bars.ts';
import { Gizmo } from './Gizmo.tsx';
import { LightHelper } from './LightHelper.tsx';
import type { Screen } from './screen.ts';
import { SideHandles } from './SideHandles.tsx';
import { subjectOf, type Subject } from './subject.ts';
import { ToolStrip } from './ToolStrip.tsx';
import type { Preview, ShowPreview } from './use-drag.ts';
import './selection-tools.css';

interface Props extends Posed {
  readonly selection: readonly string[];
  readonly screen: Screen;
  readonly preview: Preview | undefined;
  readonly onPreview: ShowPreview;
}

/** What the view shows only while something is selected. It is loaded with the first selection. */
export default function SelectionTools({
  document,
  toStored,
  selection,
  screen,
  preview,
  onPreview,
}: Props): ReactNode {
  const { assets } = useSceneStore();
  const tool = useSceneState((state) => state.tool);
  const posed = subjectOf(document, selection, tool, assets.boundsOf);
  const subject: Subject = { ...posed, apply: (change) => toStored(posed.apply(change)) };
  const items = findItems(document, selection);
  const shown = items.filter((item) => isShown(document, item));
  const area = items.length === 1 && shown.filter(isLight).find((light) => usesField(light, 'size'));
  const address = useSelectedKey();
  const key = address && findKey(document, address);
  const whole = listKeys(items).length > 0 ? 'Whole animation' : undefined;
  const caption = key ? `◆ Key at ${toHundredths(key.time)} s` : whole;
  const drawing = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => void drawing.current!.toggleAttribute('data-in-corner', reachesFrameTime(drawing.current!)));
  return (
    <>
      <svg ref={drawing} className="selection-drawing" aria-hidden>
        {shown.filter(isLight).map((light) => (
          <LightHelper key={light.id} light={worldLight(document, light)} screen={screen} />
        ))}
        {shown.length > 0 && <Gizmo key={subject.tool} {...{ subject, screen, caption, preview, onPreview }} />}
        {area && (
          <SideHandles light={worldLight(document, area)} {...{ subject, screen, toStored, preview, onPreview }} />
        )}
      </svg>
      <ToolStrip canDrop={!items.every(isLight)} />
    </>
  );
}
