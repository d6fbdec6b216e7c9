import { SIZE, withShadows, type Backend } from './app.ts';

const ROW = 4 * SIZE;
const worstDifference = (a: Uint8Array, b: Uint8Array) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

/** Comes to rest, has its camera panned by four rows, and then has its caster moved away and back. */
export const restPanAndMove = (backend: Backend) =>
  withShadows(
    backend,
    async ({ scene, camera, block, light, draw, shadows }) => {
      // One map cannot tell two edges at different heights apart, so `pcss` is far out here.
      light.userData.angularDiameter = 30;
      scene.add(block.clone().translateX(1).translateY(-1.5).translateZ(0.6));
      const first = await draw();
      const progresses = [shadows.progress];
      let settled = first;
      while (shadows.progress < 1 && progresses.length < 100) {
        settled = await draw();
        progresses.push(shadows.progress);
      }
      camera.position.z -= 0.5;
      const panned = await draw();
      camera.position.z += 0.5;
      block.position.z += 1;
      await draw();
      block.position.z -= 1;
      return {
        progresses,
        refined: worstDifference(settled, first),
        lostByPanning: worstDifference(settled.subarray(4 * ROW), panned),
        ghost: worstDifference(await draw(), first),
        progressOnceMoved: shadows.progress,
      };
    },
    { algorithm: 'progressive', mapSize: 64 },
  );
