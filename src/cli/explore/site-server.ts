// Serves a folder of static files to this machine alone.
import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import sirv from 'sirv';

export const LOOPBACK = '127.0.0.1';

/** Any other name may be a web site's, pointed at this machine (DNS rebinding). A tunnel may change the port. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

/** Resolves once the server listens. Port 0 takes any free one. */
export async function serveSite(folder: string, port: number): Promise<Server> {
  // In `dev` mode sirv looks a file up when it is asked for, so a rebuilt site is no error.
  const serveFile = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    if (!LOCAL_HOST.test(request.headers.host ?? '')) {
      refuse(response, 403, `Open this site as ${LOOPBACK} or localhost.`);
    } else if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('Allow', 'GET, HEAD');
      refuse(response, 405, 'This site can only be read.');
    } else {
      // sirv throws on a range that runs backwards, and these files are small enough to send whole.
      delete request.headers.range;
      serveFile(request, response, () => refuse(response, 404, 'Not found.'));
    }
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return server;
}
