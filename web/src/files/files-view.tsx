import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { BuildReport } from './build-report.tsx';
import { loadExample, type Upload } from './example.ts';
import { FileButton } from './file-button.tsx';
import { FileReport } from './file-report.tsx';
import { chosenFiles, droppedFiles, type Files } from './gather.ts';
import './files.css';
import { formatCount } from '../shared/format.ts';
import { MAX_BYTES, MAX_MEBIBYTES } from './jobs.ts';

/** Outlives the view, so that a visit to another does not lose the file. Each new file has a new `id`. */
let lastOpened: (Upload & { id: number }) | undefined;
let lastBuild: { files: Files; id: number } | undefined;
let lastId = 0;

const isSourceMap = (file: File) => /\.map(\.json)?$/i.test(file.name);

/** A file may be dropped or chosen far down the page. */
const reveal = (element: Element | null) => void element?.scrollIntoView({ block: 'nearest' });

const revealAtTop = (element: Element | null) => void element?.scrollIntoView();

function objectionTo(file: File): string | undefined {
  if (file.size === 0) return `${file.name} is empty.`;
  if (file.size <= MAX_BYTES) return undefined;
  return `${file.name} has ${formatCount(file.size, 'byte')}, and this page takes up to ${MAX_MEBIBYTES} MiB. The huffkit command takes larger files.`;
}

/** Takes files dropped anywhere on the page, and says whether some are being dragged over it. */
function useDrop(onFiles: (files: Promise<Files>) => void): boolean {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') onFiles(droppedFiles(event.dataTransfer));
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, { signal });
    return () => listening.abort();
  }, [onFiles]);
  return isOver;
}

export function FilesView() {
  const [opened, setOpened] = useState(lastOpened);
  const [build, setBuild] = useState(lastBuild);
  const [refusal, setRefusal] = useState<string>();

  function show(upload: Upload, id = ++lastId): void {
    lastOpened = { ...upload, id };
    setOpened(lastOpened);
    setRefusal(undefined);
  }

  function take(file?: File, sourceMap?: File): void {
    const objection = (file && objectionTo(file)) ?? (sourceMap && objectionTo(sourceMap));
    if (objection) setRefusal(objection);
    else if (file) show({ file, sourceMap });
    else if (opened) show({ ...opened, sourceMap }, opened.id);
  }

  function showBuild(files: Files | undefined): void {
    lastBuild = files && { files, id: ++lastId };
    lastOpened = undefined;
    setBuild(lastBuild);
    setOpened(undefined);
    setRefusal(undefined);
  }

  function onFiles(files: Files): void {
    const maps = [...files.values()].filter(isSourceMap);
    const others = [...files.values()].filter((file) => !isSourceMap(file));
    if (files.size === 0) setRefusal('The folder is empty.');
    else if (others.length === 0 && (maps.length > 1 || !opened || opened.isExample))
      setRefusal('Open the bundle first, or together with its source map.');
    else if (maps.length > 1 || others.length > 1) showBuild(files);
    else {
      if (others.length > 0 && !objectionTo(others[0])) showBuild(undefined);
      take(others[0], maps[0]);
    }
  }

  function showExample(): void {
    const before = lastId;
    loadExample().then(
      // A file that was chosen meanwhile wins.
      (example) => {
        if (lastId !== before) return;
        showBuild(undefined);
        show(example);
      },
      () => setRefusal('The example could not be loaded.'),
    );
  }

  const isDragging = useDrop((files) =>
    files.then(onFiles, () => setRefusal('The folder could not be read.')),
  );
  const onChosen = (files: File[]) => onFiles(chosenFiles(files));
  useEffect(() => {
    if (lastId === 0) showExample();
  }, []);

  return (
    <div class="files stack">
      <div>
        <h2>Where the bits of a file go</h2>
        <p class="lede">
          Compare methods on any file, or open a gzip, zlib, bzip2 or .huf file to see what each character
          cost.
        </p>
      </div>
      <div class={isDragging ? 'drop-zone dragging' : 'drop-zone'}>
        <p>
          <strong>Drop a file or a folder anywhere on this page</strong>
          <span class="muted">
            Up to {MAX_MEBIBYTES} MiB, compressed or not. A build may bring its source maps.
          </span>
        </p>
        <div class="row">
          <FileButton name="file" isPrimary multiple onFiles={onChosen}>
            Choose files
          </FileButton>
          <FileButton name="folder" isFolder onFiles={onChosen}>
            Choose a folder
          </FileButton>
          <button type="button" onClick={showExample}>
            Show the example
          </button>
        </div>
      </div>
      {refusal && (
        <p key={refusal} ref={reveal} class="notice error" role="alert">
          {refusal}
        </p>
      )}
      {build && (
        <BuildReport
          key={build.id}
          files={build.files}
          onOpen={({ file, sourceMap }) => take(file, sourceMap)}
        />
      )}
      {build && opened && <span key={`at ${opened.id}`} ref={revealAtTop} />}
      {opened && <FileReport key={opened.id} {...opened} onSourceMap={(map) => take(undefined, map)} />}
    </div>
  );
}
