/** The lessons in their order. The menu needs no more than this, so the rest loads on demand. */
export const LESSON_TITLES = {
  map: 'How a shadow map works',
  bias: 'Acne and peter-panning',
  filters: 'Hard, PCF and noise',
  pcss: 'PCSS and light size',
  cascades: 'Cascades',
  baking: 'Baking',
} as const;

export type LessonId = keyof typeof LESSON_TITLES;
