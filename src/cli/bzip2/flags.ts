// The command line of bzip2.
import { type Command, Option } from 'commander';
import { MAX_BLOCK_SIZE } from '../../formats/bzip2/format.ts';
import { shorthandsOf } from '../options/shorthand.ts';
import { addStandInOptions } from '../options/stand-in.ts';
import { addThreadsOption, type ThreadsFlags } from '../options/threads.ts';

export const BZIP2_EXIT = { error: 1, corrupt: 2 } as const;

export interface Bzip2Flags extends ThreadsFlags {
  action: 'compress' | 'decompress' | 'test';
  stdout?: boolean;
  force?: boolean;
  keep?: boolean;
  quiet?: boolean;
  small?: boolean;
  verbose?: boolean;
  blockSize?: number;
}

export function addBzip2Options(command: Command, action: Bzip2Flags['action']): Command {
  const shorthand = shorthandsOf<Bzip2Flags>(command);
  shorthand('-z, --compress', 'action', 'compress', 'compress');
  shorthand('-d, --decompress', 'action', 'decompress', 'decompress');
  shorthand('-t, --test', 'action', 'test', 'check that compressed files are intact');
  command
    .setOptionValue('action', action)
    .argument('[files...]', 'the inputs; with none, or with -, read stdin and write stdout')
    .option('-c, --stdout', 'write to stdout, and keep the inputs')
    .option('-f, --force', 'replace existing files, accept links, and pass other data through to stdout')
    .option('-k, --keep', 'keep the inputs')
    .option('-q, --quiet', 'print no warnings')
    .option('-v, --verbose', 'report on each file')
    .option('-s, --small', 'compress in blocks of at most 200 kB');
  shorthand('-1, --fast', 'blockSize', 1, 'blocks of 100 kB; -2 to -8 lie between');
  for (let size = 2; size < MAX_BLOCK_SIZE; size++) shorthand(`-${size}`, 'blockSize', size);
  shorthand('-9, --best', 'blockSize', MAX_BLOCK_SIZE, 'blocks of 900 kB (default)');
  // These do nothing in bzip2 either.
  for (const flag of ['--repetitive-fast', '--repetitive-best'])
    command.addOption(new Option(flag).hideHelp());
  return addStandInOptions(addThreadsOption(command));
}
