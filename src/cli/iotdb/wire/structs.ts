import thrift, { type TBinaryProtocol } from 'thrift';

const { Type } = thrift.Thrift;

/** A number is an i32 and a bigint an i64. A struct's keys are its fields' ids. */
export type Sent =
  boolean | number | bigint | string | Buffer | Sent[] | Map<string, string> | SentStruct;
export interface SentStruct {
  readonly [id: number]: Sent;
}

/** Strings come as bytes, since the protocol does not tell them from binary data. */
export type Received = Readonly<Record<number, unknown>>;

function typeOf(value: Sent): thrift.Thrift.Type {
  if (typeof value === 'boolean') return Type.BOOL;
  if (typeof value === 'number') return Type.I32;
  if (typeof value === 'bigint') return Type.I64;
  if (typeof value === 'string' || Buffer.isBuffer(value)) return Type.STRING;
  if (Array.isArray(value)) return Type.LIST;
  return value instanceof Map ? Type.MAP : Type.STRUCT;
}

export function writeValue(output: TBinaryProtocol, value: Sent): void {
  if (typeof value === 'boolean') return output.writeBool(value);
  if (typeof value === 'number') return output.writeI32(value);
  // Only ids and time limits are sent, and they are small.
  if (typeof value === 'bigint') return output.writeI64(Number(value));
  if (typeof value === 'string' || Buffer.isBuffer(value)) return output.writeString(value);
  if (Array.isArray(value)) {
    output.writeListBegin(typeOf(value[0]), value.length);
    return value.forEach((item) => writeValue(output, item));
  }
  if (value instanceof Map) {
    output.writeMapBegin(Type.STRING, Type.STRING, value.size);
    return [...value].flat().forEach((text) => output.writeString(text));
  }
  for (const [id, field] of Object.entries(value)) {
    output.writeFieldBegin('', typeOf(field), Number(id));
    writeValue(output, field);
  }
  output.writeFieldStop();
}

function readValue(input: TBinaryProtocol, type: thrift.Thrift.Type): unknown {
  switch (type) {
    case Type.BOOL:
      return input.readBool();
    case Type.I32:
      return input.readI32();
    case Type.I64:
      return input.readI64().buffer.readBigInt64BE();
    case Type.STRING:
      return input.readBinary();
    case Type.STRUCT:
      return readStruct(input);
    case Type.LIST: {
      const { etype, size } = input.readListBegin();
      return Array.from({ length: size }, () => readValue(input, etype));
    }
    case Type.MAP: {
      const { ktype, vtype, size } = input.readMapBegin();
      const entry = () => [String(readValue(input, ktype)), readValue(input, vtype)] as const;
      return new Map(Array.from({ length: size }, entry));
    }
    default:
      return input.skip(type);
  }
}

export function readStruct(input: TBinaryProtocol): Received {
  const struct: Record<number, unknown> = {};
  for (;;) {
    const { ftype, fid } = input.readFieldBegin();
    if (ftype === Type.STOP) return struct;
    struct[fid] = readValue(input, ftype);
  }
}
