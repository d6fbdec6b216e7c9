import { expect, test, vi } from 'vitest';
import { enableShadows } from '../../materials/index.ts';

vi.mock('three', async (original) => ({ ...(await original<object>()), REVISION: '170' }));

test('an old three is refused by name', () => {
  expect(() => enableShadows({} as never)).toThrow(/needs three 0\.\d+ or later, but found r170/);
});
