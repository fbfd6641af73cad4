import { connect, type Socket } from 'node:net';
import thrift, { type TFramedTransport } from 'thrift';
import { ServerError, type Address } from './faults';
import { readStruct, writeValue, type Received, type SentStruct } from './structs';

const { MessageType } = thrift.Thrift;
/** A frame's length, then the binary protocol's version. */
const REPLY_START = { offset: 4, byte: 0x80 };
const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'no host has this name',
};

interface Waiting {
  resolve(frame: TFramedTransport): void;
  reject(error: Error): void;
}

/** Thrift calls on one socket. The server answers them in order. */
export class Connection {
  private readonly socket: Socket;
  private readonly waiting: Waiting[] = [];
  private failure?: ServerError;

  constructor(private readonly address: Address) {
    const socket = connect({ host: address.host, port: address.port, noDelay: true });
    this.socket = socket;
    const receive = thrift.TFramedTransport.receiver((frame) => {
      this.waiting.shift()?.resolve(frame);
    }, 0);
    let hasConnected = false;
    socket.once('connect', () => (hasConnected = true));
    socket.once('data', (first: Buffer) => {
      if ((first[REPLY_START.offset] ?? REPLY_START.byte) === REPLY_START.byte) return;
      this.fail(new ServerError('not-iotdb', address, 'its reply is in another protocol'));
    });
    socket.on('data', receive);
    socket.on('error', ({ code = '', message }: NodeJS.ErrnoException) => {
      if (hasConnected) return;
      this.fail(new ServerError('unreachable', address, CAUSES[code] ?? (code || message)));
    });
    socket.on('close', () => {
      const isMute = socket.bytesRead === 0;
      this.fail(new ServerError(isMute ? 'not-iotdb' : 'lost', address, 'it hung up'));
    });
    // Only a call's timer keeps Node alive.
    socket.unref();
  }

  get isOpen(): boolean {
    return !this.failure;
  }

  /** What the method returns. */
  async call(method: string, parameters: SentStruct, limitMs: number): Promise<unknown> {
    if (this.failure) throw this.failure;
    const timeOut = (): ServerError =>
      new ServerError('time-out', this.address, `${limitMs / 1000} s`);
    const timer = setTimeout(() => this.fail(timeOut()), limitMs);
    const frame = await new Promise<TFramedTransport>((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      this.send(method, parameters);
    }).finally(() => clearTimeout(timer));

    const input = new thrift.TBinaryProtocol(frame);
    const { mtype } = input.readMessageBegin();
    const reply: Received = readStruct(input);
    if (mtype === MessageType.REPLY) return reply[0];
    // A server that has the method, and failed in it, has already answered the login.
    const fault = method === 'openSession' ? 'not-iotdb' : 'refused';
    throw new ServerError(fault, this.address, String(reply[1]));
  }

  close(): void {
    this.fail(new ServerError('lost', this.address));
  }

  private send(method: string, parameters: SentStruct): void {
    const transport = new thrift.TFramedTransport(undefined, (bytes) => {
      if (bytes) this.socket.write(bytes);
    });
    const output = new thrift.TBinaryProtocol(transport);
    output.writeMessageBegin(method, MessageType.CALL, 0);
    writeValue(output, parameters);
    output.flush();
  }

  private fail(error: ServerError): void {
    this.failure ??= error;
    this.socket.destroy();
    for (const call of this.waiting.splice(0)) call.reject(this.failure);
  }
}
