import { open, stat, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import type { ZodType } from 'zod';
import { ARRAY_TYPES, fieldFile, FILES, RunFolderError, VERSION } from './layout.ts';
import type { FieldLabel, Manifest, NumberArray, StoredArray, StoredStep } from './layout.ts';
import type { DomainRecord, Field, IterationRecord, MeshRecord } from './records.ts';
import { domainSchema, iterationSchema, manifestSchema, signatureSchema, stepSchema } from './schema.ts';

const NEWLINE = 10;

/** A run folder, finished or still growing. Every method throws a `RunFolderError` if the folder is unfit. */
export class RunReader {
  readonly folder: string;
  #manifest: Manifest;
  readonly #steps: History<StoredStep>;
  readonly #iterations: History<IterationRecord>;
  readonly #domains: History<DomainRecord>;

  private constructor(folder: string, manifest: Manifest) {
    this.folder = folder;
    this.#manifest = manifest;
    this.#steps = new History(folder, FILES.steps, stepSchema);
    this.#iterations = new History(folder, FILES.iterations, iterationSchema);
    this.#domains = new History(folder, FILES.domains, domainSchema);
  }

  static async open(folder: string): Promise<RunReader> {
    const reader = new RunReader(folder, await readManifest(folder));
    await reader.#readHistories(reader.manifest);
    return reader;
  }

  get manifest(): Manifest {
    return this.#manifest;
  }

  get steps(): readonly StoredStep[] {
    return this.#steps.records;
  }

  get iterations(): readonly IterationRecord[] {
    return this.#iterations.records;
  }

  get domains(): readonly DomainRecord[] {
    return this.#domains.records;
  }

  /** Reads what the solver has added. The histories only grow. Wait for one call before making the next. */
  async refresh(): Promise<void> {
    const manifest = await readManifest(this.folder);
    if (manifest.started !== this.#manifest.started) {
      throw new RunFolderError(`Another run has taken the place of ${this.folder}. Open it again.`);
    }
    await this.#readHistories(manifest);
  }

  async mesh(): Promise<MeshRecord> {
    const { nodes, elements, types, materials, arrays } = this.#manifest.mesh;
    const read = <T extends NumberArray>(stored: StoredArray, length: number): Promise<T> =>
      readArray(this.folder, FILES.mesh, stored, length) as Promise<T>;
    const coordinates = await read<Float64Array>(arrays.coordinates, 3 * nodes);
    const elementStart = await read<Int32Array>(arrays.elementStart, elements + 1);
    const connectivity = await read<Int32Array>(arrays.connectivity, elementStart[elements]);
    const typeOf = await read<Int32Array>(arrays.typeOf, elements);
    const materialOf = await read<Int32Array>(arrays.materialOf, elements);

    const below = (indices: Int32Array, end: number): boolean => indices.every((index) => index >= 0 && index < end);
    const sound =
      coordinates.every(Number.isFinite) &&
      elementStart.every((start, e) => (e === 0 ? start === 0 : start >= elementStart[e - 1])) &&
      below(connectivity, nodes) &&
      below(typeOf, types.length) &&
      below(materialOf, materials.length);
    if (!sound) throw damaged(this.folder, `${FILES.mesh} does not hold a valid mesh`);
    return { coordinates, elementStart, connectivity, types, typeOf, materials, materialOf };
  }

  /** What a step has stored. */
  fieldLabels(step: number): FieldLabel[] {
    return this.#fieldsOf(step).map(({ name, location, components }) => ({ name, location, components }));
  }

  async field(step: number, name: string, location: FieldLabel['location']): Promise<Field> {
    const stored = this.#fieldsOf(step).find((field) => field.name === name && field.location === location);
    if (!stored) throw new RunFolderError(`The run in ${this.folder} has no ${name} by ${location} at step ${step}.`);
    const { components } = stored;
    const length = components.length * this.#manifest.mesh[`${location}s`];
    const values = await readArray(this.folder, join(...fieldFile(step)), stored, length);
    return { name, location, components, values: values as Field['values'] };
  }

  #fieldsOf(step: number): StoredStep['fields'] {
    return this.steps.findLast((record) => record.step === step)?.fields ?? [];
  }

  /** The manifest is read first, so the histories hold at least what it names. */
  async #readHistories(manifest: Manifest): Promise<void> {
    await this.#steps.readOn(manifest.savedSteps);
    await this.#iterations.readOn();
    await this.#domains.readOn();
    // A power cut can keep a manifest and lose the last lines; the earlier steps are still good.
    if (manifest.status !== 'running' && this.steps.length < manifest.savedSteps) {
      throw damaged(this.folder, `${FILES.steps} has ${this.steps.length} of ${manifest.savedSteps} steps`);
    }
    this.#manifest = manifest;
  }
}

/** A file of one JSON record a line. A last line without its newline is still being written, or was torn. */
class History<T> {
  readonly records: T[] = [];
  readonly #folder: string;
  readonly #name: string;
  readonly #schema: ZodType<T>;
  #offset = 0;

  constructor(folder: string, name: string, schema: ZodType<T>) {
    this.#folder = folder;
    this.#name = name;
    this.#schema = schema;
  }

  readOn(limit = Infinity): Promise<void> {
    return reading(this.#folder, this.#name, async (file, size) => {
      if (size <= this.#offset) return;
      let rest = Buffer.alloc(0);
      // Up to the present size only, or a fast solver could keep the reader from ever reaching the end.
      for await (const chunk of file.createReadStream({ start: this.#offset, end: size - 1, autoClose: false })) {
        rest = Buffer.concat([rest, chunk as Buffer]);
        for (let end; this.records.length < limit && (end = rest.indexOf(NEWLINE)) >= 0;) {
          const where = `line ${this.records.length + 1} of ${this.#name}`;
          this.records.push(parse(this.#folder, where, rest.toString('utf8', 0, end), this.#schema));
          this.#offset += end + 1;
          rest = rest.subarray(end + 1);
        }
      }
    });
  }
}

async function readManifest(folder: string): Promise<Manifest> {
  const exists = (path: string): Promise<boolean> => stat(path).then(Boolean, () => false);
  if (!(await exists(join(folder, FILES.manifest)))) {
    throw new RunFolderError(
      (await exists(folder))
        ? `${folder} is not a run folder: it has no ${FILES.manifest}.`
        : `The run folder ${folder} does not exist. It may have been moved or deleted.`,
    );
  }
  const text = await reading(folder, FILES.manifest, (file) => file.readFile('utf8'));
  const { version } = parse(folder, FILES.manifest, text, signatureSchema);
  if (version > VERSION) {
    throw new RunFolderError(
      `The run folder ${folder} has format version ${version}, and this release reads up to ${VERSION}. Update Warpfront.`,
    );
  }
  return parse(folder, FILES.manifest, text, manifestSchema);
}

function readArray(folder: string, name: string, stored: StoredArray, length: number): Promise<NumberArray> {
  return reading(folder, name, async (file, size) => {
    const type = ARRAY_TYPES[stored.type];
    if (stored.length !== length) throw damaged(folder, `an array in ${name} does not fit the mesh`);
    if (stored.offset + length * type.BYTES_PER_ELEMENT > size) throw damaged(folder, `${name} is cut short`);
    const array = new type(length);
    for (let done = 0; done < array.byteLength;) {
      const { bytesRead } = await file.read(array, done, array.byteLength - done, stored.offset + done);
      if (bytesRead === 0) throw damaged(folder, `${name} is cut short`);
      done += bytesRead;
    }
    return array;
  });
}

async function reading<T>(
  folder: string,
  name: string,
  read: (file: FileHandle, size: number) => Promise<T>,
): Promise<T> {
  let file: FileHandle | undefined;
  try {
    const path = join(folder, name);
    const stats = await stat(path);
    // Opening a pipe would wait for ever.
    if (!stats.isFile()) throw damaged(folder, `${name} is not a file`);
    file = await open(path);
    return await read(file, stats.size);
  } catch (error) {
    if (error instanceof RunFolderError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw damaged(folder, `${name} is missing`);
    throw new RunFolderError(`Cannot read ${name} in the run folder ${folder}: ${message}.`, { cause: error });
  } finally {
    await file?.close();
  }
}

function parse<T>(folder: string, where: string, text: string, schema: ZodType<T>): T {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw damaged(folder, `${where} is not JSON`);
  }
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  throw damaged(folder, `${where} has no valid '${result.error.issues[0].path.join('.') || 'record'}'`);
}

function damaged(folder: string, how: string): RunFolderError {
  return new RunFolderError(`The run folder ${folder} is damaged: ${how}.`);
}
