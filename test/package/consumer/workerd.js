import { report } from './by-name.js';

export default {
  async test() {
    console.log(await report());
  },
};
