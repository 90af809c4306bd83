import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { print, printNote } from '../display/print.ts';
import { LOOPBACK, serveSite } from '../explore/site-server.ts';
import { examples } from '../options/help.ts';
import { wholeNumber } from '../options/whole-number.ts';

/** The same from run to run, so that a saved link keeps working. */
const USUAL_PORT = 1952;
const ANY_PORT = 0;

/** This module is built into dist/cli, and the site into dist/web. */
const SITE = fileURLToPath(new URL('../web', import.meta.url));

const EXAMPLES = examples({
  'huffkit explore': 'print an address to open in a browser',
  'huffkit explore --port 8080': 'choose the port',
  'cp -r "$(huffkit explore --path)" site': 'copy the files, to host them anywhere',
});

export function define(command: Command): void {
  command
    .description('Serve the explorer to browsers on this machine, until Ctrl+C.')
    .option(
      '-p, --port <number>',
      `the port; 0 takes any (default: ${USUAL_PORT}, if it is free)`,
      wholeNumber(0, 65535),
    )
    .option('--path', "print the folder of the site's files, and exit")
    .addHelpText('after', EXAMPLES)
    .action(run);
}

/** A port that the user chose is never exchanged for another. */
async function listen(port: number | undefined): Promise<AddressInfo> {
  try {
    return (await serveSite(SITE, port ?? USUAL_PORT)).address() as AddressInfo;
  } catch (error) {
    if (port === undefined) return listen(ANY_PORT);
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw new Error(`Cannot listen on port ${port}: ${reason}. Choose another with --port.`);
  }
}

async function run(flags: { port?: number; path?: boolean }): Promise<void> {
  if (!existsSync(join(SITE, 'index.html'))) {
    throw new Error(`The explorer's files are missing from ${SITE}. In a clone, run 'npm run build'.`);
  }
  if (flags.path) return print(`${SITE}\n`);
  const { port } = await listen(flags.port);
  print(`http://${LOOPBACK}:${port}/\n`);
  printNote('Open this address in a browser on this machine. Ctrl+C stops the server.');
}
