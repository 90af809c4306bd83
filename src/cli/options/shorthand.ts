import { type Command, Option } from 'commander';

/**
 * Gives a way to add a flag that sets another's value on the spot, so that the last one given wins. A flag without a
 * description is left out of the help.
 */
export function shorthandsOf<Flags>(command: Command) {
  return (flags: string, key: keyof Flags & string, value: unknown, description?: string): void => {
    const option = new Option(flags, description).hideHelp(description === undefined);
    command.addOption(option).on(`option:${option.name()}`, () => command.setOptionValue(key, value));
  };
}
