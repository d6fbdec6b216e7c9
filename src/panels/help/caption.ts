/** Each unit as it is shown beside a number, and in words for the help. */
export const UNITS = {
  length: { symbol: 'units', words: 'In the scene’s units of length' },
  speed: { symbol: 'u/s', words: 'In units a second' },
  acceleration: { symbol: 'u/s²', words: 'In units a second squared' },
  density: { symbol: '/unit', words: 'In texels to a unit of length' },
  degrees: { symbol: '°', words: 'In degrees' },
  seconds: { symbol: 's', words: 'In seconds' },
  texels: { symbol: 'texels', words: 'In texels of the shadow map' },
  tiles: { symbol: 'tiles', words: 'In widths and heights of the image' },
  tileRate: { symbol: 'tiles/s', words: 'In widths and heights of the image a second' },
  fraction: { symbol: 'of 1', words: 'From 0 to 1' },
  factor: { symbol: '×', words: 'A factor' },
  exponent: { symbol: 'power', words: 'An exponent' },
  direction: { symbol: 'vector', words: 'A direction, of any length' },
  taps: { symbol: 'taps', words: 'In reads of the shadow map', isWhole: true },
  rays: { symbol: 'rays', words: 'In rays to a pixel', isWhole: true },
  times: { symbol: 'times', words: 'A count', isWhole: true },
  points: { symbol: 'points', words: 'A count', isWhole: true },
} as const satisfies Record<string, UnitNames>;

export interface UnitNames {
  readonly symbol: string;
  readonly words: string;
  readonly isWhole?: boolean;
}

export type Unit = keyof typeof UNITS;

/** What a row is called, and one line on what it does. No row can be made without one. */
export interface Caption {
  readonly label: string;
  readonly help: string;
  readonly unit?: Unit;
}

/** The caption of a number. */
export interface Measure extends Caption {
  readonly unit: Unit;
}

export const caption = (label: string, help: string): Caption => ({ label, help });
export const measure = (label: string, unit: Unit, help: string): Measure => ({ label, unit, help });

export const helpText = ({ help, unit }: Caption): string => (unit ? `${help} ${UNITS[unit].words}.` : help);
