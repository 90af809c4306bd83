// Where webpack looks for an application. The other bundlers and the runtimes start here too.
import { report } from '../by-name.js';

globalThis.report = report();
globalThis.report.then(console.log);
