import { AttributeError } from 'boundkit';
import { Settings } from './settings.js';

try {
  // As text, a blank `PORT=` is the same as no PORT at all.
  const settings = Settings.from(process.env, { source: 'text' });

  // Safe in a log: the secret is left out.
  console.log(JSON.stringify(settings, null, 2));
  // To the program, it is a property like any other.
  console.log(`Ready for port ${settings.port}, with the database at ${settings.databaseUrl.hostname}`);
} catch (error) {
  if (!(error instanceof AttributeError)) throw error;
  console.error(`The environment is not valid:\n${error.message}`);
  process.exitCode = 1;
}
