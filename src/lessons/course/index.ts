import type { Lesson } from '../lesson.ts';
import type { LessonId } from '../titles.ts';
import { baking } from './baking.ts';
import { bias } from './bias.ts';
import { cascades } from './cascades.ts';
import { filters } from './filters.ts';
import { map } from './map.ts';
import { pcss } from './pcss.ts';

export const LESSONS: Readonly<Record<LessonId, Lesson>> = { map, bias, filters, pcss, cascades, baking };
