import { REVISION } from 'three';

/** For a private piece of three that is not there. */
export function missing(name: string): never {
  throw new Error(`shadowlab needs ${name}, which three r${REVISION} does not have. Update shadowlab, or pin three.`);
}
