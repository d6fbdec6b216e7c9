import { OrbitControls } from '@react-three/drei/core/OrbitControls.js';
import { useThree } from '@react-three/fiber';
import { useEffect, useRef, useState, type ComponentRef, type ReactNode } from 'react';
import { PerspectiveCamera, Vector3 } from 'three';
import { distance, subtract, type Vector } from '../../math/vector.ts';
import type { Pose } from '../../render/camera.ts';
import { useSceneStore } from '../../state/context.ts';
import { viewedCamera } from './viewed-camera.ts';
import { CLOSEST_ZOOM } from './key-steps.ts';

interface Props {
  readonly onMove: (pose: Pose) => void;
  /** Called with the last pose of a gesture, if it moved the camera at all. */
  readonly onRest: (pose: Pose) => void;
}

interface Gesture {
  /** From the stand-in's space. */
  readonly toWorld: (point: Vector3) => Vector;
  pose?: Pose;
}

/** A wheel event's length in notches of a mouse wheel. A trackpad sends many short ones, and its pinch sets Ctrl. */
const notchesOf = ({ deltaY, deltaMode, ctrlKey }: WheelEvent): number => {
  const pixels = Math.abs(deltaY) * [1, 16, 100][deltaMode];
  return (ctrlKey && pixels < 50 ? 10 * pixels : pixels) / 100;
};

/**
 * Turns mouse and touch gestures into camera poses. The controls move a stand-in that starts one unit from the
 * origin, so that their fixed thresholds suit a scene of any size, and both projections zoom alike.
 */
export function Orbit({ onMove, onRest }: Props): ReactNode {
  const store = useSceneStore();
  const canvas = useThree((state) => state.gl.domElement);
  const [standIn] = useState(() => new PerspectiveCamera());
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null);
  const gesture = useRef<Gesture>(undefined);

  // The controls zoom one step for each wheel event, however short.
  useEffect(() => {
    const weigh = (event: WheelEvent) => void (controls.current!.zoomSpeed = notchesOf(event));
    canvas.addEventListener('wheel', weigh, { capture: true, passive: true });
    return () => canvas.removeEventListener('wheel', weigh, { capture: true });
  }, [canvas]);

  function start(): void {
    if (gesture.current) return;
    // From the store, since a wheel's next event may come before React has rendered the last.
    const { position, target, fov } = viewedCamera(store.getState().document.camera, canvas.width / canvas.height);
    const unit = distance(position, target);
    const orbit = controls.current!;
    Object.assign(orbit.object, { fov });
    orbit.object.position.set(...subtract(position, target)).divideScalar(unit);
    orbit.target.set(0, 0, 0);
    orbit.minDistance = (CLOSEST_ZOOM * Math.hypot(1, ...target)) / unit;
    orbit.update();
    orbit.object.updateMatrix();
    gesture.current = { toWorld: (point) => new Vector3(...target).addScaledVector(point, unit).toArray() };
  }

  function move(): void {
    if (!gesture.current) return;
    const { toWorld } = gesture.current;
    gesture.current.pose = { position: toWorld(standIn.position), target: toWorld(controls.current!.target) };
    onMove(gesture.current.pose);
  }

  function rest(): void {
    const pose = gesture.current?.pose;
    gesture.current = undefined;
    controls.current!.zoomSpeed = 1;
    if (pose) onRest(pose);
  }

  return (
    <OrbitControls
      ref={controls}
      camera={standIn}
      domElement={canvas}
      enableDamping={false}
      onStart={start}
      onChange={move}
      onEnd={rest}
    />
  );
}
