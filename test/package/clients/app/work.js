// Real work for each client of pako. `fs` is passed in, so that this file can be bundled for a browser.
import { fromArrayBuffer } from 'geotiff';
import git from 'isomorphic-git';
import JSZip from 'jszip';
import { PDFDocument, StandardFonts } from 'pdf-lib';
import UPNG from 'upng-js';

/** Each reads files in the current folder, and writes others there. */
export const jobs = (fs) => {
  const read = (path) => new Uint8Array(fs.readFileSync(path));
  return {
    async jszip() {
      const archive = await JSZip.loadAsync(read('in.zip'), { checkCRC32: true });
      const copy = new JSZip();
      for (const file of Object.values(archive.files)) copy.file(file.name, await file.async('uint8array'));
      fs.writeFileSync('out.zip', await copy.generateAsync({ type: 'uint8array', compression: 'DEFLATE' }));
    },

    async 'pdf-lib'() {
      const document = await PDFDocument.create();
      const page = document.addPage();
      page.drawText('Hello', { font: await document.embedFont(StandardFonts.Helvetica) });
      page.drawImage(await document.embedPng(read('in.png')));
      fs.writeFileSync('out.pdf', await document.save());
    },

    async 'upng-js'() {
      const image = UPNG.decode(read('in.png').buffer);
      const frames = UPNG.toRGBA8(image);
      fs.writeFileSync('out.rgba', new Uint8Array(frames[0]));
      fs.writeFileSync('out.png', new Uint8Array(UPNG.encode(frames, image.width, image.height, 0)));
    },

    async geotiff() {
      const image = await (await fromArrayBuffer(read('in.tiff').buffer)).getImage();
      fs.writeFileSync('out.raster', await image.readRasters({ interleave: true }));
    },

    async 'isomorphic-git'() {
      const repository = { fs, dir: 'repository' };
      await git.indexPack({ ...repository, filepath: '.git/objects/pack/pack-in.pack' });
      await git.checkout({ ...repository, ref: 'main', force: true });
      fs.copyFileSync('in.png', 'repository/added');
      await git.add({ ...repository, filepath: 'added' });
      await git.commit({ ...repository, message: 'Add', author: { name: 'A', email: 'a@example.com' } });
    },
  };
};
