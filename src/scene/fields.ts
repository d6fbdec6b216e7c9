import * as z from 'zod';
import type { Parameter } from './parameters.ts';

export const bounded = ({ min, max }: Parameter): z.ZodNumber => z.number().min(min).max(max);

export const number = (parameter: Parameter): z.ZodDefault<z.ZodNumber> =>
  bounded(parameter).default(parameter.default);

export const hexColor: z.ZodString = z
  .string()
  .regex(/^#[0-9a-f]{6}$/i, 'expected a colour such as "#ff8800"')
  .toLowerCase();
