import { setConsoleFunction } from 'three';

/** react-three-fiber 9 makes a `THREE.Clock` for each canvas, which three warns of. Every other message still shows. */
export function quietClockWarning(): void {
  setConsoleFunction((level, message, ...details) => {
    if (!message.startsWith('THREE.Clock:')) console[level](message, ...details);
  });
}
