import { resolve } from 'node:path';

const DESCRIPTOR_PATH = /^\/(dev\/std(in|out|err)|(dev|proc\/[^/]+)\/fd\/\d+)$/;

/**
 * Whether `path` is a link to whatever a descriptor has open. It may look like a regular file, but
 * replacing or removing it would break the system.
 */
export function isDescriptorPath(path: string): boolean {
  return DESCRIPTOR_PATH.test(resolve(path));
}
