import { OrbitControls } from '@react-three/drei/core/OrbitControls.js';
import { PerspectiveCamera } from '@react-three/drei/core/PerspectiveCamera.js';
import { RoundedBox } from '@react-three/drei/core/RoundedBox.js';
import { Canvas, useThree } from '@react-three/fiber';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { Shadows } from 'shadowlab/react';
import { addSlider, addSwitch } from '../shared/controls.ts';

const COLORS = ['#e2704a', '#f2b84b', '#7fb685', '#2f8f9d', '#8a7fd1'];

function Lamp({ radius }: { radius: number }): ReactNode {
  return (
    <pointLight
      castShadow
      position={[0, 2.4, 0]}
      color="#ffe2bd"
      intensity={42}
      userData-radius={radius}
      // What three's shadows need. Shadowlab needs none of it.
      shadow-mapSize={[1024, 1024]}
      shadow-camera-far={30}
      shadow-radius={4}
    >
      <mesh scale={radius}>
        <sphereGeometry />
        <meshBasicMaterial color="#fff6e6" toneMapped={false} />
      </mesh>
    </pointLight>
  );
}

function Stones(): ReactNode {
  return Array.from({ length: 10 }, (_, i) => (
    <group key={i} rotation-y={(i * Math.PI) / 5}>
      <RoundedBox castShadow receiveShadow args={[0.25, 1.3, 0.55]} radius={0.05} position={[2, 0.63, 0]}>
        <meshStandardMaterial color={COLORS[i % COLORS.length]} roughness={0.5} />
      </RoundedBox>
    </group>
  ));
}

function Camera(): ReactNode {
  // An upright phone sees the whole scene too.
  const zoom = useThree(({ size }) => Math.min(1, size.width / size.height / 1.3));
  return <PerspectiveCamera makeDefault position={[0, 7.5, 9.5]} fov={35} zoom={zoom} />;
}

function App({ useShadowlab, lampRadius }: { useShadowlab: boolean; lampRadius: number }): ReactNode {
  return (
    <Canvas shadows="percentage" frameloop="demand">
      {useShadowlab && <Shadows filterSamples={96} />}
      <color attach="background" args={['#2b3042']} />
      <fog attach="fog" args={['#2b3042', 20, 50]} />
      <hemisphereLight args={['#8fa6e6', '#c9a583', 1.1]} />
      <Lamp radius={lampRadius} />
      <Stones />
      <mesh receiveShadow rotation-x={-Math.PI / 2}>
        <circleGeometry args={[80]} />
        <meshStandardMaterial color="#d9d4cb" />
      </mesh>
      <Camera />
      <OrbitControls target={[0, 0, 0.7]} enableDamping={false} maxPolarAngle={1.5} maxDistance={30} />
    </Canvas>
  );
}

// The page's controls are plain DOM, shared with the other apps.
const root = createRoot(document.querySelector('main')!);
let props = { useShadowlab: true, lampRadius: 0.25 };
function update(changes: Partial<typeof props>): void {
  props = { ...props, ...changes };
  root.render(<App {...props} />);
}
addSwitch((useShadowlab) => update({ useShadowlab }));
addSlider('Lamp size', { min: 0.03, max: 0.45, value: props.lampRadius }, (lampRadius) => update({ lampRadius }));
