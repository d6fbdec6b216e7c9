import { ZoomIn, ZoomOut } from 'lucide-react';
import { useLayoutEffect, useMemo, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import type { Lightmaps } from '../../model/lightmaps.ts';
import { useSceneState } from '../../state/context.ts';
import { Button } from '../Button.tsx';
import { Dialog } from '../Dialog.tsx';
import { Segments } from '../Segments.tsx';
import { ATLAS_LAYERS, atlasPixels, chartOutlines, type AtlasLayer } from './atlas-picture.ts';
import '../output/output.css';
import './atlas-dialog.css';

const LAYERS = Object.entries(ATLAS_LAYERS).map(([value, label]) => ({ value: value as AtlasLayer, label }));
/** Zooming ends when about this many texels span the view. */
const FEWEST_TEXELS = 32;

interface Props {
  readonly lightmaps: Lightmaps;
  readonly onClose: () => void;
}

export default function AtlasDialog({ lightmaps, onClose }: Props): ReactNode {
  const { width, height } = lightmaps;
  const exposure = useSceneState((state) => state.document.exposure);
  const [layer, setLayer] = useState<AtlasLayer>('both');
  const [showsCharts, setShowsCharts] = useState(true);
  const [zoom, setZoom] = useState(1);
  const outlines = useMemo(() => chartOutlines(lightmaps), [lightmaps]);
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = useRef<HTMLDivElement>(null);
  const middle = useRef([0.5, 0.5]);

  useLayoutEffect(() => {
    const image = new ImageData(atlasPixels(lightmaps, layer, exposure), lightmaps.width);
    canvas.current!.getContext('2d')!.putImageData(image, 0, 0);
  }, [lightmaps, layer, exposure]);

  useLayoutEffect(() => {
    const view = frame.current!;
    const [x, y] = middle.current;
    view.style.setProperty('--zoom', String(zoom));
    view.scrollTo(x * view.scrollWidth - view.clientWidth / 2, y * view.scrollHeight - view.clientHeight / 2);
  }, [zoom]);

  function zoomBy(factor: number): void {
    const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = frame.current!;
    middle.current = [(scrollLeft + clientWidth / 2) / scrollWidth, (scrollTop + clientHeight / 2) / scrollHeight];
    setZoom(zoom * factor);
  }

  const isClosest = Math.max(width, height) / zoom <= FEWEST_TEXELS;
  return (
    <Dialog title="Lightmap atlas" className="output-dialog atlas-dialog" onClose={onClose}>
      <div className="atlas-tools">
        <Segments label="Light shown" segments={LAYERS} value={layer} onChange={setLayer} />
        <label>
          <input type="checkbox" checked={showsCharts} onChange={() => setShowsCharts(!showsCharts)} />
          Chart outlines
        </label>
        <Button icon={ZoomOut} label="Zoom out" disabled={zoom === 1} onClick={() => zoomBy(1 / 2)} />
        <Button icon={ZoomIn} label="Zoom in" disabled={isClosest} onClick={() => zoomBy(2)} />
      </div>
      <div ref={frame} className="atlas-frame" role="img" aria-label="The atlas" tabIndex={0}>
        <div style={{ '--aspect': width / height } as CSSProperties}>
          <canvas ref={canvas} width={width} height={height} />
          {showsCharts && (
            <svg viewBox={`0 0 ${width} ${height}`}>
              <path d={outlines} />
            </svg>
          )}
        </div>
      </div>
      <p>
        {width} × {height} texels. Each still surface is cut into flat charts, which hold the light that reaches it and
        none of its own colour.
      </p>
    </Dialog>
  );
}
