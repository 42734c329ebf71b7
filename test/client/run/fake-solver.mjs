// Stands in for the solver. The deck's name chooses how it behaves.
const [, deck, ...options] = process.argv.slice(2);
const finish = (status) => process.send({ kind: 'finished', status }, () => process.disconnect());

if (deck.endsWith('quick')) {
  process.stdout.write(`σ ${options.join(' ')} in ${process.cwd()}`, () => finish('finished'));
} else if (deck.endsWith('crashing')) {
  process.stderr.write('out of memory', () => process.exit(7));
} else if (deck.endsWith('obedient')) {
  process.on('message', ({ kind }) => kind === 'stop' && finish('stopped'));
} else {
  process.on('SIGTERM', () => undefined);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120_000);
}
