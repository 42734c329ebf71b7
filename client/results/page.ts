/** A panel's page. No text from a deck or a run goes into it; its script adds all such text as text nodes. */
export function pageOf(name: string, title: string, addressOf: (asset: string) => string): string {
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'`;
  return `<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <title>${title}</title>
        <link rel="stylesheet" nonce="${nonce}" href="${addressOf('style.css')}">
      </head>
      <body data-panel="${name}"><script nonce="${nonce}" src="${addressOf(`${name}.js`)}"></script></body>
    </html>`;
}
