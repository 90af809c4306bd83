import type { ComponentChildren } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import './app.css';
import { CodesView } from './codes/codes-view.tsx';
import { FilesView } from './files/files-view.tsx';
import { linkTo, useViewName } from './shared/url-state.ts';
import { StreamsView } from './streams/streams-view.tsx';

const VIEWS = [
  { name: 'codes', title: 'Codes', View: CodesView },
  { name: 'streams', title: 'Streams', View: StreamsView },
  { name: 'files', title: 'Files', View: FilesView },
];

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
  const wanted = useViewName();
  const current = VIEWS.find(({ name }) => name === wanted) ?? VIEWS[0];
  useEffect(() => {
    document.title = `${current.title} · huffkit explorer`;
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
            {VIEWS.map(({ name, title }) => (
              <a key={name} href={linkTo(name)} aria-current={name === current.name ? 'page' : undefined}>
                {title}
              </a>
            ))}
          </nav>
        </div>
      </header>
      <main class="page">
        <Boundary key={current.name} name={current.name}>
          <current.View />
        </Boundary>
      </main>
      <footer class="page muted">
        Everything runs in this browser. Your text and files are sent nowhere.
      </footer>
    </>
  );
}
