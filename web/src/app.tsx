import type { ComponentChildren } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import './app.css';
import { CodesView } from './codes/codes-view.tsx';
import { FilesView } from './files/files-view.tsx';
import { linkTo, useViewName, VIEW_NAMES } from './shared/url-state.ts';
import { StreamsView } from './streams/streams-view.tsx';

const VIEWS = {
  codes: { title: 'Codes', view: <CodesView /> },
  streams: { title: 'Streams', view: <StreamsView /> },
  files: { title: 'Files', view: <FilesView /> },
};

/** Keeps the tabs working, and offers a way out, if a view fails. */
function Boundary({ name, children }: { name: string; children: ComponentChildren }) {
  const [error] = useErrorBoundary((cause) => console.error(cause));
  if (!error) return <>{children}</>;
  const restart = (): void => {
    location.hash = name;
    location.reload();
  };
  return (
    <p class="notice error" role="alert">
      This view failed: {String(error)}{' '}
      <button type="button" onClick={restart}>
        Start again
      </button>
    </p>
  );
}

export function App() {
  const current = useViewName();
  useEffect(() => {
    document.title = `${VIEWS[current].title} · huffkit explorer`;
  }, [current]);
  return (
    <>
      <header class="masthead">
        <div class="page">
          <h1>
            <img src="./icon.svg" alt="" width="26" height="26" />
            huffkit <span>explorer</span>
          </h1>
          <nav aria-label="Views">
            {VIEW_NAMES.map((name) => (
              <a key={name} href={linkTo(name)} aria-current={name === current ? 'page' : undefined}>
                {VIEWS[name].title}
              </a>
            ))}
          </nav>
        </div>
      </header>
      <main class="page">
        <Boundary key={current} name={current}>
          {VIEWS[current].view}
        </Boundary>
      </main>
      <footer class="page muted">
        Everything runs in this browser. Your text and files are sent nowhere.
      </footer>
    </>
  );
}
