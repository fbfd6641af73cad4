import { InputError } from '../../base/errors';
import { setIdleTimer, type Timer } from '../../base/idle-timer';
import type { Work } from '../../base/work';

const PAGE_BYTES = 65_536;
const ALIGNMENT = 64;
/** The first versions that have both SIMD and `toSorted`. */
const ENGINES = 'Chrome 110, Firefox 115, Safari 16.4, Node 20 or newer';

/** An instance up to this size is kept for the next job. */
const SPARE_BYTES = 4 * 2 ** 20;
/** A larger one only until a slider has come to rest: touching new memory is a third of its job. */
const BRIEF_SPARE_BYTES = 64 * 2 ** 20;
const BRIEF_MS = 3_000;

const spares = new Map<string, KernelMemory<unknown>>();
const compiled = new Map<string, WebAssembly.Module>();

function compile(base64: string): WebAssembly.Module {
  const known = compiled.get(base64);
  if (known) return known;
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === 'undefined') {
    throw new InputError(
      'This JavaScript engine has no WebAssembly. If a security setting switches it off, allow ' +
        `it for Warpline. Otherwise use ${ENGINES}.`,
    );
  }
  if (!WebAssembly.validate(bytes)) {
    throw new InputError(`This JavaScript engine lacks WebAssembly SIMD. Use ${ENGINES}.`);
  }
  const module = new WebAssembly.Module(bytes);
  compiled.set(base64, module);
  return module;
}

/**
 * One job's own instance of a kernel module. Jobs pause and interleave, so they cannot share
 * memory; and an instance that is dropped gives its memory back, which a shared one never does.
 */
export class KernelMemory<Exports> {
  readonly kernel: Exports;
  private readonly memory: WebAssembly.Memory;
  private readonly staticBytes: number;
  private used: number;
  private expiry?: Timer;

  private constructor(base64: string) {
    const module = compile(base64);
    const { exports } = new WebAssembly.Instance(module);
    this.kernel = exports as Exports;
    this.memory = exports.memory as WebAssembly.Memory;
    this.used = this.staticBytes = this.memory.buffer.byteLength;
  }

  /**
   * Runs a job in a memory that an earlier job may have finished with, as a new instance costs
   * more than a small job. The job must set the kernel's globals, and must not return a view.
   */
  static *borrow<Exports, T>(
    base64: string,
    job: (memory: KernelMemory<Exports>) => Work<T>,
  ): Work<T> {
    const memory = spares.get(base64) ?? new KernelMemory(base64);
    spares.delete(base64);
    const result = yield* job(memory as KernelMemory<Exports>);
    if (memory.used <= BRIEF_SPARE_BYTES) memory.becomeSpare(base64);
    return result;
  }

  /** For a step that never pauses, and sets all that it reads. Its views last until the next. */
  static scratch<Exports>(base64: string): KernelMemory<Exports> {
    const spare = spares.get(base64);
    const memory = spare && spare.used <= SPARE_BYTES ? spare : new KernelMemory(base64);
    memory.used = memory.staticBytes;
    spares.set(base64, memory);
    return memory as KernelMemory<Exports>;
  }

  private becomeSpare(base64: string): void {
    const { buffer } = this.memory;
    new Uint8Array(buffer).fill(0, this.staticBytes, this.used);
    this.used = this.staticBytes;
    spares.set(base64, this);
    if (buffer.byteLength <= SPARE_BYTES) return;
    clearTimeout(this.expiry);
    this.expiry = setIdleTimer(
      () => spares.get(base64) === this && spares.delete(base64),
      BRIEF_MS,
    );
  }

  /** Reserves zeroed room for 64-bit floats and returns its address. Earlier views go stale. */
  reserve(count: number): number {
    const address = this.used;
    this.used += Math.ceil((count * 8) / ALIGNMENT) * ALIGNMENT;
    const missing = this.used - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return address;
  }

  floats(address: number, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }
}
