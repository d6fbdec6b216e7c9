import { Pause, Play } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { useClock } from '../../state/playback.ts';
import { Button } from '../Button.tsx';
import { KeyStatus } from './KeyStatus.tsx';
import { KeyTrack } from './KeyTrack.tsx';
import '../list-box.css';
import './timeline.css';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];
/** The playhead moves in steps of this many seconds while it plays, and the page is left alone in between. */
const SHOWN_STEP = 0.1;

/** Play, pause, scrub, keys and speed. The playhead is moved by hand, so that playing renders nothing. */
export default function Timeline(): ReactNode {
  const { clock } = useSceneStore();
  const duration = useSceneState((state) => state.document.duration);
  const playing = useClock((now) => now.playing);
  const speed = useClock((now) => now.speed);
  const playhead = useRef<HTMLInputElement>(null);
  const readout = useRef<HTMLSpanElement>(null);

  useLayoutEffect(() => {
    let shown = 0;
    const show = () => {
      shown = clock.time;
      playhead.current!.valueAsNumber = shown;
      readout.current!.textContent = shown.toFixed(clock.playing ? 1 : 2);
    };
    if (clock.time > duration) clock.stopAt(duration);
    show();
    clock.watchTicks(() => Math.abs(clock.time - shown) >= SHOWN_STEP && show());
    const stop = clock.subscribe(show);
    return () => {
      stop();
      clock.watchTicks(undefined);
    };
  }, [clock, duration]);

  return (
    <div className="timeline floating" role="group" aria-label="Timeline">
      <KeyStatus />
      <Button
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        keys="Space"
        onClick={() => clock.setPlaying(!playing)}
      />
      <div className="track">
        <KeyTrack />
        <input
          ref={playhead}
          type="range"
          aria-label="Time"
          min={0}
          max={duration}
          step={0.01}
          onPointerDown={() => clock.setPlaying(false)}
          onInput={({ currentTarget }) => clock.stopAt(currentTarget.valueAsNumber)}
        />
      </div>
      <p>
        <span ref={readout} /> / {duration} s
      </p>
      <select
        className="list-box"
        aria-label="Speed"
        title="Speed"
        value={speed}
        onChange={({ target }) => clock.setSpeed(+target.value)}
      >
        {SPEEDS.map((each) => (
          <option key={each} value={each}>{`${each}×`}</option>
        ))}
      </select>
    </div>
  );
}
