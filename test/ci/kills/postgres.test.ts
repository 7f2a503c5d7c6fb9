import { it } from 'vitest';
import { expectToSurviveKills } from './trial.ts';

it(
  'a server on PostgreSQL that is killed 100 times loses nothing and does nothing twice',
  { timeout: 600_000 },
  () => expectToSurviveKills('postgres'),
);
