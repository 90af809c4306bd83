import type { Command, Option } from 'commander';

/** Gives a way to add a flag that sets another's value on the spot, so that the last one given wins. */
export function shorthandsOf<Flags>(
  command: Command,
): (option: Option, key: keyof Flags & string, value: unknown) => void {
  return (option, key, value) => {
    command.addOption(option).on(`option:${option.name()}`, () => command.setOptionValue(key, value));
  };
}
